package dev.savetick.internal.jobs.job;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A thread whose time in the game's code can be watched, and cut short, from another. */
public final class WorkerThread extends Thread {
    private final Gate gate;
    private final Object lock = new Object();
    private volatile @Nullable Call call;
    private @Nullable Planning<?> planning;
    private final Map<String, Integer> calls = new HashMap<>();
    private int item;
    private @Nullable String hung;
    private boolean abandoned;

    /** Asked before each callback, and throws to keep the job out of it. */
    public interface Gate {
        void admit(String callback, int number, @Nullable Object item);
    }

    /** One run of one callback, for the item at that position of a batch. */
    public static final class Call {
        public final String name;
        public final @Nullable Planning<?> planning;
        public final int item;

        /** How many calls of this name the job had made before. */
        public final int number;

        private volatile boolean interrupted;

        private Call(String name, @Nullable Planning<?> planning, int item, int number) {
            this.number = number;
            this.name = name;
            this.planning = planning;
            this.item = item;
        }
    }

    public WorkerThread(Runnable task, String name, Gate gate) {
        super(task, name);
        this.gate = gate;
        setDaemon(true);
    }

    /** Any thread. Null while it runs none of the game's code. */
    public @Nullable Call call() {
        return call;
    }

    /** Any thread. Whatever the callback then returns counts as thrown, since it may have given up half way. */
    public void interrupt(Call stuck) {
        synchronized (lock) {
            if (call == stuck) {
                stuck.interrupted = true;
                interrupt();
            }
        }
    }

    /** Any thread. Returns whether the job is now sure to write nothing, so that the caller must answer for it. */
    public boolean abandon(Call stuck) {
        synchronized (lock) {
            abandoned |= call == stuck;
            return call == stuck;
        }
    }

    <R extends @Nullable Object> R run(String name, Supplier<R> callback) {
        if (call != null) {
            return callback.get();
        } else if (name.equals(hung)) {
            throw hasHung(name);
        }
        int number = calls.merge(name, 1, Integer::sum) - 1;
        gate.admit(name, number, planning == null ? null : planning.item(item));
        Call running = new Call(name, planning, item, number);
        call = running;
        try {
            return callback.get();
        } finally {
            leave(running);
        }
    }

    boolean hasHung() {
        return hung != null;
    }

    void begin(Planning<?> batch, int position) {
        planning = batch;
        item = position;
        calls.clear();
        hung = null;
    }

    /** Returns whether the item is still this thread's to answer. */
    boolean end() {
        synchronized (lock) {
            boolean wanted = !abandoned;
            abandoned = false;
            planning = null;
            hung = null;
            return wanted;
        }
    }

    private void leave(Call running) {
        synchronized (lock) {
            call = null;
        }
        // An interrupt that the game's code leaves behind would fail the store calls of other keys.
        Thread.interrupted();
        if (running.interrupted) {
            hung = running.name;
            throw hasHung(running.name);
        }
    }

    private static IllegalStateException hasHung(String name) {
        return new IllegalStateException(name + " did not return in time, and was interrupted.");
    }
}
