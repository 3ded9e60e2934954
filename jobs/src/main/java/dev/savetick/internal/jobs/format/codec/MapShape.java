package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.savetick.internal.jobs.format.layout.CollectionKinds;
import io.vavr.collection.Traversable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A map: an object. One without an order of its own is written in the order of its names. */
final class MapShape extends Shape {
    private final Shape keys;
    private final Shape values;
    private final Function<Map<Object, Object>, Object> builder;
    private final boolean sorted;
    private final boolean writable;
    private final boolean flat;

    /** The keys' shape is a {@link ScalarShape} or a {@link SerializedShape}. A {@code writable} map stays so in every copy. */
    MapShape(Class<?> type, Shape keys, Shape values, Function<Map<Object, Object>, Object> builder, boolean writable) {
        super(type);
        this.writable = writable;
        values.useAsElement();
        this.keys = keys;
        this.values = values;
        this.builder = builder;
        this.sorted = Containers.isSorted(type);
        this.flat = Traversable.class.isAssignableFrom(type) && values.isFlat();
    }

    @Override
    void writeValue(JsonWriter out, Object map, @Nullable Carried carried) {
        if (skips(out)) {
            return;
        }
        if (sorted) {
            Containers.requireNaturalOrder(map);
        }
        List<Member> members = members(map);
        if (keysMayNotLoad()) {
            requireLoadableKeys(members);
            out.countSerialised(members.size());
        }
        out.startObject();
        for (Member member : members) {
            out.name(member.name());
            try {
                values.write(out, member.value(), null);
            } catch (RuntimeException e) {
                throw Misfit.at(member.name(), e);
            }
        }
        if (carried != null) {
            Set<String> taken = members.stream().map(Member::name).collect(Collectors.toSet());
            carried.aside.forEach((name, entry) -> {
                if (!taken.contains(name)) {
                    out.name(name);
                    out.setAside(entry);
                }
            });
        }
        out.endObject();
    }

