package dev.savetick.internal.cli.console.data;

import dev.savetick.Metadata;
import dev.savetick.Profiles;
import dev.savetick.SavetickException;
import dev.savetick.Ticket;
import dev.savetick.View;
import dev.savetick.admin.Index;
import dev.savetick.admin.Lookup;
import dev.savetick.admin.StoredKey;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.console.web.Refused;
import dev.savetick.internal.cli.index.FindCommand;
import dev.savetick.shared.Page;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Finds players by whatever the operator has: a key, a user id, or a value of any index. Each way reads one page. */
public final class Search {
    private static final int EACH_WAY = 12;
    /** A name is inside the profile, so a list of large ones shows only the first few. */
    private static final int MOST_READ_CHARS = 1 << 20;

    private final Stores stores;
    private final Place place;
    private final List<Index> indexes;

    /** One way to look for a text. The function takes the size of a page. */
    public record Way(String id, String label, IntFunction<Ticket<Page<StoredKey>>> firstPage) {}

    public record Hit(Subject subject, Optional<Metadata> metadata, Optional<String> name, String foundBy) {}

    /** The first hits of each way. The unfinished ways have more. */
    public record Found(List<Hit> hits, List<Way> unfinished, boolean isUserId) {}

    public Search(Stores stores, Place place) {
        this.stores = stores;
        this.place = place;
        indexes = stores.indexes(place);
    }

    public List<Index> indexes() {
        return indexes;
    }

    public Found everywhere(String text) {
        Map<Subject, Hit> hits = new LinkedHashMap<>();
        BiConsumer<StoredKey, String> add = (key, foundBy) -> hits.putIfAbsent(Subject.of(key), hit(key, foundBy));
        List<Way> ways = ways(text);
        List<Ticket<Page<StoredKey>>> asked =
                ways.stream().map(it -> it.firstPage.apply(EACH_WAY)).toList();
        // Copied text often brings a space along, but a key may really have one.
        Stream.of(text, text.strip())
                .distinct()
                .filter(it -> !it.isEmpty())
                .forEach(key -> stores.listed(place.profile(key)).ifPresent(it -> add.accept(it, "key")));
        List<StoredKey> ofUser = ofUser(text.strip());
        ofUser.stream().limit(100).forEach(it -> add.accept(it, "user id"));
        List<Way> unfinished = new ArrayList<>();
        for (int at = 0; at < ways.size(); at++) {
            Way way = ways.get(at);
            Page<StoredKey> page = Stores.await(asked.get(at));
            page.items().forEach(it -> add.accept(it, way.label));
            if (page.hasNext()) {
                unfinished.add(way);
            }
        }
        if (hits.isEmpty() && !text.isBlank()) {
            stores.keysNear(place.profile(text)).stream()
                    .limit(EACH_WAY)
                    .forEach(key -> stores.listed(place.profile(key)).ifPresent(it -> add.accept(it, "similar key")));
        }
        return new Found(named(hits.values()), unfinished, !ofUser.isEmpty());
    }

    public Way way(String id, String text) {
        return ways(text).stream()
                .filter(it -> it.id.equals(id))
                .findFirst()
                .orElseThrow(() -> new Refused(404, "This store has no such index, or it is still being filled."));
    }

    public List<Hit> hits(List<StoredKey> keys, String foundBy) {
        return named(keys.stream().map(it -> hit(it, foundBy)).toList());
    }

    /** The names of those of the keys that are players here, as far as their profiles are small enough to read. */
    public Map<String, String> names(List<String> keys) {
        Map<String, String> names = new HashMap<>();
        named(keys.stream()
                        .map(key -> new Hit(place.profile(key), Optional.empty(), Optional.empty(), ""))
                        .toList())
                .forEach(hit -> hit.name.ifPresent(name -> names.put(hit.subject.key(), name)));
        return names;
    }

    private List<Way> ways(String typed) {
        String text = typed.strip();
        Profiles<Json> store = stores.profiles(place);
        List<Way> ways = new ArrayList<>();
        for (Index index : indexes) {
            if (index.isComplete() && !text.isEmpty()) {
                String name = index.name();
                FindCommand.number(text)
                        .ifPresent(number -> ways.add(new Way(
                                "number:" + name,
                                name,
                                size -> stores.admin().find(store, Lookup.between(name, number, number), size))));
                ways.add(new Way(
                        "text:" + name, name, size -> stores.admin().find(store, Lookup.prefix(name, text), size)));
            }
        }
        ways.add(new Way("key", "start of key", size -> stores.admin().keys(store, text, size)));
        return ways;
    }

    private List<StoredKey> ofUser(String userId) {
        try {
            return Stores.await(stores.admin().findUser(userId));
        } catch (IllegalArgumentException cannotBeOne) {
            return List.of();
        }
    }

    private static Hit hit(StoredKey key, String foundBy) {
        return new Hit(Subject.of(key), key.metadata(), Optional.empty(), foundBy);
    }

    /** Reads ever more at once, for as long as the profiles are small. */
    private List<Hit> named(Collection<Hit> found) {
        List<Hit> hits = new ArrayList<>(found);
        long chars = 0;
        for (int from = 0; from < hits.size() && chars < MOST_READ_CHARS; from = 2 * from + 1) {
            List<Hit> batch = hits.subList(from, Math.min(hits.size(), 2 * from + 1));
            List<Ticket<Optional<View<Json>>>> views =
                    batch.stream().map(it -> stores.view(it.subject)).toList();
            for (int at = 0; at < batch.size(); at++) {
                Hit hit = batch.get(at);
                Optional<Json> data = dataOf(views.get(at));
                chars += data.map(it -> it.toString().length()).orElse(0);
                batch.set(
                        at,
                        new Hit(
                                hit.subject,
                                hit.metadata,
                                data.flatMap(it -> Player.nameIn(it, indexes)),
                                hit.foundBy));
            }
        }
        return hits;
    }

    private static Optional<Json> dataOf(Ticket<Optional<View<Json>>> view) {
        try {
            return Stores.await(view).map(View::data);
        } catch (SavetickException unreadable) {
            // The player's own page says why.
            return Optional.empty();
        }
    }
}
