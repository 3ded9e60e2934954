package dev.savetick.internal.jobs.job;

/** Ends a job before a callback for which too many threads already wait. An error, so that no job takes it for a refusal. */
public final class Postponement extends Error {
    private static final long serialVersionUID = 1;

    public Postponement(String message) {
        super(message, null, false, false);
    }
}
