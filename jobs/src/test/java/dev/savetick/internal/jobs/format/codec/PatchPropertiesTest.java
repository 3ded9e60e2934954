package dev.savetick.internal.jobs.format.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.data.Bytes;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.patch.Patch;
import dev.savetick.internal.jobs.format.patch.PatchedText;
import dev.savetick.internal.jobs.format.patch.TextDifference;
import io.vavr.collection.Vector;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;

/** For any two values, the patch from the first gives exactly the text of the second. */
class PatchPropertiesTest {
    private static final int NO_LIMIT = 1 << 24;

    sealed interface Thing {}

    record Tool(String name, double wear, Optional<Long> owner) implements Thing {}

    record Chest(List<Thing> contents) implements Thing {}

    record Nothing() implements Thing {}

    record Everything(
            long count,
            float share,
            boolean flag,
            String text,
            BigDecimal price,
            UUID id,
            Instant seen,
            DayOfWeek day,
            Bytes skin,
            Thing thing,
            Optional<Thing> maybe,
            List<Thing> things,
            List<List<Long>> grid,
            List<BigDecimal> prices,
            Set<String> names,
            Set<Tool> tools,
            SortedSet<Long> ranks,
            Map<String, Thing> byName,
            Map<Long, List<String>> byNumber,
            Map<DayOfWeek, Long> byDay,
            Map<BigDecimal, Long> byPrice,
            SortedMap<Long, Thing> sorted,
            Vector<Thing> vector,
            io.vavr.collection.Map<String, Long> vavrMap,
            io.vavr.collection.Set<Long> vavrSet,
            Json untyped) {}

    private final Codec<Everything> codec = Fixtures.codec(Everything.class);

    /** Each value shares most of its parts with the one before, or few, or none. */
    @Property(seed = "1", tries = 1500)
    void byIdentityAndByContent(@ForAll("seeds") long seed, @ForAll @IntRange(min = 1, max = 12) int oneIn) {
        Random random = new Random(seed);
        Everything value = codec.freeze((Everything) make(Everything.class, null, random, 1), null);
        byte[] first = codec.encode(value, null);
        byte[] text = first;
        List<Patch> chain = new ArrayList<>();
        for (int step = 0; step < 4; step++) {
            Everything next = codec.freeze((Everything) make(Everything.class, value, random, oneIn), value);
            byte[] nextText = codec.encode(next, null);
            chain.add(codec.patch(value, text.length, next, NO_LIMIT));
            assertThat(PatchedText.of(first, chain)).isEqualTo(nextText);
            assertThat(PatchedText.of(text, List.of(TextDifference.between(text, nextText, NO_LIMIT))))
                    .isEqualTo(nextText);
            value = next;
            text = nextText;
        }
    }

    @Property(seed = "2", tries = 3000)
    void aWrongPatchFailsInOneWay(@ForAll("seeds") long seed) {
        Random random = new Random(seed);
        Everything value = (Everything) make(Everything.class, null, random, 1);
        byte[] text = codec.encode(value, null);
        Patch patch = TextDifference.between(
                text, codec.encode((Everything) make(Everything.class, value, random, 8), null), NO_LIMIT);
        patch.steps()[random.nextInt(patch.steps().length)] ^= (byte) (1 << random.nextInt(8));
        try {
            assertThat(PatchedText.of(text, List.of(patch))).hasSize(patch.size());
            Statistics.collect("left to the checksum");
        } catch (IllegalArgumentException refused) {
            Statistics.collect("refused");
        }
        Statistics.coverage(outcomes -> outcomes.check("refused").percentage(share -> share > 5));
    }

