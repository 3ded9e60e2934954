package dev.savetick.internal.jobs.store.sqlite;

import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.sql.Deadline;
import dev.savetick.internal.jobs.store.sql.Fault;
import dev.savetick.internal.jobs.store.sql.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Shares the file's one write lock between processes. SQLite keeps no queue for it, and its own waiting sleeps ever
 * longer, so a busy process would win for ever. Here a waiter asks often, and a busy writer leaves regular gaps. Used
 * by one thread at a time.
 */
final class WriteTurns {
    static final long POLL_NANOS = 700_000;
    private static final long GAP_NANOS = 3_000_000;
    private static final long STREAK_NANOS = 80_000_000;

    private long streakStartNanos = System.nanoTime();
    private long lastEndNanos = streakStartNanos;

    /** One try at something that needs the write lock. */
    interface Attempt {
        boolean succeeds() throws SQLException;
    }

    /** Runs a statement that needs the write lock. */
    void take(Connection connection, String sql, Deadline deadline) throws SQLException {
        take(deadline, () -> {
            Sql.execute(connection, sql);
            return true;
        });
    }

    void take(Deadline deadline, Attempt attempt) throws SQLException {
        leaveGapIfDue();
        while (true) {
            SQLException refusal = null;
            try {
                if (attempt.succeeds()) {
                    break;
                }
            } catch (SQLException error) {
                if (SqliteDialect.sort(error) != Fault.LOCKED) {
                    throw error;
                }
                refusal = error;
            }
            if (deadline.hasPassed()) {
                throw lockedOut(refusal);
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
        if (System.nanoTime() - lastEndNanos >= GAP_NANOS) {
            streakStartNanos = System.nanoTime();
        }
    }

    static StoreException lockedOut(@Nullable SQLException cause) {
        return StoreException.passing(
                "The SQLite file is locked by another program. If this lasts, look for a paused server or a tool with"
                        + " a transaction left open.",
                cause);
    }

    void ended() {
        lastEndNanos = System.nanoTime();
    }

    private void leaveGapIfDue() {
        Deadline gap = new Deadline(lastEndNanos + GAP_NANOS);
        while (lastEndNanos - streakStartNanos >= STREAK_NANOS && !gap.hasPassed()) {
            LockSupport.parkNanos(gap.nanosLeft());
        }
    }
}
