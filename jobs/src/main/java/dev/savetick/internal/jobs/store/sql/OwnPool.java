package dev.savetick.internal.jobs.store.sql;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The connections of a store that was given a URL. It opens one for each caller at a time, and when the server allows
 * no more, callers share those that it has.
 */
final class OwnPool implements Connections, AutoCloseable {
    /** The heartbeat's, and one for all other work. */
    static final int FEWEST = 2;

    /** Routers forget idle connections without a word, and finding that out would cost a whole timeout. */
    private static final Duration LONGEST_IDLE = Duration.ofSeconds(30);

    private static final Duration PAUSE_WHEN_LIMITED = Duration.ofSeconds(30);
    private static final Duration PAUSE_WHEN_STARVED = Duration.ofMillis(200);

    private record Idle(Connection connection, Deadline trustedUntil) {}

    private final Opener opener;
    private final Errors errors;
    private final ReentrantLock lock = new ReentrantLock(true);
    private final Condition changed = lock.newCondition();
    private final Deque<Idle> idle = new ArrayDeque<>();
    private int open;
    private Deadline nextOpening = Deadline.after(Duration.ZERO);
    private @Nullable SQLException refusal;
    private boolean warned;
    private boolean closed;

    OwnPool(Opener opener, Errors errors) {
        this.opener = opener;
        this.errors = errors;
    }

    @Override
    public Loan borrow(Deadline deadline) throws SQLException {
        dropIdle(false);
        while (true) {
            Connection found = awaitIdleOrRoom(deadline);
            Connection connection = found != null ? found : openUnlessLimited();
            if (connection != null) {
                return new Loan(connection, sound -> giveBack(connection, sound));
            }
        }
    }

    @Override
    public void close() {
        change(() -> closed = true);
        dropIdle(true);
    }

    /** Null if a new connection may be tried. */
    private @Nullable Connection awaitIdleOrRoom(Deadline deadline) throws SQLException {
        lock.lock();
        try {
            while (!closed) {
                if (!idle.isEmpty()) {
                    return idle.removeFirst().connection;
                } else if (refusal == null || nextOpening.hasPassed()) {
                    return null;
                } else if (deadline.hasPassed()) {
                    throw refusal;
                }
                long unused = changed.awaitNanos(Math.min(deadline.nanosLeft(), nextOpening.nanosLeft()));
            }
            throw Connections.closed();
        } catch (InterruptedException interrupted) {
            throw Connections.interrupted(interrupted);
        } finally {
            lock.unlock();
        }
    }

    private @Nullable Connection openUnlessLimited() throws SQLException {
        try {
            Connection connection = opener.open();
            change(() -> open++);
            return connection;
        } catch (SQLException error) {
            if (errors.sort(error) != Fault.CONNECTION_LIMIT) {
                throw error;
            }
            change(() -> noteLimit(error));
            return null;
        }
    }

    private void noteLimit(SQLException error) {
        refusal = error;
        nextOpening = Deadline.after(open < FEWEST ? PAUSE_WHEN_STARVED : PAUSE_WHEN_LIMITED);
        if (open >= FEWEST && !warned) {
            warned = true;
            Warnings.log("The database allows no more connections, so loads and saves share the ones that are open."
                    + " Raise the limit of the user or the server if they are slow.");
        }
    }

    private void giveBack(Connection connection, boolean sound) {
        if (sound) {
            change(() -> idle.addFirst(new Idle(connection, Deadline.after(LONGEST_IDLE))));
            dropIdle(false);
        } else {
            Connections.destroy(connection);
            change(this::noteGone);
            // What broke one has most likely broken the others: a restart, a failover, a demotion.
            dropIdle(true);
        }
    }

    private void dropIdle(boolean all) {
        List<Connection> dropped = new ArrayList<>();
        lock.lock();
        try {
            while (!idle.isEmpty()
                    && (all || closed || idle.getLast().trustedUntil.hasPassed())) {
                dropped.add(idle.removeLast().connection);
            }
        } finally {
            lock.unlock();
        }
        for (Connection connection : dropped) {
            Connections.closeQuietly(connection);
            change(this::noteGone);
        }
    }

    private void noteGone() {
        open--;
        refusal = null;
    }

    private void change(Runnable change) {
        lock.lock();
        try {
            change.run();
            changed.signalAll();
        } finally {
            lock.unlock();
        }
    }
}
