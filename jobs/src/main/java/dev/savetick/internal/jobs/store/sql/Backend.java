package dev.savetick.internal.jobs.store.sql;

import dev.savetick.internal.jobs.store.StoreOptions;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;

/** One database, as the shared code sees it. */
public record Backend(Dialect dialect, Errors errors, StoreOptions options) {
    /** Something to do with a connection. */
    public interface Work<T> {
        T run(Connection connection) throws SQLException;
    }

    /** Runs work that is safe to repeat; once more if another connection may do better. */
    public <T> T call(Connections connections, Duration timeout, Work<T> work) {
        Deadline deadline = Deadline.after(timeout);
        for (boolean first = true; ; first = false) {

            try (Connections.Loan loan = connections.borrow(deadline)) {

                return run(loan, work);
            } catch (SQLException | RuntimeException error) {
                if (!first || deadline.hasPassed() || !errors.sort(error).mayBeOneConnection()) {
                    throw errors.explain(error);
                }
            }
        }
    }

    private <T> T run(Connections.Loan loan, Work<T> work) throws SQLException {
        try {
            T result = work.run(loan.connection());
            loan.markSound();
            return result;
        } catch (SQLException error) {
            if (!errors.sort(error).spoilsConnection()) {
                loan.markSound();
            }
            throw error;
        }
    }

    /** A stalled client is dropped sooner than a lock wait gives up, so those who wait for it get through. */
    public Dialect.Patience patience(Duration allowance) {
        return new Dialect.Patience(
                options.timeout().multipliedBy(3).dividedBy(5),
                allowance.multipliedBy(2).dividedBy(5));
    }
}
