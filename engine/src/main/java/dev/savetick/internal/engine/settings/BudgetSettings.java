package dev.savetick.internal.engine.settings;

import dev.savetick.Budget;
import java.time.Duration;
import java.util.Objects;
import java.util.function.IntSupplier;

/** A {@link Budget}. */
public record BudgetSettings(int perMinute, int perPlayer, IntSupplier players, int burst, long coolDownMillis)
        implements Budget {
    /** A beat reads the clock and its row, and writes the row. */
    public static final int BEAT_REQUESTS = 3;

    /** A poll scans for signals, and deletes any that it finds. */
    public static final int POLL_REQUESTS = 2;

    public static final long MINUTE_MILLIS = 60_000;

    private static final int LEAST_BURST = 16;
    private static final int MOST = 100_000_000;

    public static BudgetSettings of(int perMinute) {
        Settings.within("number of requests a minute", perMinute, 1, MOST);
        return new BudgetSettings(perMinute, 0, () -> 0, Math.max(perMinute, LEAST_BURST), 0);
    }

    @Override
    public Budget perPlayer(int requests, IntSupplier count) {
        Settings.within("number of requests for each player", requests, 0, MOST);
        return new BudgetSettings(perMinute, requests, Objects.requireNonNull(count, "players"), burst, coolDownMillis);
    }

    @Override
    public Budget burst(int requests) {
        return new BudgetSettings(
                perMinute, perPlayer, players, Settings.within("burst", requests, LEAST_BURST, MOST), coolDownMillis);
    }

    @Override
    public Budget keyCoolDown(Duration coolDown) {
        return new BudgetSettings(perMinute, perPlayer, players, burst, Settings.millis("cool-down", coolDown, 0));
    }

    /** Refuses settings under which an idle engine would leave too little for its work. */
    public void checkRoutine(long beatMillis, long pollMillis) {
        double routine = MINUTE_MILLIS * ((double) BEAT_REQUESTS / beatMillis + 1.0 / pollMillis);
        if (routine > perMinute / 2.0) {
            throw new IllegalArgumentException("The heartbeat and the polling would make " + (long) Math.ceil(routine)
                    + " requests a minute, more than half of the budget's " + perMinute
                    + ". Lengthen the lease and the poll interval, or raise the budget.");
        }
    }

    /** How long the base rate takes to earn one beat. */
    public long beatEarnedMillis() {
        return BEAT_REQUESTS * MINUTE_MILLIS / perMinute + 1;
    }
}
