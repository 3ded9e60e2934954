package dev.savetick.internal.jobs.store.connect;

import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.sql.Connections;
import dev.savetick.internal.jobs.store.sql.Deadline;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Ends the two waits that no JDBC timeout covers: for a host's pool, and for room in a socket that nobody reads. */
final class Watchdog implements AutoCloseable {
    /** An action that is due at a deadline. Once {@link #disarm} returns, it has either run or never will. */
    static final class Alarm {
        private final Runnable action;
        private @Nullable Future<?> scheduled;
        private boolean disarmed;
        private boolean rang;

        private Alarm(Runnable action) {
            this.action = action;
        }

        private synchronized void ring() {
            if (!disarmed) {
                rang = true;
                action.run();
            }
        }

        /** Says whether it rang. */
        synchronized boolean disarm() {
            disarmed = true;
            if (scheduled != null) {
                scheduled.cancel(false);
            }
            return rang;
        }
    }

    private final OwnThreads threads = new OwnThreads("savetick-database-watchdog");
    private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, threads);

    Watchdog() {
        timer.setRemoveOnCancelPolicy(true);
    }

    Alarm arm(Deadline deadline, Runnable action) {
        Alarm alarm = new Alarm(action);
        try {
            alarm.scheduled = timer.schedule(alarm::ring, deadline.nanosLeft(), TimeUnit.NANOSECONDS);
        } catch (RejectedExecutionException shutDown) {
            throw Connections.closed();
        }
        return alarm;
    }

    /**
     * The same connections, each aborted if its loan outlasts the deadline. A commit is left to the socket's timeout: the
     * MariaDB driver aborts by KILL, which ends the wait for a replica and shows the commit to everyone.
     */
    Connections watch(Connections source) {
        return deadline -> {
            Connections.Loan loan = source.borrow(deadline);
            try {
                Connection connection = loan.connection();
                Alarm alarm = arm(deadline, () -> Connections.closeQuietly(() -> connection.abort(Runnable::run)));
                return new Connections.Loan(connection, sound -> loan.end(!alarm.disarm() && sound), () -> {
                    if (alarm.disarm()) {
                        throw new SQLException("no time was left to commit", "08000");
                    }
                    connection.setNetworkTimeout(Runnable::run, deadline.millisLeft());
                });
            } catch (StoreException closed) {
                loan.end(true);
                throw closed;
            }
        };
    }

    @Override
    public void close() {
        timer.shutdownNow();
        threads.awaitEnd();
    }
}
