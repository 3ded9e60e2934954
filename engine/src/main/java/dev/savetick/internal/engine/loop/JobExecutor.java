package dev.savetick.internal.engine.loop;

import dev.savetick.internal.jobs.JobRunner;
import dev.savetick.internal.jobs.store.StoreException;
import java.nio.file.Path;
import java.util.List;

/** Runs batches off the tick. */
public interface JobExecutor {
    /** Must return at once. Later it calls {@link Batch#post} with what {@link JobRunner#run} returned. */
    void execute(Batch batch);

    /** The tick has no more batches. An executor may keep them until then. */
    default void flush() {}

    /** Blocks its caller. Returns the tables that have lost theirs. */
    default List<String> checkTableKeys() {
        return List.of();
    }

    /** Blocks its caller, not a worker: a copy has no time limit, and is no part of the loop's work. */
    default void copyStoreTo(Path emptyFile) {
        throw StoreException.permanent("A simulated database cannot be backed up.", null);
    }

    /** Abandons what has not run, closes the store, and leaves no thread behind. */
    void stop();
}