    @Override
    Object readValue(JsonNode node, @Nullable Object template, @Nullable Place place) {
        Trees.requireTable(node);
        Map<Object, @Nullable Object> models = new HashMap<>();
        if (template != null) {
            forEach(template, models::put);
        }
        Map<Object, @Nullable Object> entries = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> member : node.properties()) {
            int notes = place == null ? 0 : place.noteCount();
            try {
                Object key = newKey(member.getKey(), entries);
                entries.put(key, values.read(member.getValue(), models.get(key), Place.element(place)));
            } catch (RuntimeException e) {
                // Two keys must not fall back to one.
                RuntimeException why =
                        e instanceof Misfit misfit && keys.hasFallback() && misfit.isUnknownNameOf(keys.type())
                                ? misfit.alwaysAside()
                                : e;
                if (place == null || !place.setAside(member.getKey(), member.getValue(), why, notes)) {
                    throw Misfit.atKey(member.getKey(), e);
                }
            }
        }
        return build(entries);
    }

    @Override
    Object editValue(Object map, Change change) {
        Map<Object, @Nullable Object> entries = new LinkedHashMap<>();
        if (Containers.hasOrder(map)) {
            forEach(map, entries::put);
        } else {
            members(map).forEach(member -> entries.put(member.key(), member.value()));
        }
        change.byMember().forEach((name, below) -> {
            try {
                Object key = toKey(name);
                if (below.removesThis()) {
                    entries.remove(key);
                } else if (below.op() != Change.Op.REMOVE || entries.containsKey(key)) {
                    entries.put(key, values.edit(entries.get(key), below));
                }
            } catch (RuntimeException e) {
                throw Misfit.at(name, e);
            }
        });
        return build(entries);
    }

    @Override
    Object empty() {
        return build(Map.of());
    }

    @Override
    boolean isFlat() {
        return flat;
    }

    @Override
    Object freezeValue(Object map, @Nullable Object frozen, Copying how, int depth) {
        if (writable) {
            return copy(map, how, depth);
        }
        Map<Object, @Nullable Object> replaced = new HashMap<>();
        if (!values.isFlat()) {
            forEach(map, (key, value) -> {
                Object copy = values.freeze(value, valueAt(frozen, key), how, depth + 1);
                if (copy != value) {
                    replaced.put(key, copy);
                }
            });
        }
        return replaced.isEmpty() && Containers.isImmutable(map) ? map : Containers.frozenMap(map, replaced);
    }

    @Override
    void writeNewParts(JsonWriter out, Object map, Object saved) {
        if (skips(out)) {
            return;
        }
        if (sorted) {
            Containers.requireNaturalOrder(map);
        }
        boolean[] mayHaveNewKey = {false};
        out.startObject();
        forEach(map, (key, value) -> {
            Object earlier = valueAt(saved, key);
            if (value != earlier || value == null) {
                mayHaveNewKey[0] |= earlier == null;
                String name = toName(key);
                out.name(name);
                try {
                    values.writeNew(out, value, earlier);
                } catch (RuntimeException e) {
                    throw Misfit.at(name, e);
                }
            }
        });
        out.endObject();
        // A new key may load as one of the old ones, so all are tried.
        if (mayHaveNewKey[0] && keysMayNotLoad()) {
            requireLoadableKeys(members(map));
        }
    }

    @Override
    long fingerprintValue(Object map, int depth) {
        long[] sum = {0};
        forEach(
                map,
                (key, value) -> sum[0] += Fingerprints.then(
                        Fingerprints.then(1, keys.fingerprint(key, depth + 1)), values.fingerprint(value, depth + 1)));
        return sum[0];
    }

    @Override
    boolean sameValue(Object first, Object second) {
        boolean[] same = {Containers.size(first) == Containers.size(second)};
        forEach(first, (key, value) -> same[0] = same[0] && values.same(value, valueAt(second, key)));
        return same[0];
    }

    @Override
    void compareValues(Difference out, Object before, Object now) {
        if (sorted) {
            Containers.requireNaturalOrder(now);
        }
        MapEntries old = MapEntries.of(before);
        MapEntries entries = MapEntries.of(now);
        boolean ordered = Containers.hasOrder(now);
        if (!(keys instanceof ScalarShape<?> names)
                || ordered != Containers.hasOrder(before)
                || !old.haveExactKeys()
                || !entries.haveExactKeys()) {
            super.compareValues(out, before, now);
        } else if (ordered) {
            out.members(names, old.keys(), values, old.values(), entries.keys(), entries.values());
        } else {
            old.compareByName(out, names, values, entries);
        }
    }

    @Override
    boolean knowsBelow(Change change) {
        change.byMember().keySet().forEach(this::toKey);
        return change.byMember().values().stream().allMatch(values::knows);
    }

    @SuppressWarnings("unchecked") // Both maps have keys of one type.
    private static @Nullable Object valueAt(@Nullable Object map, @Nullable Object key) {
        if (map == null || key == null) {
            return null;
        }
        return map instanceof Map<?, ?> jdk
                ? jdk.get(key)
                : ((io.vavr.collection.Map<Object, ?>) map).get(key).getOrNull();
    }

    private Object copy(Object map, Copying how, int depth) {
        if (values.isFlat() && (map.getClass() == HashMap.class || map.getClass() == LinkedHashMap.class)) {
            return map instanceof LinkedHashMap<?, ?> ordered
                    ? new LinkedHashMap<>(ordered)
                    : new HashMap<>((Map<?, ?>) map);
        }
        Map<Object, @Nullable Object> same = CollectionKinds.emptyMapLike(map);
        Map<Object, @Nullable Object> entries = same != null ? same : new LinkedHashMap<>();
        forEach(
                map,
                (key, value) ->
                        entries.put(key, values.freeze(value, null, how.detaches() ? how : Copying.DETACH, depth + 1)));
        return type().isInstance(entries) ? entries : builder.apply(entries);
    }

    private boolean skips(JsonWriter out) {
        boolean skips = keys instanceof SerializedShape && !out.runsGameCode();
        if (skips) {
            out.nullValue();
        }
        return skips;
    }

    private Object build(Map<Object, @Nullable Object> entries) {
        Object built = builder.apply(entries);
        if (Containers.size(built) != entries.size()) {
            throw repeated();
        }
        return built;
    }

    private List<Member> members(Object map) {
        List<Member> members = new ArrayList<>();
        forEach(map, (key, value) -> members.add(new Member(toName(key), key, value)));
        if (!Containers.hasOrder(map)) {
            members.sort(Comparator.comparing(Member::name));
            for (int i = 1; i < members.size(); i++) {
                if (members.get(i).name().equals(members.get(i - 1).name())) {
                    throw Misfit.at(members.get(i).name(), repeated());
                }
            }
        }
        return members;
    }

    private boolean keysMayNotLoad() {
        return keys instanceof SerializedShape || keys.type() == BigDecimal.class || keys.type() == BigInteger.class;
    }

    private void requireLoadableKeys(List<Member> members) {
        Map<Object, @Nullable Object> loaded = new LinkedHashMap<>();
        for (Member member : members) {
            try {
                loaded.put(newKey(member.name(), loaded), member);
            } catch (RuntimeException e) {
                throw Misfit.at(member.name(), e);
            }
        }
        build(loaded);
    }

    private String toName(@Nullable Object key) {
        if (key == null) {
            throw new Misfit("a map's key cannot be null");
        }
        if (keys instanceof ScalarShape<?> scalar) {
            return scalar.toName(keys.checked(key));
        }
        JsonNode written = ((SerializedShape) keys).convert(keys.checked(key));
        if (!written.isTextual()) {
            throw Misfit.expected("the serialiser of a map's key to write text", written);
        }
        return written.textValue();
    }

    private Object toKey(String name) {
        return keys instanceof ScalarShape<?> scalar
                ? scalar.fromName(name)
                : keys.readValue(new TextNode(name), null, null);
    }

    private Object newKey(String name, Map<Object, @Nullable Object> earlier) {
        Object key = toKey(name);
        if (earlier.containsKey(key)) {
            throw repeated();
        }
        return key;
    }

    static void forEach(Object map, BiConsumer<Object, @Nullable Object> action) {
        if (map instanceof Map<?, ?> jdk) {
            jdk.forEach(action);
        } else {
            ((io.vavr.collection.Map<?, ?>) map).forEach(entry -> action.accept(entry._1(), entry._2()));
        }
    }

    private static Misfit repeated() {
        return new Misfit("two names load as the same key, and a map would keep only one of them");
    }

    private record Member(String name, Object key, @Nullable Object value) {}
}
