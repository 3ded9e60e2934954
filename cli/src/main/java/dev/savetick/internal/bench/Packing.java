package dev.savetick.internal.bench;

import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.format.codec.Codec;
import dev.savetick.internal.jobs.format.codec.Codecs;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import net.jpountz.lz4.LZ4Compressor;
import net.jpountz.lz4.LZ4Factory;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** For JMH: the ways to turn a profile into bytes and to compress those, none of which needs a library's native code. */
@State(Scope.Thread)
public class Packing {
    /** Enough that the processor cannot learn the branches of each. */
    static final int PROFILES = 1000;

    @Param({"codec", "jackson", "stored", "deflate1", "deflate6", "lz4"})
    public String method = "stored";

    private final List<Player> players =
            IntStream.range(0, PROFILES).mapToObj(Samples::player).toList();
    private final List<byte[]> texts = players.stream().map(Samples::encode).toList();
    private final Codec<Player> codec = new Codecs(Map.of(), List.of()).of(Player.class);
    private final LZ4Compressor lz4 = LZ4Factory.safeInstance().fastCompressor();
    private int next;

    @Benchmark
    public byte[] pack() {
        next = (next + 1) % PROFILES;
        byte[] json = texts.get(next);
        return switch (method) {
            case "codec" -> codec.encode(players.get(next), null);
            case "jackson" -> Samples.encode(players.get(next));
            case "stored" ->
                Bodies.pack(json, MigrationLevel.FIRST, List.of()).body().packed();
            case "deflate1" -> deflate(json, 1);
            case "deflate6" -> deflate(json, 6);
            case "lz4" -> lz4.compress(json);
            default -> throw new IllegalArgumentException("No method is named " + method);
        };
    }

    private static byte[] deflate(byte[] json, int level) {
        Deflater deflater = new Deflater(level, true);
        try {
            deflater.setInput(json);
            deflater.finish();
            byte[] packed = new byte[json.length];
            return Arrays.copyOf(packed, deflater.deflate(packed));
        } finally {
            deflater.end();
        }
    }
}
