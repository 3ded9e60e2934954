package dev.savetick.internal.simulator.shared;

import dev.savetick.Ticket;
import dev.savetick.View;
import dev.savetick.data.Json;
import dev.savetick.data.Serializer;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Calls;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Machine;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Prelude;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.shared.Document;
import dev.savetick.shared.Documents;
import dev.savetick.shared.ExpiringMap;
import dev.savetick.shared.Leaderboard;
import dev.savetick.shared.Page;
import dev.savetick.shared.Score;
import dev.savetick.shared.SharedData;
import dev.savetick.shared.SortKey;
import dev.savetick.shared.SortedRange;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Lists, ranks, ranges, pages and the read cache, over more keys than a race could be checked on. Each move fills a
 * structure of its own from one server, and once every write is done, reads it from the next.
 */
public final class Catalogue implements Prelude {
    private static final Duration LIFE = Duration.ofDays(45);
    /** In the order of their UTF-8. */
    private static final List<String> KEYS = List.of("a", "a\0", "a\0b", "ab", "b", "\u00e9");
    /** In their order. */
    private static final List<SortKey> SORT_KEYS = List.of(
            SortKey.of(-2.5),
            SortKey.of(-1),
            SortKey.of(0),
            SortKey.of(7),
            SortKey.of(""),
            SortKey.of("x"),
            SortKey.none());

    private final World world;
    private final List<Theme> themes;
    private int structures;

    public Catalogue(World world) {
        this.world = world;
        List<Action> actions = List.of(
                Calls.onServer(world, "fill-documents", 1, this::documents),
                Calls.onServer(world, "fill-board", 1, this::board),
                Calls.onServer(world, "fill-map", 1, this::map),
                Calls.onServer(world, "fill-sorted-map", 1, this::sortedMap));
        themes = List.of(new Theme(12, 8, actions, "", ""));
    }

    @Override
    public List<Theme> themes() {
        return themes;
    }

    private void documents(Server server, Move move) {
        String name = freshName();
        Serializer<Locale> tags =
                Serializer.of(it -> Json.of(it.toLanguageTag()), it -> Locale.forLanguageTag(it.asText()));
        Documents<Locale> cached = shared(server)
                .withSerializer(Locale.class, tags)
                .documents(name, Locale.class)
                .cached(Duration.ofMinutes(1));
        Set<String> present = new TreeSet<>();
        List<Ticket<?>> writes = new ArrayList<>();
        for (String key : KEYS) {
            // Each answer is cached, and each write must clear it.
            Document<Locale> document = cached.key(key);
            document.get();
            Ticket<Void> set = document.set(Locale.FRENCH);
            writes.add(set);
            for (Ticket<Optional<View<Locale>>> read : List.of(document.get(), document.get(), document.getFresh())) {
                Calls.onDone(
                        server,
                        "a cached read",
                        read,
                        found -> require(
                                "A read behind a write",
                                found.isPresent() || set.status() != Ticket.Status.DONE,
                                true));
            }
            if (draw(3) == 0) {
                writes.add(draw(2) == 0 ? document.remove() : document.erase());
            } else {
                present.add(key);
            }
        }
        String prefix = Calls.anyOf(world, List.of("", "a", "a\0"));
        afterAll(server, writes, reader -> {
            requirePages(
                    reader,
                    shared(reader).documents(name, Json.class).keys(prefix, 2),
                    it -> it,
                    present.stream().filter(it -> it.startsWith(prefix)).toList());
            requirePages(reader, shared(reader).documentStores(name, 1), it -> it, List.of(name));
        });
    }

    private void board(Server server, Move move) {
        String name = freshName();
        Map<String, Long> scores = new TreeMap<>();
        List<Ticket<?>> writes = new ArrayList<>();
        for (int left = 10; left > 0; left--) {
            String key = Calls.anyOf(world, KEYS);
            long score = draw(5) - 2L;
            writes.add(shared(server).leaderboard(name).keepLowest(key, score));
            scores.merge(key, score, Math::min);
        }
        List<Map.Entry<String, Long>> ranked = scores.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .toList();
        long least = draw(3) - 2L;
        long most = least + draw(3);
        List<Map.Entry<String, Long>> between = ranked.stream()
                .filter(it -> it.getValue() >= least && it.getValue() <= most)
                .toList();
        afterAll(server, writes, reader -> {
            Leaderboard board = shared(reader).leaderboard(name);
            Function<Score, Object> plain = it -> Map.entry(it.key(), it.score());
            requirePages(reader, board.bottom(4), plain, reversed(ranked));
            requirePages(reader, board.top(2, least, most), plain, between);
            requirePages(reader, board.bottom(2, least, most), plain, reversed(between));
            String key = Calls.anyOf(world, KEYS);
            int place = ranked.stream().map(Map.Entry::getKey).toList().indexOf(key);
            Calls.onDone(reader, "a rank", board.rank(key), rank -> require("A rank", rank.orElse(0), place + 1L));
        });
    }

