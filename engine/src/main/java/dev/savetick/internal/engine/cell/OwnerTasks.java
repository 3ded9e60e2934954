package dev.savetick.internal.engine.cell;

import dev.savetick.internal.engine.loop.Loop;
import dev.savetick.internal.model.Moment;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** One session's work that waits for the game's executor. An executor may be slow, throw or drop a task, so each has a deadline. */
final class OwnerTasks {
    static final long WAIT_MILLIS = 5000;

    private final Loop loop;
    private final Queue<Task> waiting = new ConcurrentLinkedQueue<>();

    /** Whoever takes it from the queue runs one of the two. */
    private static final class Task {
        final Runnable work;
        final Runnable giveUp;
        final long deadline;

        Task(Runnable work, Runnable giveUp, long deadline) {
            this.work = work;
            this.giveUp = giveUp;
            this.deadline = deadline;
        }
    }

    OwnerTasks(Loop loop) {
        this.loop = loop;
    }

    /** Any thread. */
    void add(Owner owner, Runnable work, Runnable giveUp) {
        Task task = new Task(work, giveUp, loop.environment().clockMillis().getAsLong() + WAIT_MILLIS);
        waiting.add(task);
        loop.outbox()
                .runFunction(() -> loop.outbox().guarded("A binding's executor", () -> {
                    if (!runIfOwner(owner, task)) {
                        owner.executor()
                                .execute(() -> loop.outbox().guarded("A binding's task", () -> {
                                    if (!runIfOwner(owner, task) && waiting.contains(task)) {
                                        throw new IllegalStateException(
                                                "The executor ran it on a thread for which isOwner is false.");
                                    }
                                }));
                    }
                }));
    }

    /** For a step, and returns when to look again. Once the session is {@code over}, work touches nothing of the game's and only tidies up. */
    long expire(long now, boolean over) {
        long next = Moment.NEVER;
        for (Task task : List.copyOf(waiting)) {
            if (!over && now < task.deadline) {
                next = Math.min(next, task.deadline);
            } else if (waiting.remove(task)) {
                loop.outbox().runFunction(over ? task.work : task.giveUp);
            }
        }
        return next;
    }

    private boolean runIfOwner(Owner owner, Task task) {
        boolean owns = owner.isCurrent().getAsBoolean();
        if (owns && waiting.remove(task)) {
            task.work.run();
        }
        return owns;
    }
}
