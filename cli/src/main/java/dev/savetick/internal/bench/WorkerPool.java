package dev.savetick.internal.bench;

import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.LongAdder;

/** The thread pool of a baseline. Each thread works through its own share of the players, so none waits for another. */
final class WorkerPool {
    private WorkerPool() {}

    /** Work on the players from {@code from} up to {@code to}. */
    interface Task {
        void run(int from, int to) throws SQLException;
    }

    /** Goes through all players once, {@code step} at a time, and returns the seconds that took. */
    static double once(int threads, int players, int step, Task task) {
        long start = System.nanoTime();
        share(threads, players, (first, end) -> {
            for (int from = first; from < end; from += step) {
                Failure.ifInterrupted();
                task.run(from, Math.min(end, from + step));
            }
        });
        return Meters.secondsSince(start);
    }

    /** Goes round and round for a time, and returns the players handled in a second. */
    static double rate(int threads, int players, int step, Duration time, Task task) {
        LongAdder done = new LongAdder();
        long start = System.nanoTime();
        share(threads, players, (first, end) -> {
            int from = first;
            do {
                Failure.ifInterrupted();
                int to = Math.min(end, from + step);
                task.run(from, to);
                done.add(to - from);
                from = to == end ? first : to;
            } while (System.nanoTime() - start < time.toNanos());
        });
        return (double) done.sum() / Meters.secondsSince(start);
    }

    private static void share(int wanted, int players, Task task) {
        int threads = Math.min(wanted, players);
        List<Callable<Boolean>> shares = new ArrayList<>();
        for (int thread = 0; thread < threads; thread++) {
            int from = players * thread / threads;
            int to = players * (thread + 1) / threads;
            shares.add(() -> {
                task.run(from, to);
                return true;
            });
        }
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            for (Future<Boolean> share : pool.invokeAll(shares)) {
                share.get();
            }
        } catch (ExecutionException e) {
            throw Failure.of("A baseline failed", Objects.requireNonNullElse(e.getCause(), e));
        } catch (InterruptedException e) {
            throw Failure.interrupted();
        } finally {
            pool.shutdownNow();
        }
    }
}
