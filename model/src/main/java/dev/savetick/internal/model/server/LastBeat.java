package dev.savetick.internal.model.server;

/** One reading of an engine's heartbeat row. */
public record LastBeat(long instance, String server, long leaseMillis, long beatAtMillis, long stamp) {
    public static LastBeat damaged(long instance, long stamp) {
        return new LastBeat(instance, "unknown", -1, 0, stamp);
    }

    public boolean isDamaged() {
        return leaseMillis < 0;
    }
}
