package dev.savetick.internal.jobs.job;

import dev.savetick.internal.model.Problem;
import dev.savetick.outcome.Reason;

/** Work was declined for a reason that trying again would not change. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Reason reason;

    public Refusal(Reason reason, String message) {
        super(message, null, false, false);
        this.reason = reason;
    }

    public Problem problem() {
        return new Problem(reason, String.valueOf(getMessage()));
    }
}
