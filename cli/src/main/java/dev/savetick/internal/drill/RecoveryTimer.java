package dev.savetick.internal.drill;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * Times how long one server takes to save again after each fault. Only a save that began after the fault's end counts,
 * and a later fault gives no more time. Times are those of {@link System#nanoTime}. Thread-safe.
 */
final class RecoveryTimer {
    private final Deque<Long> faultEnds = new ArrayDeque<>();
    private final Map<String, Long> savesBegun = new HashMap<>();
    private boolean started;
    private long longestNanos;

    /** A new server is timed from here, so that a slow start of its JVM does not count. */
    synchronized void engineStarted(long now) {
        started = true;
        faultEnds.add(now);
    }

    synchronized void faultEnded(long now) {
        if (started) {
            faultEnds.add(now);
        }
    }

    synchronized void saveBegan(String id, long now) {
        if (!faultEnds.isEmpty()) {
            savesBegun.put(id, now);
        }
    }

    synchronized void acknowledged(String id, long now) {
        Long began = savesBegun.remove(id);
        while (began != null && !faultEnds.isEmpty() && began - faultEnds.element() >= 0) {
            longestNanos = Math.max(longestNanos, now - faultEnds.remove());
        }
        if (faultEnds.isEmpty()) {
            savesBegun.clear();
        }
    }

    /** Whether it has saved since the last fault. */
    synchronized boolean isSaving() {
        return started && faultEnds.isEmpty();
    }

    /** Includes a wait that has not ended. */
    synchronized Duration longestWait(long now) {
        return Duration.ofNanos(Math.max(longestNanos, faultEnds.isEmpty() ? 0 : now - faultEnds.element()));
    }
}
