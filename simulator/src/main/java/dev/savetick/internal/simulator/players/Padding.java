package dev.savetick.internal.simulator.players;

import dev.savetick.data.Json;
import dev.savetick.data.Serializer;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.World;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Small in memory, and in the store enough text either to make patches worthwhile or for several fragments. */
public record Padding(int variant) {
    static final Padding NONE = new Padding(0);
    static final Padding UNSAVABLE = new Padding(-1);

    private static final int SMALL_CHARS = 400;
    private static final int LARGE_CHARS = 33 * 1024;
    private static final int PHRASE_CHARS = 1024;

    /** Being a serialiser, it also notices a profile that is converted on the game thread. */
    static Serializer<Padding> serializer(World world) {
        Map<Padding, Json> texts = new HashMap<>();
        return Serializer.of(
                padding -> {
                    world.requireMaySerialise("A profile was encoded");
                    return texts.computeIfAbsent(padding, Padding::toJson);
                },
                json -> {
                    world.requireMaySerialise("A profile was decoded");
                    Padding padding = new Padding(json.elements().size() - 1);
                    world.require(
                            json.equals(texts.get(padding)),
                            Invariant.REALLY_WRITTEN,
                            () -> "A large body came back changed.");
                    return padding;
                });
    }

    /** Variants differ only at the end, so versions can share fragments. */
    private Json toJson() {
        if (variant < 0) {
            throw new IllegalArgumentException("this value cannot be saved");
        }
        List<Json> parts = new ArrayList<>(Collections.nCopies(variant, Json.of(variant)));
        parts.add(0, Json.of(variant == 0 ? "-".repeat(SMALL_CHARS) : text()));
        return Json.array(parts);
    }

    /** A repeated phrase, which compresses quickly. */
    private static String text() {
        StringBuilder phrase = new StringBuilder();
        new SplittableRandom(1).ints(PHRASE_CHARS, 'a', 'z' + 1).forEach(phrase::appendCodePoint);
        return phrase.toString().repeat(LARGE_CHARS / PHRASE_CHARS);
    }
}
