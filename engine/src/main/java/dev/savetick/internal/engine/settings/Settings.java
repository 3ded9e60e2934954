package dev.savetick.internal.engine.settings;

import dev.savetick.Event;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An engine's settings, already checked. */
public record Settings(
        String serverName,
        long autosaveMillis,
        long leaseMillis,
        long pollMillis,
        long timeoutMillis,
        long maxTickNanos,
        int maxStepsPerTick,
        boolean dryRun,
        @Nullable BudgetSettings budget,
        List<Consumer<Event>> listeners) {
    /** A duration in milliseconds, at most ten years so that adding it to a time cannot overflow. */
    public static long millis(String what, Duration duration, long atLeast) {
        Duration longest = Duration.ofDays(3650);
        if (duration.compareTo(Duration.ofMillis(atLeast)) < 0) {
            throw new IllegalArgumentException(
                    "The " + what + " must be at least " + atLeast + " ms, not " + duration + ".");
        }
        return (duration.compareTo(longest) > 0 ? longest : duration).toMillis();
    }

    public static int within(String what, int value, int least, int most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(
                    "The " + what + " must be from " + least + " to " + most + ", not " + value + ".");
        }
        return value;
    }
}
