package dev.savetick.internal.jobs.job;

import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.Text;
import dev.savetick.outcome.Reason;
import java.util.Objects;

/** Turns store errors into results. */
public final class Failures {
    private Failures() {}

    public static Result.Failed of(StoreException error, boolean inDoubt) {
        return new Result.Failed(new Problem(Reason.STORE_ERROR, Text.describe(error)), error.isPermanent(), inDoubt);
    }

    public static Result.Failed of(WriteResult written) {
        return of(Objects.requireNonNull(written.error()), written.status() == WriteResult.Status.UNKNOWN);
    }

    /** A job broke in a way that nothing provides for. */
    public static Result.Failed unexpected(Throwable thrown, boolean inDoubt) {
        String message = "A job failed unexpectedly: " + Text.printable(thrown.toString());
        return new Result.Failed(new Problem(Reason.STORE_ERROR, message), false, inDoubt);
    }
}
