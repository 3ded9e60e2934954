package dev.savetick.internal.engine.loop;

import dev.savetick.internal.jobs.JobRunner;
import dev.savetick.internal.jobs.job.Failures;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.model.Result;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Real threads: a pool, one more for the heartbeat, and a relay that passes each tick's batches on to them. */
public final class Workers implements JobExecutor {
    private static final long STOP_MILLIS = 5000;

    /** Lets the tick return, in case the relay was given its core. */
    private static final long RELAY_PAUSE_NANOS = 200_000;

    private final Store store;
    private final System.Logger log;
    private final List<Thread> threads = new CopyOnWriteArrayList<>();
    private final ExecutorService pool;
    private final ExecutorService reserved;
    private final ExecutorService relay;
    private List<Batch> kept = new ArrayList<>();

    public Workers(Store store, int count, System.Logger log) {
        this.store = store;
        this.log = log;
        pool = Executors.newFixedThreadPool(count, task -> thread(task, "savetick-worker"));
        reserved = Executors.newSingleThreadExecutor(task -> thread(task, "savetick-heartbeat"));
        relay = Executors.newSingleThreadExecutor(task -> thread(task, "savetick-relay"));
    }

    @Override
    public void execute(Batch batch) {
        kept.add(batch);
    }

    /** Wakes one thread, which wakes the others: a worker that the tick woke itself would often take the tick's core. */
    @Override
    public void flush() {
        if (!kept.isEmpty()) {
            List<Batch> batches = kept;
            kept = new ArrayList<>();
            relay.execute(() -> {
                LockSupport.parkNanos(RELAY_PAUSE_NANOS);
                batches.forEach(this::start);
            });
        }
    }

    private void start(Batch batch) {
        try {
            (batch.isUrgent() ? reserved : pool).execute(() -> batch.post(run(batch)));
        } catch (RejectedExecutionException stopped) {
            // Stopping abandons what has not run.
        }
    }

    @Override
    public Optional<Store> store() {
        return Optional.of(store);
    }

    @Override
    public void stop() {
        relay.shutdownNow();
        pool.shutdownNow();
        reserved.shutdownNow();
        try {
            store.close();
        } finally {
            awaitThreads();
        }
    }

    private List<Result> run(Batch batch) {
        try {
            return JobRunner.run(batch.orders(), batch.metered(batch.isUrgent() ? store.reserved() : store));
        } catch (Throwable thrown) {
            // A job that posts no result would leave its record waiting for ever.
            log.log(System.Logger.Level.DEBUG, "A job failed unexpectedly", thrown);
            return Collections.nCopies(batch.orders().size(), Failures.unexpected(thrown));
        }
    }

    private void awaitThreads() {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(STOP_MILLIS);
        try {
            for (Thread thread : threads) {
                TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Thread thread(Runnable task, String name) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        threads.add(thread);
        return thread;
    }
}
