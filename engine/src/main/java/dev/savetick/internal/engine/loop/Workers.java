package dev.savetick.internal.engine.loop;

import dev.savetick.internal.jobs.JobRunner;
import dev.savetick.internal.jobs.job.WorkerThread;
import dev.savetick.internal.jobs.store.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Real threads: a pool, one more for the heartbeat, and a relay that passes each tick's batches on to them. */
public final class Workers implements JobExecutor {
    private static final long STOP_MILLIS = 5000;
    private static final long WATCH_MILLIS = 40;
    private static final long JOIN_MILLIS = 20;

    /** Lets the tick return, in case the relay was given its core. */
    private static final long RELAY_PAUSE_NANOS = 200_000;

    private final Store store;

    private final Set<WorkerThread> threads = ConcurrentHashMap.newKeySet();
    private final ThreadPoolExecutor pool;
    private final WorkerWatch watch;
    private final ExecutorService reserved;
    private final ExecutorService relay;
    private long watchAt = Long.MIN_VALUE;
    private List<Batch> kept = new ArrayList<>();

    public Workers(Store store, int count, System.Logger log) {
        this.store = store;

        pool = new ThreadPoolExecutor(
                count,
                count,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                task -> thread(task, "savetick-worker"));
        watch = new WorkerWatch(pool, log);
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

    @Override
    public void watch(long now) {
        // An idle engine's polls need no watching.
        if (now >= watchAt && watch.hasWork()) {
            watchAt = now + WATCH_MILLIS;
            relay.execute(() -> {
                LockSupport.parkNanos(RELAY_PAUSE_NANOS);
                watch.look(now);
            });
        }
    }

    @Override
    public boolean hasThreads() {
        return true;
    }

    private void start(Batch batch) {
        try {
            (batch.isUrgent() ? reserved : pool)
                    .execute(() -> watch.run(
                            batch,
                            () -> JobRunner.run(
                                    batch.orders(), batch.metered(batch.isUrgent() ? store.reserved() : store))));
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

    /** One that an interrupt has not got out of the game's code is left behind. */
    private void awaitThreads() {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(STOP_MILLIS);
        try {
            do {
                for (WorkerThread thread : threads) {
                    if (thread.call() == null) {
                        thread.join(JOIN_MILLIS);
                    }
                }
            } while (System.nanoTime() - deadline < 0
                    && threads.stream().anyMatch(it -> it.isAlive() && it.call() == null));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Thread thread(Runnable task, String name) {
        threads.removeIf(it -> it.getState() == Thread.State.TERMINATED);
        WorkerThread thread = new WorkerThread(task, name, watch);
        threads.add(thread);
        return thread;
    }
}
