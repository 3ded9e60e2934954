package dev.savetick.internal.jobs.store.sql;

import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Commits a batch in one transaction. Repeats it after a lost race, and halves it to isolate a write that fails. */
public final class BatchWriter {
    /** Once a lock has outlasted one full wait, the search for the write that needs it must be quick. */
    private static final Duration BRIEF_LOCK_WAIT = Duration.ofMillis(20);

    private static final int MAX_PAUSE_DOUBLINGS = 6;

    private final Backend backend;
    private final Connections connections;

    /** True at first, because an earlier process may have left commits behind. */
    private volatile boolean commitsMayBeStuck = true;

    public BatchWriter(Backend backend, Connections connections) {
        this.backend = backend;
        this.connections = connections;
    }

    public List<WriteResult> write(List<Write> writes) {
        Duration allowance = Deadline.allowance(backend.options().timeout(), writes);
        return write(writes, backend.patience(allowance), Deadline.after(allowance));
    }

    private List<WriteResult> write(List<Write> writes, Dialect.Patience patience, Deadline deadline) {
        for (int tries = 0; ; tries++) {
            try {
                return attempt(writes, patience, deadline);
            } catch (SQLException | RuntimeException error) {
                Fault fault = backend.errors().sort(error);
                boolean hopeful = !deadline.hasPassed() && !(error instanceof StoreException);
                if (hopeful && (fault == Fault.RACE || (fault.mayBeOneConnection() && tries == 0))) {
                    pause(tries);
                } else if (hopeful && fault == Fault.LOCKED && droppedStalledClients(deadline)) {
                    pause(tries);
                } else if (hopeful && fault.mayBeOneWrite() && writes.size() > 1) {
                    Duration forLock = fault == Fault.LOCKED ? BRIEF_LOCK_WAIT : patience.forLock();
                    return inHalves(writes, new Dialect.Patience(forLock, patience.forClient()), deadline);
                } else {
                    return Collections.nCopies(
                            writes.size(), WriteResult.failed(backend.errors().explain(error)));
                }
            }
        }
    }

    private boolean droppedStalledClients(Deadline deadline) {
        try {
            return backend.call(
                    connections,
                    Duration.ofNanos(deadline.nanosLeft()),
                    connection -> backend.dialect().dropStalledClients(connection, stalledFor()));
        } catch (StoreException notPossible) {
            return false;
        }
    }

    private List<WriteResult> inHalves(List<Write> writes, Dialect.Patience patience, Deadline deadline) {
        int half = writes.size() / 2;
        List<WriteResult> results = new ArrayList<>(write(writes.subList(0, half), patience, deadline));
        results.addAll(write(writes.subList(half, writes.size()), patience, deadline));
        return results;
    }

    /** Throws only if the transaction certainly had no effect. */
    private List<WriteResult> attempt(List<Write> writes, Dialect.Patience patience, Deadline deadline)
            throws SQLException {
        if (deadline.hasPassed()) {
            throw new SQLException("no time was left to start the write", "08000");
        }
        Dialect dialect = backend.dialect();
        try (Connections.Loan loan = connections.borrow(deadline)) {
            refuseWhileCommitsAreStuck(loan);
            boolean committed = false;
            boolean spoiled = false;
            try {

                List<WriteResult> results = Collections.nCopies(writes.size(), WriteResult.APPLIED);
                if (!dialect.applyUnread(loan.connection(), patience, writes)) {
                    BatchPlan plan =
                            new BatchPlan(dialect.begin(loan.connection(), patience, BatchPlan.conditions(writes)));
                    results = writes.stream().map(plan::add).toList();
                    Changes changes = plan.changes();
                    if (changes.isEmpty()) {
                        dialect.confirm(loan.connection());
                        return results;
                    }
                    dialect.apply(loan.connection(), changes);
                }
                dialect.confirm(loan.connection());
                loan.beforeCommit();
                StoreException doubt = commit(loan.connection());
                committed = doubt == null;
                spoiled = !committed;
                return doubt == null ? results : inDoubt(results, doubt);
            } catch (SQLException error) {
                spoiled = backend.errors().sort(error).spoilsConnection();
                throw error;
            } finally {
                if (!spoiled) {
                    end(loan, committed);
                }
            }
        }
    }

    /** A commit that waits for a standby keeps its session after the client has left, so each new one would add a session. */
    private void refuseWhileCommitsAreStuck(Connections.Loan loan) throws SQLException {
        if (commitsMayBeStuck) {
            if (backend.dialect().hasStuckCommit(loan.connection(), stalledFor())) {
                loan.markSound();
                throw Fault.STUCK_COMMIT.error("no write was started");
            }
            commitsMayBeStuck = false;
        }
    }

    private Duration stalledFor() {
        return backend.patience(backend.options().timeout()).forClient();
    }

    /** Null if the commit is durable, or else the reason why nobody knows. */
    private @Nullable StoreException commit(Connection connection) throws SQLException {
        try {
            backend.dialect().commit(connection);
            return null;
        } catch (SQLException | RuntimeException error) {
            if (backend.dialect().provesRollback(backend.errors().sort(error))) {
                throw error;
            }
            commitsMayBeStuck = true;
            return backend.errors().explain(error);
        }
    }

    private void end(Connections.Loan loan, boolean committed) {
        try {
            backend.dialect().end(loan.connection(), committed);
            loan.markSound();
        } catch (SQLException | RuntimeException broken) {
            // The outcome stands. The connection is destroyed, which ends any transaction on it.
        }
    }

    /** A conflict may have been with an earlier write of this batch, so all that is sure is that it had no effect. */
    private static List<WriteResult> inDoubt(List<WriteResult> planned, StoreException error) {
        return planned.stream()
                .map(result ->
                        result.equals(WriteResult.APPLIED) ? WriteResult.unknown(error) : WriteResult.failed(error))
                .toList();
    }

    static void pause(int tries) {
        long limitNanos = 500_000L << Math.min(tries, MAX_PAUSE_DOUBLINGS);
        LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(limitNanos));
    }
}
