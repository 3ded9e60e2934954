package dev.savetick.internal.cli.console.acts;

import dev.savetick.internal.cli.console.web.Refused;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** The latest tasks, and the threads on which they run, so that none depends on its browser's patience. Thread-safe. */
public final class Tasks implements AutoCloseable {
    private static final int MOST_KEPT = 500;
    private static final int MOST_BUSY = 16;
    private static final Duration CLOSING_TIME = Duration.ofSeconds(10);

    private final Map<String, Task> tasks = new LinkedHashMap<>();
    private final ExecutorService threads = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "savetick-console-task");
        thread.setDaemon(true);
        return thread;
    });

    synchronized Task add(Task task) {
        if (task.plan().isOnMany()) {
            requireRoom();
            threads.execute(task::tryOut);
        }
        if (tasks.size() >= MOST_KEPT) {
            tasks.values().stream()
                    .filter(it -> !it.state().isBusy())
                    .findFirst()
                    .ifPresent(it -> tasks.remove(it.id()));
        }
        tasks.put(task.id(), task);
        return task;
    }

    synchronized Task get(String id) {
        Task task = tasks.get(id);
        if (task == null) {
            throw new Refused(
                    410,
                    "The console no longer knows this form, so it did nothing now. If you sent it before, look under Who did what.");
        }
        return task;
    }

    /** Returns false if the task was started before. */
    synchronized boolean start(Task task, Runnable work) {
        if (task.state().stage() == Task.Stage.PREVIEW) {
            requireRoom();
        }
        boolean first = task.confirm();
        if (first) {
            threads.execute(work);
        }
        return first;
    }

    synchronized List<Task> busy() {
        return tasks.values().stream().filter(it -> it.state().isBusy()).toList();
    }

    /** Lets what is under way reach an outcome and record it. */
    @Override
    public void close() {
        synchronized (this) {
            threads.shutdown();
            busy().forEach(Task::stop);
        }
        try {
            threads.awaitTermination(CLOSING_TIME.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void requireRoom() {
        if (threads.isShutdown() || busy().size() >= MOST_BUSY) {
            throw new Refused(
                    503,
                    "The console is stopping, or has " + MOST_BUSY + " tasks under way, so this one was not begun.");
        }
    }
}
