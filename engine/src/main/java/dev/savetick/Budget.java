package dev.savetick;

import dev.savetick.internal.engine.settings.BudgetSettings;
import java.time.Duration;
import java.util.function.IntSupplier;

/**
 * A limit on one engine's requests to a database that meters them. A request is one read, scan or count, one look at the
 * database's clock, or one atomic write. Immutable and thread-safe: each method returns a changed copy.
 */
public interface Budget {
    /** The rate with no players. The heartbeat and the polling must fit into half of it. */
    static Budget perMinute(int requests) {
        return BudgetSettings.of(requests);
    }

    /** So many more requests a minute for each player. {@code players} is asked on every tick, and must be quick. */
    Budget perPlayer(int requests, IntSupplier players);

    /** How many unused requests may be saved up. At least 16; by default a minute of the base rate. */
    Budget burst(int requests);

    /** The least time between this engine's writes to one profile, document or leaderboard entry. Default: none. */
    Budget keyCoolDown(Duration coolDown);
}
