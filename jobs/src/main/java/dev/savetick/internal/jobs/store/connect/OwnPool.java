package dev.savetick.internal.jobs.store.connect;

import dev.savetick.internal.jobs.store.sql.Connections;
import dev.savetick.internal.jobs.store.sql.Deadline;
import dev.savetick.internal.jobs.store.sql.Errors;
import dev.savetick.internal.jobs.store.sql.Fault;
import dev.savetick.internal.jobs.store.sql.Warnings;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The connections of a store that was given a URL. It opens them as callers need them, and keeps one back for the
 * heartbeat. When the server will give no more, callers share those that are open.
 *
 * <p>They all lead to one host: they are opened one at a time, and another host is tried only when none is left.
 */
final class OwnPool implements AutoCloseable {
    /** Makes a connection ready for use. */
    interface Opener {
        Connection open(boolean anyHost) throws SQLException;
    }

    /** Routers forget idle connections without a word, and finding that out would cost a whole timeout. */
    private static final Duration LONGEST_IDLE = Duration.ofSeconds(30);

    private static final Duration PAUSE_WHILE_SHARING = Duration.ofSeconds(5);
    private static final Duration PAUSE_WHILE_STARVED = Duration.ofMillis(200);

    private record Idle(Connection connection, Deadline trustedUntil) {}

    private final Opener opener;
    private final Errors errors;
    private final int keptBack;
    private final ReentrantLock lock = new ReentrantLock(true);
    private final Condition changed = lock.newCondition();
    private final Deque<Idle> idle = new ArrayDeque<>();
    private int open;
    private int lentForWork;
    private boolean opening;
    private Deadline nextOpening = Deadline.after(Duration.ZERO);
    private @Nullable SQLException refusal;
    private boolean warned;
    private boolean closed;

    OwnPool(Opener opener, Errors errors, boolean hasHeartbeat) {
        this.opener = opener;
        this.errors = errors;
        keptBack = hasHeartbeat ? 1 : 0;
    }

    Connections forWork() {
        return deadline -> borrow(deadline, 1);
    }

    Connections forHeartbeat() {
        return deadline -> borrow(deadline, 0);
    }

    @Override
    public void close() {
        change(() -> closed = true);
        dropIdle(true);
    }

    /** {@code work} is 1 for a caller that must leave the heartbeat its connection. */
    private Connections.Loan borrow(Deadline deadline, int work) throws SQLException {
        dropIdle(false);
        while (true) {
            Connection connection = awaitIdleOrTurn(deadline, work);
            if (connection != null) {
                return new Connections.Loan(connection, sound -> {
                    try {
                        giveBack(connection, sound);
                    } finally {
                        change(() -> lentForWork -= work);
                    }
                });
            }
            try {
                openOne();
            } finally {
                change(() -> opening = false);
            }
        }
    }

    /** Null if it is the caller's turn to open a connection. */
    private @Nullable Connection awaitIdleOrTurn(Deadline deadline, int work) throws SQLException {
        lock.lock();
        try {
            while (!closed) {
                if (!idle.isEmpty() && lentForWork + work + keptBack <= open) {
                    lentForWork += work;
                    return idle.removeFirst().connection;
                } else if (deadline.hasPassed()) {
                    throw refusal != null ? refusal : new SQLException("no connection was ready in time", "08000");
                } else if (!opening && nextOpening.hasPassed()) {
                    opening = true;
                    return null;
                }
                long unused = changed.awaitNanos(
                        opening ? deadline.nanosLeft() : Math.min(deadline.nanosLeft(), nextOpening.nanosLeft()));
            }
            throw Connections.closed();
        } catch (InterruptedException interrupted) {
            throw Connections.interrupted(interrupted);
        } finally {
            lock.unlock();
        }
    }

    private void openOne() throws SQLException {
        boolean first = locked(() -> open == 0);
        try {
            Connection connection = opener.open(first);
            change(() -> {
                open++;
                refusal = null;
            });
            giveBack(connection, true);
        } catch (SQLException error) {
            Fault fault = errors.sort(error);
            if (first && fault != Fault.CONNECTION_LIMIT) {
                throw error;
            }
            change(() -> noteRefusal(error, fault));
            if (fault != Fault.CONNECTION_LIMIT) {
                checkIdle(fault);
            }
        }
    }

    private void noteRefusal(SQLException error, Fault fault) {
        boolean sharing = open > keptBack;
        refusal = error;
        nextOpening = Deadline.after(sharing ? PAUSE_WHILE_SHARING : PAUSE_WHILE_STARVED);
        if (sharing && fault == Fault.CONNECTION_LIMIT && !warned) {
            warned = true;
            Warnings.log("The database allows no more connections, so loads and saves share the ones that are open."
                    + " Raise the limit of the user or the server if they are slow.");
        }
    }

    /** A host that refuses a new connection may be gone, or may still serve the old ones. */
    private void checkIdle(Fault fault) throws SQLException {
        Idle oldest = takeOldest(true);
        if (oldest != null) {
            giveBack(oldest.connection, fault != Fault.READ_ONLY && oldest.connection.isValid(1));
        }
    }

    private void giveBack(Connection connection, boolean sound) {
        if (sound) {
            change(() -> idle.addFirst(new Idle(connection, Deadline.after(LONGEST_IDLE))));
        } else {
            Connections.destroy(connection);
            drop(connection);
        }
        // What broke one has most likely broken the others: a restart, a failover, a demotion.
        dropIdle(!sound);
    }

    private void dropIdle(boolean all) {
        for (Idle stale = takeOldest(all); stale != null; stale = takeOldest(all)) {
            drop(stale.connection);
        }
    }

    private @Nullable Idle takeOldest(boolean evenIfTrusted) {
        return locked(() -> Optional.ofNullable(idle.peekLast())
                        .filter(oldest -> evenIfTrusted || closed || oldest.trustedUntil.hasPassed())
                        .map(oldest -> idle.removeLast()))
                .orElse(null);
    }

    private void drop(Connection connection) {
        Connections.closeQuietly(connection);
        change(() -> {
            open--;
            nextOpening = Deadline.after(Duration.ZERO);
        });
    }

    private void change(Runnable change) {
        locked(() -> {
            change.run();
            changed.signalAll();
            return true;
        });
    }

    private <T> T locked(Supplier<T> action) {
        lock.lock();
        try {
            return action.get();
        } finally {
            lock.unlock();
        }
    }
}
