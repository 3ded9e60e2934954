package dev.savetick.internal.model;

/** What a job found out. Each job lists its own results; these are common to many. */
public interface Result {
    /** The store could not be used. With {@code inDoubt}, a write may have landed or may still land. */
    record Failed(Problem problem, boolean permanent, boolean inDoubt) implements Result {}

    /** Rows changed under the job, and it had no effect. */
    record Conflict() implements Result {}

    /** The data or the request is unacceptable, and trying again would not help. */
    record Rejected(Problem problem) implements Result {}

    /** The job had no effect, and can be tried again: too many others are waiting for the same game code. */
    record Postponed(Problem problem) implements Result {}
}
