package dev.savetick.internal.simulator.world;

/** Decides when the calls of a job reach the store, and what becomes of them. */
public interface Link {
    /** No delay and no fault. */
    Link PERFECT = new Link() {};

    enum Fate {
        WORKS,
        FAILS,
        /** A failure that needs a person, such as a full disk. */
        IS_REFUSED,
        /** No effect, but the caller only sees a timeout. */
        TIMES_OUT,
        /** The write lands, and the caller sees an error. */
        LOSES_REPLY,
        /** The caller sees an error, and the write lands afterwards. */
        LANDS_LATE
    }

    /** Whether the job's next call happens right now. If not, the link must resume the job later. */
    default boolean admits(RunningJob job, boolean isWrite) {
        return true;
    }

    /** Asked for each read, and for each write of a call. */
    default Fate fate(RunningJob job, boolean isWrite) {
        return Fate.WORKS;
    }

    /** Whether the rows of the job's reads come from different moments. */
    default boolean tearsReads(RunningJob job) {
        return false;
    }

    default void delay(RunningJob job, Runnable lateWrite) {
        lateWrite.run();
    }

    /** Hands a job's results to its engine, at least once. */
    default void reply(RunningJob job, Runnable post) {
        post.run();
    }
}