    private void map(Server server, Move move) {
        String name = freshName();
        ExpiringMap<Long> map = shared(server).map(name, Long.class);
        Map<String, Long> values = new TreeMap<>();
        List<Ticket<?>> writes = new ArrayList<>();
        for (int left = 10; left > 0; left--) {
            String key = Calls.anyOf(world, KEYS);
            long amount = draw(100);
            if (amount < 20) {
                writes.add(map.remove(key));
                values.remove(key);
            } else if (amount < 50) {
                writes.add(map.set(key, amount, LIFE));
                values.put(key, amount);
            } else {
                writes.add(map.update(key, LIFE, Rules.spending(amount)));
                Rules.spending(amount)
                        .apply(Optional.ofNullable(values.get(key)))
                        .ifPresent(it -> values.put(key, it));
            }
        }
        afterAll(server, writes, reader -> {
            ExpiringMap<Long> read = shared(reader).map(name, Long.class);
            requirePages(reader, read.list(2), it -> it, List.copyOf(values.entrySet()));
            Calls.onDone(
                    reader,
                    "an entry",
                    read.get("a"),
                    it -> require("An entry", it, Optional.ofNullable(values.get("a"))));
        });
    }

    private void sortedMap(Server server, Move move) {
        String name = freshName();
        // A place is a sort key's index times the number of keys, plus the key's index.
        NavigableSet<Integer> places = new TreeSet<>();
        List<Ticket<?>> writes = new ArrayList<>();
        for (int key = 0; key < KEYS.size(); key++) {
            int place = draw(SORT_KEYS.size()) * KEYS.size() + key;
            places.add(place);
            writes.add(shared(server).sortedMap(name, Integer.class).set(keyAt(place), place, sortKeyAt(place), LIFE));
        }
        afterAll(server, writes, reader -> {
            for (boolean descending : List.of(false, true)) {
                SortedRange range = descending ? SortedRange.descending() : SortedRange.ascending();
                int low = draw(4 * KEYS.size());
                int high = low + draw(3 * KEYS.size());
                boolean byKey = draw(2) == 0;
                int step = byKey ? 1 : KEYS.size();
                requirePages(
                        reader,
                        shared(reader)
                                .sortedMap(name, Integer.class)
                                .range(
                                        byKey
                                                ? range.above(sortKeyAt(low), keyAt(low))
                                                        .below(sortKeyAt(high), keyAt(high))
                                                : range.above(sortKeyAt(low)),
                                        2),
                        it -> List.of(
                                it.getKey(),
                                it.getValue().sortKey().number(),
                                it.getValue().sortKey().text()),
                        (descending ? places.descendingSet() : places)
                                .stream()
                                        .filter(it -> it / step > low / step && (!byKey || it < high))
                                        .map(it -> List.of(
                                                keyAt(it),
                                                sortKeyAt(it).number(),
                                                sortKeyAt(it).text()))
                                        .toList());
                requirePages(
                        reader,
                        shared(reader).sortedMap(name, Integer.class).range(range.below(sortKeyAt(high)), 9),
                        it -> it.getValue().value(),
                        (descending ? places.descendingSet() : places)
                                .stream()
                                        .filter(it -> it / KEYS.size() < high / KEYS.size())
                                        .toList());
            }
        });
    }

    private void afterAll(Server writer, List<Ticket<?>> writes, Consumer<Server> read) {
        Set<Ticket<?>> awaited = new HashSet<>(writes);
        for (Ticket<?> write : writes) {
            writer.watch("a write of shared data", write, done -> {
                CallLog.requireNoFalseAlarm(world, done);
                if (done.status() == Ticket.Status.DONE && awaited.remove(write) && awaited.isEmpty()) {
                    Machine next = world.machines()
                            .get((writer.machine().index() + 1)
                                    % world.machines().size());
                    Optional.ofNullable(next.server()).ifPresent(read);
                }
            });
        }
    }

    private <T> void requirePages(Server reader, Ticket<Page<T>> first, Function<T, Object> plain, List<?> expected) {
        Calls.onAllPages(
                reader,
                "shared data",
                first,
                items -> require("A list", items.stream().map(plain).toList(), expected));
    }

    private void require(String what, Object found, Object expected) {
        world.require(
                found.equals(expected),
                Invariant.SHARED_DATA_FOLLOWS_ITS_MODEL,
                () -> what + " gave " + Text.printable(found + ", and not " + expected) + ".");
    }

    /** No name is the start of another. */
    private String freshName() {
        return "catalogue " + ++structures + ".";
    }

    private int draw(int bound) {
        return world.random().nextInt(bound);
    }

    private static SharedData shared(Server server) {
        return server.engine().shared();
    }

    private static String keyAt(int place) {
        return KEYS.get(place % KEYS.size());
    }

    private static SortKey sortKeyAt(int place) {
        return SORT_KEYS.get(place / KEYS.size());
    }

    private static <T> List<T> reversed(List<T> items) {
        List<T> copy = new ArrayList<>(items);
        Collections.reverse(copy);
        return copy;
    }
}
