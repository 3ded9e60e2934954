package dev.savetick.internal.jobs.store.sql;

import dev.savetick.internal.jobs.store.StoreException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Lends connections. Safe for any thread. */
public interface Connections {
    /** Makes a connection ready for use. */
    interface Opener {
        Connection open() throws SQLException;
    }

    /** Something that a lender does to a connection. */
    interface Step {
        void run() throws SQLException;
    }

    /** One caller's use of a connection. */
    final class Loan implements AutoCloseable {
        private final Connection connection;
        private final Consumer<Boolean> giveBack;
        private final Step beforeCommit;
        private boolean sound;

        public Loan(Connection connection, Consumer<Boolean> giveBack) {
            this(connection, giveBack, () -> {});
        }

        public Loan(Connection connection, Consumer<Boolean> giveBack, Step beforeCommit) {
            this.connection = connection;
            this.beforeCommit = beforeCommit;
            this.giveBack = giveBack;
        }

        public Connection connection() {
            return connection;
        }

        /** Says that the connection is in a known state. Without this, closing the loan destroys it. */
        public void markSound() {
            sound = true;
        }

        /** Throws if it is too late to commit. */
        void beforeCommit() throws SQLException {
            beforeCommit.run();
        }

        public void end(boolean endsSound) {
            giveBack.accept(endsSound);
        }

        @Override
        public void close() {
            end(sound);
        }
    }

    Loan borrow(Deadline deadline) throws SQLException;

    /** A new connection for each loan. */
    static Connections opening(Opener opener) {
        return deadline -> {
            Connection connection = opener.open();
            return new Loan(connection, sound -> closeQuietly(connection));
        };
    }

    /** At most this many of the source's connections at a time. */
    static Connections limited(int limit, Connections source) {
        Semaphore permits = new Semaphore(limit, true);
        return deadline -> {
            acquire(permits, deadline);
            try {
                Loan loan = source.borrow(deadline);
                return new Loan(loan.connection(), sound -> {
                    loan.end(sound);
                    permits.release();
                });
            } catch (SQLException | RuntimeException error) {
                permits.release();
                throw error;
            }
        };
    }

    static StoreException closed() {
        return StoreException.permanent("The store is closed.", null);
    }

    static void acquire(Semaphore permits, Deadline deadline) throws SQLException {
        try {
            if (!permits.tryAcquire(deadline.nanosLeft(), TimeUnit.NANOSECONDS)) {
                throw new SQLException("every connection stayed busy", "08000");
            }
        } catch (InterruptedException interrupted) {
            throw interrupted(interrupted);
        }
    }

    static StoreException interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return StoreException.passing("The thread was interrupted while it waited for the database.", cause);
    }

    /** Ends a session without a commit. An aborted connection to a list of hosts would reconnect, so it is closed too. */
    static void destroy(Connection connection) {
        closeQuietly(() -> connection.abort(Runnable::run));
        closeQuietly(() -> connection.unwrap(Connection.class).close());
    }

    static void closeQuietly(AutoCloseable resource) {
        try {
            resource.close();
        } catch (Exception alreadyBroken) {
            // Nothing depends on it any more.
        }
    }
}
