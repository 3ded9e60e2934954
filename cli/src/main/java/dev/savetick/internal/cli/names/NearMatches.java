package dev.savetick.internal.cli.names;

import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.CommandFailure;
import dev.savetick.internal.cli.command.Output;
import dev.savetick.internal.cli.names.StoredNames.Place;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.jobs.feature.admin.StoredRows;
import dev.savetick.internal.jobs.feature.erasure.UserIndex;
import dev.savetick.internal.jobs.feature.everyone.Crowd;
import dev.savetick.internal.jobs.feature.everyone.Query;
import dev.savetick.internal.jobs.feature.index.IndexDefinition;
import dev.savetick.internal.jobs.feature.index.Indexes;
import dev.savetick.internal.jobs.feature.shared.leaderboard.LeaderboardRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Says what a name that the database lacks may have meant. Each answer is whole sentences, each after a space, or is empty. */
public final class NearMatches {
    private static final int MOST_NAMED = 8;
    private static final int MOST_COMPARED = 200;

    private final StoredNames names;

    public NearMatches(Engine engine) {
        names = new StoredNames(engine);
    }

    /** The refusal for a key that has nothing saved. */
    public CommandFailure nothingSaved(ProfileId id) {
        String near = ofKey(id);
        return new CommandFailure(
                Reason.NOT_FOUND,
                "Nothing is saved under " + id + "."
                        + (near.isEmpty() ? " Keys are exact; the list command shows them." : near));
    }

    /** Work on a mistyped store or scope would succeed, and do nothing. An index may be added to a database that is still empty. */
    public void requirePlace(Place place) {
        List<Place> places = names.places();
        String near = places.isEmpty() ? "" : ofPlace(place, places);
        if (!near.isEmpty()) {
            throw new CommandFailure(Reason.NOT_FOUND, "Nothing was changed." + near);
        }
    }

    /** For a command whose answer about an unknown key is merely empty. */
    public void warnIfUnknown(ProfileId id, Output output) {
        if (names.isUnknown(id)) {
            output.note("warning: " + nothingSaved(id).getMessage());
        }
    }

    public void warnOfPlace(ProfileId id, Output output) {
        String near = ofPlace(Place.of(id));
        if (!near.isEmpty()) {
            output.note("warning:" + near);
        }
    }

    /** Empty if that board has scores in that scope. */
    public String ofBoard(LeaderboardRows board) {
        List<LeaderboardRows> all = names.boards();
        if (all.contains(board)) {
            return "";
        }
        List<String> scopes = all.stream()
                .filter(it -> it.name().equals(board.name()))
                .map(LeaderboardRows::scope)
                .toList();
        return scopes.isEmpty()
                ? sentence(
                        " Did you mean %s?",
                        " or ",
                        all.stream()
                                .map(LeaderboardRows::name)
                                .distinct()
                                .filter(it -> Spelling.isNear(board.name(), it))
                                .map(Text::quote))
                : sentence(
                        " It has scores with %s.",
                        ", ", scopes.stream().map(it -> it.isEmpty() ? "no --scope" : "--scope " + Text.quote(it)));
    }

    public String ofScore(LeaderboardRows board, String key) {
        return ofBoard(board)
                + sentence(
                        " Did you mean %s?",
                        " or ",
                        similar(board.entries(), key, row -> true).stream().map(Text::quote));
    }

    /** The saved keys of the same store and scope that may have been meant. */
    public List<String> keysNear(ProfileId id) {
        return similar(Place.of(id).headers(), id.key(), StoredNames::isSaved);
    }

    public String ofKey(ProfileId id) {
        Place place = Place.of(id);
        List<Place> places = names.places();
        List<String> keys = keysNear(id);
        List<RowKey> others = places.stream()
                .filter(it -> !it.equals(place))
                .map(it -> Keys.header(it.key(id.key())))
                .toList();
        Transaction reading = names.reading();
        reading.prefetch(others);
        List<Row> elsewhere = others.stream()
                .flatMap(it -> Stream.ofNullable(reading.get(it)))
                .filter(StoredNames::isSaved)
                .toList();
        return ofPlace(place, places)
                + sentence(" Did you mean %s?", " or ", keys.stream().map(Text::quote))
                + sentence(
                        " That key is saved with %s.",
                        ", and with ", elsewhere.stream().map(row -> options(Place.of(StoredRows.idOf(row)))))
                + sentence(
                        " It is the user id of %s.",
                        ", ",
                        UserIndex.find(reading, id.key()).stream()
                                .map(row -> StoredRows.idOf(row).toString()))
                + inIndexes(id);
    }

    private String inIndexes(ProfileId id) {
        Transaction reading = names.reading();
        StringBuilder sentences = new StringBuilder();
        for (IndexDefinition index : Indexes.orNone(reading, id.store()).all()) {
            if (index.isComplete() && id.space() == ProfileId.Space.PROFILE) {
                Json value = Json.of(id.key());
                Crowd crowd =
                        new Crowd(id.space(), id.store(), id.scope(), new Query(index.name(), value, value, false));
                String keys = sentence(
                        "%s.",
                        ", ",
                        crowd.firstPage(reading, MOST_NAMED).items().stream()
                                .map(row -> Text.quote(StoredRows.idOf(row).key())));
                sentences.append(
                        keys.isEmpty()
                                ? ""
                                : " By the index " + Text.quote(index.name()) + ", it belongs to the key " + keys);
            }
        }
        return sentences.toString();
    }

