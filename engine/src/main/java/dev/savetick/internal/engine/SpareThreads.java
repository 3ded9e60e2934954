package dev.savetick.internal.engine;

import dev.savetick.internal.engine.loop.Outbox;
import dev.savetick.internal.jobs.job.GameCode;
import dev.savetick.internal.jobs.job.WorkerThread;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Works through tasks in order on one thread, and starts another whenever the game's code holds up all that there are. */
final class SpareThreads {
    private static final int MAX_THREADS = 256;

    private final Supplier<@Nullable Runnable> next;
    private final BooleanSupplier isEmpty;
    private final long slowNanos;
    private final List<Spare> spares = new CopyOnWriteArrayList<>();

    private final class Spare {
        final WorkerThread thread = new WorkerThread(this::work, "savetick-closer", (callback, number, item) -> {});
        volatile long taskSince = System.nanoTime();
        WorkerThread.@Nullable Call seen;
        long seenSince;

        private void work() {
            for (Runnable task = next.get(); task != null; task = next.get()) {
                taskSince = System.nanoTime();
                task.run();
            }
        }

        /** How long it has been in one and the same callback. */
        long heldNanos() {
            WorkerThread.Call call = thread.call();
            seenSince = call != null && call == seen ? seenSince : System.nanoTime();
            seen = call;
            return System.nanoTime() - seenSince;
        }
    }

    SpareThreads(Supplier<@Nullable Runnable> next, BooleanSupplier isEmpty, long slowMillis) {
        this.next = next;
        this.isEmpty = isEmpty;
        slowNanos = TimeUnit.MILLISECONDS.toNanos(slowMillis);
    }

    static SpareThreads forCallbacks(Outbox outbox, long slowMillis) {
        return new SpareThreads(
                () -> {
                    Runnable next = outbox.next();
                    return next == null
                            ? null
                            : () -> GameCode.<Runnable>watching("A callback", Runnable::run)
                                    .accept(next);
                },
                outbox::isEmpty,
                slowMillis);
    }

    /** Those that wait for a monitor or a lock which the calling thread holds. */
    @SuppressWarnings("deprecation") // The successor of getId is not in Java 17.
    List<Thread> blockedByCaller() {
        try {
            return spares.stream()
                    .<Thread>map(it -> it.thread)
                    .filter(it -> it.getState() != Thread.State.RUNNABLE)
                    .filter(it -> {
                        ThreadInfo info = ManagementFactory.getThreadMXBean().getThreadInfo(it.getId());
                        return info != null
                                && info.getLockOwnerId()
                                        == Thread.currentThread().getId();
                    })
                    .toList();
        } catch (LinkageError | RuntimeException cannotTell) {
            return List.of();
        }
    }

    /** To be called again and again. */
    synchronized void keepMoving() {
        spares.removeIf(spare -> !spare.thread.isAlive());
        if (!isEmpty.getAsBoolean()
                && spares.size() < MAX_THREADS
                && spares.stream()
                        .allMatch(it -> it.thread.call() != null && System.nanoTime() - it.taskSince > slowNanos)) {
            Spare spare = new Spare();
            spare.thread.start();
            spares.add(spare);
        }
    }

    /** Whether nothing is left but callbacks that have not returned for that long. */
    boolean isOver(long hungMillis) {
        boolean nothingToStart = isEmpty.getAsBoolean() || spares.size() == MAX_THREADS;
        long working = spares.stream()
                .filter(it -> it.thread.isAlive() && it.heldNanos() < TimeUnit.MILLISECONDS.toNanos(hungMillis))
                .count();
        return nothingToStart && working == 0;
    }

    /** Whether all that still run are in the game's code just now. */
    boolean waitsForGame() {
        return spares.stream().allMatch(it -> !it.thread.isAlive() || it.thread.call() != null);
    }

    boolean includes(Thread thread) {
        return spares.stream().anyMatch(it -> it.thread == thread);
    }
}
