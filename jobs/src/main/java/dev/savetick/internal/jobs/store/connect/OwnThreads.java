package dev.savetick.internal.jobs.store.connect;

import dev.savetick.internal.jobs.store.sql.Deadline;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadFactory;

/** Makes a store's daemon threads, and remembers them so that closing can wait for their end. */
final class OwnThreads implements ThreadFactory {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final String name;
    private final List<Thread> threads = new CopyOnWriteArrayList<>();

    OwnThreads(String name) {
        this.name = name;
    }

    @Override
    public Thread newThread(Runnable task) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        threads.removeIf(old -> old.getState() == Thread.State.TERMINATED);
        threads.add(thread);
        return thread;
    }

    void awaitEnd() {
        Deadline deadline = Deadline.after(PATIENCE);
        try {
            for (Thread thread : threads) {
                thread.join(deadline.millisLeft());
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
