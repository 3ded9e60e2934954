package dev.savetick.internal.jobs.job;

/** Rows that were read at different moments do not fit together; the work starts again. */
public final class StaleRead extends RuntimeException {
    private static final long serialVersionUID = 1;

    public StaleRead() {
        super("The data changed while it was being read.", null, false, false);
    }
}
