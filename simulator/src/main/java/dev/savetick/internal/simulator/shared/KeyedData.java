package dev.savetick.internal.simulator.shared;

import dev.savetick.View;
import dev.savetick.internal.jobs.feature.history.StoredVersion;
import dev.savetick.internal.jobs.feature.shared.document.StoredDocument;
import dev.savetick.internal.jobs.feature.shared.expiring.MapRows;
import dev.savetick.internal.jobs.feature.shared.leaderboard.LeaderboardRows;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.shared.Document;
import dev.savetick.shared.ExpiringSortedMap;
import dev.savetick.shared.Leaderboard;
import dev.savetick.shared.SortKey;
import dev.savetick.shared.Sorted;
import dev.savetick.shared.SortedRange;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Function;

/** Servers race on two keys of a store of documents, of a leaderboard and of a sorted map. */
public final class KeyedData implements Workload {
    private static final String NAME = "raced";
    private static final List<String> KEYS = List.of("a", "b");

    /** Longer than any jump of a clock, so that every server agrees on what is alive. */
    private static final Duration LIFE = Duration.ofDays(45);

    private final World world;
    private final CallLog documents;
    private final CallLog board;
    private final CallLog map;

    private interface Caller {
        void call(Server server, String key, long amount);
    }

    public KeyedData(World world) {
        this.world = world;
        documents = new CallLog("documents", world);
        board = new CallLog("board", world);
        map = new CallLog("map", world);
    }

    @Override
    public List<Action> actions() {
        return List.of(
                racing("document", this::onDocument), racing("score", this::onBoard), racing("map", this::onMap));
    }

    @Override
    public void verify() {
        Transaction store = world.database().inspect();
        Map<String, Long> values = new TreeMap<>();
        for (String key : KEYS) {
            StoredVersion version = StoredDocument.read(store, new ProfileId(ProfileId.Space.DOCUMENT, NAME, "", key))
                    .version();
            if (version != null && !version.json().isNull()) {
                values.put(key, version.json().asLong());
            }
        }
        documents.verify(values);

        LeaderboardRows rows = new LeaderboardRows(NAME, "");
        board.verify(indexed(
                rows.page(store, Scan.first(9, Range.under(rows.places()))).items(),
                key -> boxed(rows.score(store, key))));

        MapRows entries = MapRows.of(NAME, true, 1);
        map.verify(indexed(
                entries.page(store, Scan.first(9, entries.all()))
                        .map(it -> Map.entry(it.key(), number(it)))
                        .items(),
                key -> entries.get(store, key).map(KeyedData::number)));
    }

    /** The move's server makes two calls, which share a batch, and the next server one. */
    private Action racing(String name, Caller caller) {
        return Action.feature(name, 2, move -> {
            for (int call = 0; call < 3; call++) {
                Server server = world.machines()
                        .get((move.server() + call / 2) % world.machines().size())
                        .server();
                if (server != null) {
                    caller.call(
                            server,
                            KEYS.get(move.amount() % KEYS.size()),
                            world.random().nextInt(100));
                }
            }
        });
    }

    private void onDocument(Server server, String key, long amount) {
        Document<Long> it = server.engine().shared().documents(NAME, Long.class).key(key);
        switch ((int) amount % 6) {
            case 0 -> documents.call(server, key, "get", it::get, found -> found.map(View::data), Rules.get(key));
            case 1 ->
                documents.call(
                        server, key, "set " + amount, () -> it.set(amount), none -> amount, Rules.set(key, amount));
            case 2 -> documents.call(server, key, "remove", it::remove, Optional::isPresent, Rules.remove(key));
            case 3 ->
                documents.call(
                        server,
                        key,
                        "spend " + amount,
                        () -> it.update(Rules.spending(amount)),
                        left -> left,
                        Rules.update(key, Rules.spending(amount)));
            default ->
                documents.call(
                        server,
                        key,
                        "add " + amount,
                        () -> it.increment(amount),
                        sum -> sum,
                        Rules.merge(key, amount, Long::sum));
        }
    }

    /** Scores are few, so that entries tie and come back to places that they have had. */
    private void onBoard(Server server, String key, long amount) {
        Leaderboard it = server.engine().shared().leaderboard(NAME);
        long score = amount / 25;
        switch ((int) amount % 6) {
            case 0 -> board.call(server, key, "get", () -> it.get(key), KeyedData::boxed, Rules.get(key));
            case 1 ->
                board.call(server, key, "set " + score, () -> it.set(key, score), none -> score, Rules.set(key, score));
            case 2 -> board.call(server, key, "remove", () -> it.remove(key), had -> had, Rules.remove(key));
            case 3 ->
                board.call(
                        server,
                        key,
                        "best " + score,
                        () -> it.keepHighest(key, score),
                        best -> best,
                        Rules.merge(key, score, Math::max));
            case 4 ->
                board.call(
                        server,
                        key,
                        "add " + score,
                        () -> it.increment(key, score),
                        sum -> sum,
                        Rules.merge(key, score, Long::sum));
            default ->
                board.call(
                        server,
                        "",
                        "top",
                        () -> it.top(9),
                        page -> page.items().stream()
                                .map(entry -> Map.entry(entry.key(), entry.score()))
                                .toList(),
                        Rules.list(Comparator.reverseOrder()));
        }
    }

    private void onMap(Server server, String key, long amount) {
        ExpiringSortedMap<Long> it = server.engine().shared().sortedMap(NAME, Long.class);
        Function<Optional<Sorted<Long>>, Optional<Sorted<Long>>> spend = old -> Rules.spending(amount)
                .apply(old.map(Sorted::value))
                .map(left -> Sorted.of(left, SortKey.of(left.doubleValue())));
        switch ((int) amount % 6) {
            case 0 ->
                map.call(server, key, "get", () -> it.get(key), found -> found.map(Sorted::value), Rules.get(key));
            case 1 ->
                map.call(
                        server,
                        key,
                        "set " + amount,
                        () -> it.set(key, amount, SortKey.of((double) amount), LIFE),
                        isNew -> amount,
                        Rules.set(key, amount));
            case 2 -> map.call(server, key, "remove", () -> it.remove(key), had -> had, Rules.remove(key));
            case 3 ->
                map.call(
                        server,
                        "",
                        "range",
                        () -> it.range(SortedRange.ascending(), 9),
                        page -> page.items().stream()
                                .map(entry -> Map.entry(
                                        entry.getKey(), entry.getValue().value()))
                                .toList(),
                        Rules.list(Comparator.naturalOrder()));
            default ->
                map.call(
                        server,
                        key,
                        "spend " + amount,
                        () -> it.update(key, LIFE, spend),
                        left -> left.map(Sorted::value),
                        Rules.update(key, Rules.spending(amount)));
        }
    }

    /** The entries by key, which the ordered rows must repeat exactly. */
    private Map<String, Long> indexed(List<Map.Entry<String, Long>> ordered, Function<String, Optional<Long>> byKey) {
        Map<String, Long> entries = new TreeMap<>();
        KEYS.forEach(key -> byKey.apply(key).ifPresent(value -> entries.put(key, value)));
        world.require(
                ordered.size() == entries.size() && ordered.containsAll(entries.entrySet()),
                Invariant.SHARED_DATA_FOLLOWS_ITS_MODEL,
                () -> "The entries " + entries + " are listed as " + ordered + ".");
        return entries;
    }

    private static long number(MapRows.Item item) {
        return JsonText.parse(item.json()).asLong();
    }

    private static Optional<Long> boxed(OptionalLong number) {
        return number.stream().boxed().findFirst();
    }
}
