package dev.savetick.internal.engine;

import dev.savetick.CloseReport;
import dev.savetick.internal.engine.loop.Loop;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A close that keeps its timeout whatever the game's code does. A thread of its own steps the loop and writes the recovery
 * file, and never runs that code. The callbacks run on spare threads, or on the caller if that is the
 * game's thread or they need a lock that it holds.
 */
final class ThreadedClose {
    private static final long SLOW_CALLBACK_MILLIS = 250;
    private static final long ASK_MILLIS = 20;
    private static final long UNMOVED_MILLIS = 50;
    private static final long SLOW_ENCODING_MILLIS = 10;
    private static final long HUNG_ENCODING_MILLIS = 700;

    /** For the last callbacks and for stopping the workers, and for slow serialisers, once the timeout is over. */
    private static final long OVERTIME_MILLIS = 1500;

    private final Loop loop;
    private final Closing closing;
    private final SpareThreads callbacks;
    private final AtomicBoolean begun = new AtomicBoolean();
    private final Object interrupting = new Object();
    private volatile @Nullable Throwable failure;
    private volatile boolean over;

    /** Set while the caller runs a callback. */
    private volatile @Nullable Thread inCallback;

    private volatile long callbackSince;
    private volatile boolean sentInterrupt;
    private long interruptedSince = Moment.NEVER;
    private long interruptedAt;

    ThreadedClose(Loop loop, Closing closing) {
        this.loop = loop;
        this.closing = closing;
        callbacks = SpareThreads.forCallbacks(loop.outbox(), SLOW_CALLBACK_MILLIS);
    }

    boolean isInCallback() {
        return inCallback == Thread.currentThread() || callbacks.includes(Thread.currentThread());
    }

    /** {@code isTicking} tells whether another thread is still inside a tick. */
    CloseReport run(long timeoutMillis, BooleanSupplier isTicking) {
        long deadline = now() + timeoutMillis;
        // An interrupt must not cut the last saves short.
        boolean[] interrupted = {Thread.interrupted()};
        Runnable pause = () -> {
            loop.environment().pause().run();
            interrupted[0] |= Thread.interrupted();
        };
        try {
            if (begun.compareAndSet(false, true)) {
                // So that the listeners of a sound game never run on two threads at once.
                for (long end = now() + SLOW_CALLBACK_MILLIS; isTicking.getAsBoolean() && now() < end; ) {
                    pause.run();
                }
                lead(deadline, pause);
            }
            while (!over && now() < deadline) {
                pause.run();
            }
            return Objects.requireNonNullElse(closing.report(), Closing.UNDER_WAY);
        } finally {
            if (interrupted[0]) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void lead(long deadline, Runnable pause) {
        boolean onCaller = loop.isTickThread();
        Set<Thread> relieved = new HashSet<>();
        Thread driver = new Thread(() -> drive(deadline), "savetick-closer");
        driver.setDaemon(true);
        driver.start();
        long giveUpAt = Moment.NEVER;
        long askAt = Long.MIN_VALUE;
        while ((driver.isAlive() || !callbacks.isOver(SLOW_CALLBACK_MILLIS)) && now() < giveUpAt) {
            if (now() >= askAt) {
                long askedAt = now();
                loop.outbox()
                        .guarded(
                                "A binding's test of its thread",
                                () -> closing.lastFunctionsForCaller().forEach(this::runOnCaller));
                // With many sessions the search takes long, and must leave the cores to the saves.
                askAt = now() + ASK_MILLIS + Math.min(10 * (now() - askedAt), 10 * ASK_MILLIS);
            }
            for (Thread blocked : callbacks.blockedByCaller()) {
                if (relieved.add(blocked)) { // The others are likely to need that lock too.
                    onCaller = true;
                    runOnCaller(() -> closing.finishEndingFor(blocked));
                }
            }
            if (onCaller && !(sentInterrupt && now() >= deadline)) {
                runCallbacks(deadline);
            } else {
                callbacks.keepMoving();
            }
            pause.run();
            if (giveUpAt == Moment.NEVER && (closing.report() != null || !driver.isAlive())) {
                giveUpAt = Math.max(deadline, now() + OVERTIME_MILLIS);
            }
        }
        over = true;
        if (failure != null && closing.report() == null) {
            throw new IllegalStateException("The engine could not be closed: " + Text.describe(failure), failure);
        }
    }

    private void drive(long deadline) {
        long patienceMillis = Math.max(SLOW_CALLBACK_MILLIS, (deadline - now()) * 3 / 4);
        long impatientAt = now() + patienceMillis;
        try {
            try {
                closing.drain(Math.max(0, deadline - now()), () -> {
                    loop.tickWithoutGame();
                    watchCaller(impatientAt);
                });
            } finally {
                closing.finish(tasks -> encodeAll(tasks, deadline));
            }
            loop.stopWorkers();
        } catch (Throwable thrown) {
            failure = thrown;
        }
        while (!over && (inCallback != null || !loop.outbox().isEmpty())) {
            watchCaller(impatientAt);
            loop.environment().pause().run();
        }
    }

    /** The engine's own work is waited for however long it takes, since the data would be lost without it. */
    private void encodeAll(List<Runnable> tasks, long deadline) {
        Queue<Runnable> left = new ConcurrentLinkedQueue<>(tasks);
        SpareThreads encoders = new SpareThreads(left::poll, left::isEmpty, SLOW_ENCODING_MILLIS);
        long giveUpAt = Math.max(deadline, now()) + OVERTIME_MILLIS;
        int before = tasks.size();
        while (!encoders.isOver(HUNG_ENCODING_MILLIS) && !(now() >= giveUpAt && encoders.waitsForGame())) {
            encoders.keepMoving();
            loop.environment().pause().run();
            if (left.size() < before) {
                before = left.size();
                giveUpAt = Math.max(giveUpAt, now() + OVERTIME_MILLIS);
            }
        }
    }

    private void runCallbacks(long deadline) {
        while (!(sentInterrupt && now() >= deadline)) {
            // It counts as in a callback before it has taken one, so that the driver does not see an idle moment.
            boolean[] ran = {false};
            runOnCaller(() -> {
                Runnable next = loop.outbox().next();
                ran[0] = next != null;
                if (next != null) {
                    next.run();
                }
            });
            if (!ran[0]) {
                return;
            }
        }
    }

    private void runOnCaller(Runnable callback) {
        callbackSince = now();
        inCallback = Thread.currentThread();
        callback.run();
        synchronized (interrupting) {
            inCallback = null;
        }
        if (sentInterrupt) {
            Thread.interrupted();
        }
    }

    /** Late in the close, a slow callback is interrupted. If that does not end it, the others must not wait behind it. */
    private void watchCaller(long impatientAt) {
        synchronized (interrupting) {
            Thread caller = inCallback;
            long heldMillis = now() - callbackSince;
            if (caller != null && now() >= impatientAt - SLOW_CALLBACK_MILLIS && heldMillis > SLOW_CALLBACK_MILLIS) {
                if (interruptedSince != callbackSince) {
                    interruptedSince = callbackSince;
                    interruptedAt = now();
                    sentInterrupt = true;
                    closing.noteInterrupt();
                    caller.interrupt();
                } else if (now() - interruptedAt > UNMOVED_MILLIS) {
                    callbacks.keepMoving();
                }
            }
        }
    }

    private long now() {
        return loop.environment().clockMillis().getAsLong();
    }
}
