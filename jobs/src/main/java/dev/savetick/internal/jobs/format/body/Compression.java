package dev.savetick.internal.jobs.format.body;

import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.outcome.Reason;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/** Packs a piece of a body. The first byte names the method, so methods can be added without a new format. */
final class Compression {
    private static final byte STORED = 0;
    private static final byte DEFLATE = 1;
    private static final int MIN_WORTHWHILE_BYTES = 200;

    /** A new one would ask the system for a quarter of a megabyte. It is a JDK type, and so keeps no plugin's class loader alive. */
    private static final ThreadLocal<Deflater> DEFLATERS =
            ThreadLocal.withInitial(() -> new Deflater(Deflater.BEST_SPEED, true));

    private Compression() {}

    static byte[] pack(byte[] bytes, int from, int to) {
        byte[] packed = new byte[1 + to - from];
        if (to - from >= MIN_WORTHWHILE_BYTES) {
            Deflater deflater = DEFLATERS.get();
            try {
                deflater.setInput(bytes, from, to - from);
                deflater.finish();
                int size = deflater.deflate(packed, 1, packed.length - 1);
                if (deflater.finished()) {
                    packed[0] = DEFLATE;
                    return Arrays.copyOf(packed, 1 + size);
                }
            } finally {
                deflater.reset();
            }
        }
        packed[0] = STORED;
        System.arraycopy(bytes, from, packed, 1, to - from);
        return packed;
    }

    /** Returns the offset in {@code into} at which the unpacked bytes end. */
    static int unpack(byte[] packed, byte[] into, int at) {
        if (packed.length == 0) {
            throw Bodies.damaged("is empty");
        }
        return switch (packed[0]) {
            case STORED -> copy(packed, into, at);
            case DEFLATE -> inflate(packed, into, at);
            default ->
                throw new Refusal(
                        Reason.TOO_NEW, "The stored body uses compression " + packed[0] + ". Upgrade Savetick.");
        };
    }

    private static int copy(byte[] packed, byte[] into, int at) {
        if (packed.length - 1 > into.length - at) {
            throw Bodies.damaged("is longer than recorded");
        }
        System.arraycopy(packed, 1, into, at, packed.length - 1);
        return at + packed.length - 1;
    }

    private static int inflate(byte[] packed, byte[] into, int at) {
        Inflater inflater = new Inflater(true);
        try {
            inflater.setInput(packed, 1, packed.length - 1);
            return at + inflater.inflate(into, at, into.length - at);
        } catch (DataFormatException e) {
            throw Bodies.damaged("cannot be decompressed");
        } finally {
            inflater.end();
        }
    }
}