    @Property(seed = "3", tries = 300)
    void anInsertARemovalOrAMoveDoesNotRewriteTheRest(
            @ForAll @IntRange(max = 1999) int from,
            @ForAll @IntRange(max = 1998) int to,
            @ForAll @IntRange(max = 2) int kind) {
        Codec<Chest> chests = Fixtures.codec(Chest.class);
        Chest before = new Chest(LongStream.range(0, 2000)
                .<Thing>mapToObj(at -> new Tool("tool", 1, Optional.of(at)))
                .toList());
        List<Thing> things = new ArrayList<>(before.contents);
        Thing taken = kind == 0 ? new Nothing() : things.remove(from);
        if (kind < 2) {
            things.add(to, taken);
        }
        byte[] text = chests.encode(before, null);
        byte[] nextText = chests.encode(new Chest(things), null);
        for (Patch patch : List.of(
                chests.patch(before, text.length, new Chest(things), NO_LIMIT),
                TextDifference.between(text, nextText, NO_LIMIT))) {
            assertThat(patch.steps().length).isLessThan(100);
            assertThat(PatchedText.of(text, List.of(patch))).isEqualTo(nextText);
        }
    }

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.randomValue(Random::nextLong);
    }

    /** A value of the type, in which about one part in so many differs from {@code old}. */
    private static Object make(Type type, Object old, Random random, int oneIn) {
        Class<?> raw = (Class<?>) (type instanceof ParameterizedType it ? it.getRawType() : type);
        Type[] of = type instanceof ParameterizedType it ? it.getActualTypeArguments() : null;
        Object like = random.nextInt(4) == 0 && raw != Everything.class ? null : old;
        if (old != null && raw != Everything.class && random.nextInt(oneIn) > 0) {
            return old;
        } else if (raw == Thing.class) {
            return make(
                    like != null ? like.getClass() : pick(random, Tool.class, Tool.class, Chest.class, Nothing.class),
                    like,
                    random,
                    1);
        } else if (raw.isRecord()) {
            return record(raw, like, random, oneIn);
        } else if (raw == Optional.class) {
            return random.nextInt(4) == 0
                    ? Optional.empty()
                    : Optional.of(make(of[0], like == null ? null : ((Optional<?>) like).orElse(null), random, 2));
        } else if (of != null && of.length == 2) {
            Map<Object, Object> map = new HashMap<>(
                    like instanceof io.vavr.collection.Map<?, ?> it
                            ? it.toJavaMap()
                            : like == null ? Map.of() : (Map<?, ?>) like);
            for (int left = random.nextInt(4); left > 0; left--) {
                map.compute(
                        make(of[0], null, random, 1),
                        (key, value) -> random.nextInt(3) == 0 ? null : make(of[1], value, random, 1));
            }
            return raw == SortedMap.class
                    ? new TreeMap<>(map)
                    : raw != Map.class
                            ? io.vavr.collection.HashMap.ofAll(map)
                            : random.nextBoolean() ? map : new LinkedHashMap<>(map);
        } else if (of != null) {
            List<Object> list = elements(of[0], like, random, raw == List.class);
            return raw == List.class
                    ? list
                    : raw == Vector.class
                            ? Vector.ofAll(list)
                            : raw == SortedSet.class
                                    ? new TreeSet<>(list)
                                    : raw != Set.class
                                            ? io.vavr.collection.HashSet.ofAll(list)
                                            : random.nextBoolean() ? new HashSet<>(list) : new LinkedHashSet<>(list);
        }
        return raw == Json.class ? untyped((Json) like, random) : scalar(raw, random);
    }

    private static Object record(Class<?> type, Object old, Random random, int oneIn) {
        try {
            RecordComponent[] fields = type.getRecordComponents();
            Object[] values = new Object[fields.length];
            for (int at = 0; at < values.length; at++) {
                values[at] = !fields[at].getType().isPrimitive()
                                && fields[at].getType() != Optional.class
                                && type == Everything.class
                                && random.nextInt(100) == 0
                        ? null
                        : make(
                                fields[at].getGenericType(),
                                old == null ? null : fields[at].getAccessor().invoke(old),
                                random,
                                oneIn);
            }
            return type.getDeclaredConstructors()[0].newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    private static List<Object> elements(Type type, Object old, Random random, boolean mayBeNull) {
        List<Object> list = new ArrayList<>();
        if (old != null) {
            ((Iterable<?>) old).forEach(list::add);
        }
        for (int left = random.nextInt(4); left > 0; left--) {
            int at = random.nextInt(Math.max(1, list.size()));
            switch (list.isEmpty() ? 0 : random.nextInt(6)) {
                case 0 -> list.add(at, mayBeNull && random.nextInt(4) == 0 ? null : make(type, null, random, 1));
                case 1 -> list.add(list.get(at));
                case 2 -> list.set(at, make(type, list.get(at), random, 1));
                case 3 -> list.remove(at);
                case 4 -> Collections.rotate(list, at);
                default -> Collections.shuffle(list, random);
            }
        }
        return list;
    }

    private static Json untyped(Json old, Random random) {
        Json leaf = Json.parse(pick(
                random,
                "null",
                "1",
                "1.0",
                "1.00",
                "\"],\"",
                "[]",
                "{}",
                "[1,[2],1]",
                "{\"a\":{\"b\":[]},\"0\":2}",
                "{\"0\":2,\"a\":{}}"));
        String pointer = pick(random, "/a", "/0", "/-", "/a/b", "/a/b/-", "/1/0", "/\"");
        try {
            return old == null ? leaf : random.nextInt(4) == 0 ? old.remove(pointer) : old.set(pointer, leaf);
        } catch (IllegalArgumentException noSuchPlace) {
            return leaf;
        }
    }

    /** Few enough that they repeat, and some are equal without being written alike. */
    private static Object scalar(Class<?> type, Random random) {
        return switch (type.getSimpleName()) {
            case "long", "Long" -> pick(random, -1L, 0L, 9L, 10L, 1000L, Long.MIN_VALUE);
            case "float" -> pick(random, 0f, -0f, 0.1f, Float.NaN);
            case "double" -> pick(random, 0d, -0d, 1e300, Double.NaN, Double.NEGATIVE_INFINITY);
            case "boolean" -> random.nextBoolean();
            case "String" ->
                pick(random, "", "a", "b", "\"", "\\", "],{", "\u00e9", "\uD83D\uDC15", "\uD800", "\uFFFF", "\0");
            case "BigDecimal" -> new BigDecimal(pick(random, "1", "1.0", "1.00", "1E+3", "1000"));
            case "UUID" -> new UUID(0, random.nextInt(3));
            case "Instant" -> Instant.ofEpochMilli(random.nextInt(3));
            case "DayOfWeek" -> DayOfWeek.of(1 + random.nextInt(7));
            default -> Bytes.of(new byte[random.nextInt(3)]);
        };
    }

    @SafeVarargs
    private static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
