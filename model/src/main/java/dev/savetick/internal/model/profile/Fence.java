package dev.savetick.internal.model.profile;

/**
 * A fence is the stamp of a header: an epoch in the high half, raised by whoever takes the profile, and a sequence in
 * the low half, raised by each of the owner's commits. It only grows, and headers are never deleted.
 */
public final class Fence {
    private static final long SEQUENCE_START_MASK = (1 << 30) - 1;

    private Fence() {}

    public static long epoch(long fence) {
        return fence >>> Integer.SIZE;
    }

    /**
     * A database that is rolled back, by a backup or a lossy failover, gives an epoch out twice. The taker's random
     * {@code session} decides where its sequence starts, so the two owners still have different fences.
     */
    static long nextEpoch(long fence, long session) {
        return ((epoch(fence) + 1) << Integer.SIZE) + (session & SEQUENCE_START_MASK);
    }

    static boolean startsEpochOf(long fence, long session) {
        return (int) fence == (session & SEQUENCE_START_MASK);
    }

    /** Whether {@code reached} holds the commit after {@code base}. A recovery file can add one more, and nobody else. */
    static boolean holdsCommitAfter(long reached, long base) {
        return reached == base + 1 || reached == base + 2;
    }
}
