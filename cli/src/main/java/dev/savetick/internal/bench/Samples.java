package dev.savetick.internal.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Makes players from a seed, so that every contender stores the same data. */
final class Samples {
    /** How hand-written code turns a profile into bytes. */
    static final ObjectMapper JACKSON = new ObjectMapper();

    private static final List<String> MATERIALS =
            words("oak iron gold bone silk glass ember frost jade coral ash steel");
    private static final List<String> THINGS =
            words("sword bow helm boots ring potion arrow shield lamp rope map key pick");
    private static final List<String> CHARMS = words("sharp swift lucky mending thorns flame leech sturdy silent");
    private static final List<String> DEEDS = words("mined crafted sold bought lost found broken gifted");

    private Samples() {}

    static String key(int index) {
        return uuid(new SplittableRandom(~index));
    }

    static Player player(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Map<String, Long> statistics = new HashMap<>();
        for (int left = random.nextInt(20, 32); left > 0; left--) {
            statistics.put(
                    pick(DEEDS, random) + "_" + pick(THINGS, random), random.nextLong(1L << random.nextInt(2, 22)));
        }
        return new Player(
                pick(CHARMS, random) + pick(THINGS, random) + random.nextInt(10_000),
                random.nextInt(1_000_000),
                random.nextInt(1, 100),
                new Player.Position(
                        pick(MATERIALS, random), random.nextDouble(9000), random.nextInt(256), random.nextDouble(9000)),
                several(random.nextInt(18, 29), () -> item(random)),
                Map.copyOf(statistics),
                several(random.nextInt(6, 13), () -> quest(random)),
                several(random.nextInt(4, 13), () -> uuid(random)));
    }

    /** A player whose inventory brings the profile to about this many bytes of JSON. */
    static Player hoarder(int seed, int bytes) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Player.Item> items = new ArrayList<>();
        for (int size = 0; size < bytes; ) {
            Player.Item item = item(random);
            items.add(item);
            size += encode(item).length + 1;
        }
        return player(seed).carrying(items);
    }

    static Player.Item item(SplittableRandom random) {
        return new Player.Item(
                pick(MATERIALS, random) + "_" + pick(THINGS, random),
                random.nextLong(1L << 32),
                random.nextInt(1, 65),
                random.nextInt(2000),
                random.nextInt(5) == 0,
                several(random.nextInt(3), () -> pick(CHARMS, random) + "_" + random.nextInt(1, 6)));
    }

    static byte[] encode(Object value) {
        try {
            return JACKSON.writeValueAsBytes(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Player decode(byte[] json) {
        try {
            return JACKSON.readValue(json, Player.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Player.Quest quest(SplittableRandom random) {
        String id = "the_" + pick(CHARMS, random) + "_" + pick(THINGS, random);
        return new Player.Quest(id, random.nextInt(12), 1_760_000_000_000L + random.nextLong(30_000_000_000L));
    }

    private static String uuid(SplittableRandom random) {
        return new UUID(random.nextLong(), random.nextLong()).toString();
    }

    private static <T> List<T> several(int count, Supplier<T> make) {
        return Stream.generate(make).limit(count).toList();
    }

    private static String pick(List<String> words, SplittableRandom random) {
        return words.get(random.nextInt(words.size()));
    }

    private static List<String> words(String text) {
        return List.of(text.split(" "));
    }
}
