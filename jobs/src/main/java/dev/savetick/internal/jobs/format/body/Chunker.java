package dev.savetick.internal.jobs.format.body;

import java.util.SplittableRandom;

/**
 * Cuts a body where its content says so, by a rolling gear hash. An insertion then moves only the cuts next to it, and
 * every other fragment is the same as in the last version.
 */
final class Chunker {
    private static final int MIN_BYTES = 6 * 1024;
    static final int MAX_BYTES = 64 * 1024;
    private static final int CUT_BITS = 13;
    private static final long[] GEAR = new SplittableRandom(1).longs(256).toArray();

    private Chunker() {}

    /** Where the fragment that starts at {@code from} ends. */
    static int cutAfter(byte[] bytes, int from) {
        int limit = Math.min(bytes.length, from + MAX_BYTES);
        long hash = 0;
        for (int at = from + MIN_BYTES - Long.SIZE; at < limit; at++) {
            hash = (hash << 1) + GEAR[bytes[at] & 0xFF];
            if (hash >>> (Long.SIZE - CUT_BITS) == 0 && at >= from + MIN_BYTES) {
                return at + 1;
            }
        }
        return limit;
    }
}
