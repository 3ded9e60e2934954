package dev.savetick.internal.engine.loop;

import dev.savetick.internal.jobs.JobRunner;
import dev.savetick.internal.jobs.store.Store;
import java.util.Optional;

/** Runs batches off the tick. */
public interface JobExecutor {
    /** Must return at once. Later it calls {@link Batch#post} with what {@link JobRunner#run} returned. */
    void execute(Batch batch);

    /** The tick has no more batches. An executor may keep them until then. */
    default void flush() {}

    /** Called by each tick while jobs are out, so that those which the game's code holds up delay no others. */
    default void watch(long now) {}

    /** False where everything happens on the caller's thread, as in a simulation. */
    default boolean hasThreads() {
        return false;
    }

    /** For an operator's task that has no time limit, and so blocks its caller and not a worker. A simulator has none. */
    default Optional<Store> store() {
        return Optional.empty();
    }

    /** Abandons what has not run, closes the store, and leaves no thread behind. */
    void stop();
}
