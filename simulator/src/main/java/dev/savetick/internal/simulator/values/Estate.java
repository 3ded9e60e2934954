package dev.savetick.internal.simulator.values;

import dev.savetick.data.Json;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A profile with every kind of container that a patch descends into, and no serialiser. */
public record Estate(
        long coins,
        List<@Nullable Thing> things,
        Map<String, Thing> byName,
        SortedMap<Integer, Long> byRank,
        Map<Duration, Long> byTime,
        Set<String> titles,
        Optional<Thing> worn,
        Json notes) {
    static final Estate NEW = new Estate(
            0,
            IntStream.range(0, 40)
                    .<@Nullable Thing>mapToObj(at -> at % 4 == 0 ? null : new Tool("tool " + at, at))
                    .toList(),
            Map.of(),
            new TreeMap<>(),
            Map.of(),
            Set.of(),
            Optional.empty(),
            Json.parse("{\"list\":[]}"));

    /** One of two kinds. */
    public sealed interface Thing {}

    /** Has only scalars. */
    public record Tool(String name, double wear) implements Thing {}

    /** Holds others. */
    public record Chest(List<Thing> contents) implements Thing {}

    /** One part differs. */
    Estate changed(RandomGenerator random) {
        int part = random.nextInt(12);
        int key = random.nextInt(6);
        Supplier<@Nullable Thing> orNone = () -> random.nextInt(3) == 0 ? null : thing(random);
        Long number = random.nextInt(3) == 0 ? null : random.nextLong(1000);
        return new Estate(
                coins + 1,
                part < 5 ? changed(things, random, orNone) : things,
                part == 5 ? with(new HashMap<>(byName), "\"" + key, orNone.get()) : byName,
                part == 6 ? with(new TreeMap<>(byRank), key, number) : byRank,
                part == 7 ? with(new HashMap<>(byTime), Duration.ofDays(key), number) : byTime,
                part == 8 ? Set.copyOf(List.of("title " + key, "title " + random.nextInt(6))) : titles,
                part == 9 ? Optional.ofNullable(orNone.get()) : worn,
                part == 10
                        ? notes.set("/list/-", key)
                        : part == 11
                                ? notes.set("/note " + key, random.nextInt(3)).remove("/list/0")
                                : notes);
    }

    private static Thing thing(RandomGenerator random) {
        return random.nextInt(4) == 0
                ? new Chest(List.of(thing(random)))
                : new Tool("\u00e9\\,]" + random.nextInt(9), random.nextDouble());
    }

    private static <E extends @Nullable Object> List<E> changed(
            List<E> old, RandomGenerator random, Supplier<E> fresh) {
        List<E> list = new ArrayList<>(old);
        int at = random.nextInt(list.size());
        switch (random.nextInt(list.size() < 2 ? 2 : 5)) {
            case 0 -> list.add(at, fresh.get());
            case 1 -> list.set(at, fresh.get());
            case 2 -> list.remove(at);
            case 3 -> Collections.swap(list, at, random.nextInt(list.size()));
            default -> Collections.rotate(list, at);
        }
        return list;
    }

    private static <K, V, M extends Map<K, V>> M with(M map, K key, @Nullable V value) {
        map.compute(key, (same, old) -> value);
        return map;
    }
}
