package dev.savetick.internal.jobs.store.connect;

import dev.savetick.internal.jobs.store.sql.Connections;
import dev.savetick.internal.jobs.store.sql.Deadline;
import dev.savetick.internal.jobs.store.sql.ServerDialect;
import dev.savetick.internal.jobs.store.sql.Sql;
import java.sql.Connection;
import java.sql.SQLException;

/** Borrows from a pool, and gives each connection back as it came, or destroyed. */
final class PooledConnections implements Connections {
    /** Changes a connection's session for the length of a loan. */
    interface Setup {
        Setup NONE = connection -> ServerDialect.Undo.NOTHING;

        ServerDialect.Undo apply(Connection connection) throws SQLException;
    }

    private final Opener pool;
    private final Setup setup;
    private final Watchdog watchdog;

    PooledConnections(Opener pool, Setup setup, Watchdog watchdog) {
        this.pool = pool;
        this.setup = setup;
        this.watchdog = watchdog;
    }

    @Override
    public Loan borrow(Deadline deadline) throws SQLException {
        Connection connection = take(deadline);
        try {
            return lend(connection, deadline);
        } catch (SQLException | RuntimeException error) {
            discard(connection);
            throw error;
        }
    }

    /** A pool may be set to wait far longer than a call may take, but it heeds an interrupt. */
    private Connection take(Deadline deadline) throws SQLException {
        Watchdog.Alarm alarm = watchdog.arm(deadline, Thread.currentThread()::interrupt);
        try {
            return pool.open();
        } finally {
            if (alarm.disarm()) {
                Thread.interrupted();
            }
        }
    }

    private Loan lend(Connection connection, Deadline deadline) throws SQLException {
        int networkTimeout = connection.getNetworkTimeout();
        boolean autoCommit = connection.getAutoCommit();
        connection.setNetworkTimeout(Runnable::run, deadline.millisLeft());
        if (!autoCommit) {
            connection.setAutoCommit(true);
        }
        ServerDialect.Undo session = setup.apply(connection);
        return new Loan(
                connection,
                sound -> giveBack(connection, sound, () -> {
                    session.run();
                    if (!autoCommit) {
                        connection.setAutoCommit(false);
                    }
                    connection.setNetworkTimeout(Runnable::run, networkTimeout);
                }));
    }

    private static void giveBack(Connection connection, boolean sound, ServerDialect.Undo undo) {
        try {
            if (sound) {
                undo.run();
                connection.close();
                return;
            }
        } catch (SQLException | RuntimeException broken) {
            // Its state is unknown after all.
        }
        discard(connection);
    }

    /** JDBC has no call that evicts a connection. A pool learns to drop one by seeing a statement fail on it. */
    private static void discard(Connection connection) {
        Connections.destroy(connection);
        Connections.closeQuietly(() -> Sql.execute(connection, "SELECT 1"));
        Connections.closeQuietly(connection);
    }
}
