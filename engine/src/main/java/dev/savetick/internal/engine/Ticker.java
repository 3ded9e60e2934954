package dev.savetick.internal.engine;

import dev.savetick.internal.engine.loop.Outbox;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** The loop of a host that has none. */
final class Ticker {
    private final Thread thread;
    private volatile boolean stopped;

    Ticker(Runnable tick, long intervalMillis, Outbox outbox) {
        thread = new Thread(() -> run(tick, TimeUnit.MILLISECONDS.toNanos(intervalMillis), outbox), "savetick-ticker");
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    void stop() {
        stopped = true;
        LockSupport.unpark(thread);
    }

    boolean isAlive() {
        return thread.isAlive();
    }

    private void run(Runnable tick, long intervalNanos, Outbox outbox) {
        while (!stopped) {
            long started = System.nanoTime();
            outbox.guarded("A tick", tick::run);
            // A listener may have left an interrupt, with which this thread would never rest.
            Thread.interrupted();
            LockSupport.parkNanos(started + intervalNanos - System.nanoTime());
        }
    }
}
