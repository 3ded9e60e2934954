package dev.savetick.internal.jobs.job;

import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Job;

/**
 * A job on its way to a worker.
 *
 * @param jobId random, so it also serves as the stamp of the rows that the job writes
 * @param storeMillis the store's time when the job was made
 */
public record Order(long jobId, Job job, long storeMillis) {
    public Transaction begin(Store store) {
        return new Transaction(store, jobId, storeMillis);
    }
}