    /** Empty if that scope of that store has ever had a key. */
    public String ofPlace(Place place) {
        return ofPlace(place, names.places());
    }

    /** Empty if the store has ever had a key, in any scope. */
    public String ofStore(String store) {
        return ofStore(store, names.places());
    }

    public String ofUser(String userId) {
        return sentence(
                " Did you mean %s?",
                " or ",
                similar(
                                RowKey.in(Table.USERS),
                                userId,
                                row -> !row.key()
                                        .after(RowKey.in(Table.USERS))
                                        .text()
                                        .isEmpty())
                        .stream()
                        .map(Text::quote));
    }

    /** For a prefix that no key has. */
    public String ofPrefix(Place place, String prefix) {
        String plain = Spelling.plain(prefix);
        Stream<String> keys = candidates(place.headers(), prefix, StoredNames::isSaved).stream()
                .filter(key -> Spelling.plain(key).startsWith(plain));
        return ofPlace(place) + sentence(" Did you mean %s?", " or ", keys.map(Text::quote));
    }

    private static String ofPlace(Place place, List<Place> places) {
        List<Place> ofStore =
                places.stream().filter(it -> it.store().equals(place.store())).toList();
        List<String> scopes = ofStore.stream()
                .filter(it -> it.space() == place.space())
                .map(Place::scope)
                .toList();
        String store = " The store " + Text.quote(place.store());
        if (ofStore.isEmpty()) {
            return ofStore(place.store(), places);
        } else if (scopes.isEmpty()) {
            return store
                    + (place.space() == ProfileId.Space.PROFILE
                            ? " holds shared documents, which need --document where a command has it."
                            : " holds profiles, so leave out --document.");
        } else if (scopes.contains(place.scope())) {
            return "";
        }
        return store
                + (place.scope().isEmpty()
                        ? " has keys only in scopes, which need --scope."
                        : " has no scope " + Text.quote(place.scope()) + ".")
                + choices(
                        "scope",
                        place.scope(),
                        scopes.stream().filter(it -> !it.isEmpty()).toList())
                + (scopes.contains("") ? " It has keys without a scope." : "");
    }

    private static String ofStore(String store, List<Place> places) {
        List<String> stores =
                places.stream().map(Place::store).distinct().sorted().toList();
        if (stores.isEmpty()) {
            return " The database holds no keys at all. Check --db and --table-prefix.";
        }
        return stores.contains(store)
                ? ""
                : " There is no store " + Text.quote(store) + "." + choices("store", store, stores);
    }

    private static String choices(String what, String typed, List<String> all) {
        String near = sentence(
                " Did you mean --" + what + " %s?",
                " or ",
                all.stream().filter(it -> Spelling.isNear(typed, it)).map(Text::quote));
        return near.isEmpty() ? sentence(" Choose from %s.", ", ", all.stream().map(Text::quote)) : near;
    }

    private static String options(Place place) {
        return "--store " + Text.quote(place.store())
                + (place.scope().isEmpty() ? "" : " --scope " + Text.quote(place.scope()))
                + (place.space() == ProfileId.Space.DOCUMENT ? " --document" : "");
    }

    private static String sentence(String form, String separator, Stream<String> items) {
        List<String> all = items.toList();
        String more = all.size() > MOST_NAMED ? separator + (all.size() - MOST_NAMED) + " more" : "";
        return all.isEmpty()
                ? ""
                : form.replace("%s", String.join(separator, all.subList(0, Math.min(all.size(), MOST_NAMED))) + more);
    }

    /** Those that differ only in their form hide those with a typo. */
    private List<String> similar(RowKey under, String typed, Predicate<Row> wanted) {
        List<String> near = candidates(under, typed, wanted).stream()
                .filter(it -> !it.equals(typed) && Spelling.isNear(typed, it))
                .toList();
        List<String> same = near.stream()
                .filter(it -> Spelling.plain(it).equals(Spelling.plain(typed)))
                .toList();
        return same.isEmpty() ? near : same;
    }

    /**
     * Follows the typed name down the ordered names, trying both cases of each letter and a dash before it, until few enough are left
     * to compare them all. So a store of any size takes few reads.
     */
    private Set<String> candidates(RowKey under, String typed, Predicate<Row> wanted) {
        record Branch(String prefix, int next) {}
        int[] letters = Normalizer.normalize(typed, Normalizer.Form.NFC)
                .strip()
                .replaceAll("[{}-]", "")
                .codePoints()
                .toArray();
        Set<String> found = new TreeSet<>();
        Deque<Branch> open = new ArrayDeque<>(List.of(new Branch("", 0)));
        for (Branch branch = open.poll(); branch != null; branch = open.poll()) {
            List<Row> rows = names.first(MOST_COMPARED, under.textPrefix(branch.prefix));
            rows.stream()
                    .filter(wanted)
                    .forEach(row -> found.add(row.key().after(under).text()));
            if (rows.size() == MOST_COMPARED && branch.next < letters.length) {
                int letter = letters[branch.next];
                for (int form : new TreeSet<>(List.of(Character.toLowerCase(letter), Character.toUpperCase(letter)))) {
                    open.add(new Branch(branch.prefix + Character.toString(form), branch.next + 1));
                }
                open.add(new Branch(branch.prefix + "-", branch.next));
            }
        }
        return found;
    }
}
