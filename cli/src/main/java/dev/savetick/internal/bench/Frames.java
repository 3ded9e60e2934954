package dev.savetick.internal.bench;

import java.time.Duration;

/** A game's clock. Like a real one, it does not hurry to make up for a frame that ran late. */
final class Frames {
    static final int HERTZ = 20;

    private final long periodNanos;
    private long nextAt = System.nanoTime();

    Frames(double hertz) {
        periodNanos = (long) (1e9 / hertz);
    }

    static long in(Duration time) {
        return Math.max(1, time.toMillis() * HERTZ / 1000);
    }

    void awaitNext() {
        nextAt = Math.max(nextAt, System.nanoTime());
        Meters.sleepUntil(nextAt);
        nextAt += periodNanos;
    }
}
