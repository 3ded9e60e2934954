package dev.savetick.internal.jobs.job;

import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.JobData;

/**
 * A piece of work on the store, written as plain reads and changes. It runs off the tick, and again from the start
 * after a conflict, so it must be a pure function of what it reads. Its changes take effect exactly once or not at all.
 * It refuses by throwing {@link Refusal}, which undoes its changes.
 */
@FunctionalInterface
public interface Operation<R> extends JobData {
    R run(Transaction transaction);
}
