package dev.savetick.internal.drill.system;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Waits that end with an exception when the drill is interrupted. */
public final class Waiting {
    /** Long enough for a slow, busy machine. */
    public static final Duration PATIENCE = Duration.ofMinutes(2);

    private static final long POLL_MILLIS = 20;

    private Waiting() {}

    /** False if patience ran out first. */
    public static boolean until(BooleanSupplier condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                return false;
            }
            sleep(POLL_MILLIS);
        }
        return true;
    }

    public static void requireNoInterrupt() {
        sleep(0);
    }

    public static void sleep(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new DrillException("The drill was interrupted.");
        }
    }
}
