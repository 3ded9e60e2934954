package dev.savetick.internal.jobs.job;

import dev.savetick.internal.model.Problem;
import dev.savetick.outcome.Reason;
import org.jspecify.annotations.Nullable;

/** Work was declined for a reason that trying again would not change. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Reason reason;

    public Refusal(Reason reason, String message) {
        this(reason, message, null);
    }

    /** {@code cause} is what the game's code threw. */
    public Refusal(Reason reason, String message, @Nullable Throwable cause) {
        super(message, cause, false, false);
        this.reason = reason;
    }

    public Problem problem() {
        return new Problem(reason, String.valueOf(getMessage()));
    }

    /** That may be no fault of the value, and may pass. */
    public boolean isOutOfMemory() {
        return getCause() instanceof OutOfMemoryError;
    }
}
