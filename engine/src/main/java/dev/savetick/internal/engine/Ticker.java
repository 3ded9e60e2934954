package dev.savetick.internal.engine;

import dev.savetick.internal.engine.loop.Loop;
import dev.savetick.internal.engine.loop.WorkerWatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** The loop of a host that has none. A second thread keeps the saves going while a callback holds up the first. */
final class Ticker {
    private static final long LOOK_MILLIS = 250;
    private static final int LOOKS_UNTIL_SLOW = 4;

    private final Loop loop;
    private final long intervalNanos;
    private final Thread thread;
    private final Thread standIn;
    private volatile boolean stopped;

    /** Odd during a tick. */
    private volatile long phase;

    Ticker(Runnable tick, long intervalMillis, Loop loop) {
        this.loop = loop;
        intervalNanos = TimeUnit.MILLISECONDS.toNanos(intervalMillis);
        thread = new Thread(() -> run(tick), "savetick-ticker");
        standIn = new Thread(this::watch, "savetick-ticker-watch");
        thread.setDaemon(true);
        standIn.setDaemon(true);
    }

    void start() {
        thread.start();
        standIn.start();
    }

    void stop() {
        stopped = true;
        LockSupport.unpark(thread);
        LockSupport.unpark(standIn);
    }

    boolean isAlive() {
        return thread.isAlive();
    }

    private void run(Runnable tick) {
        for (long ticks = 0; !stopped; ticks++) {
            long started = System.nanoTime();
            phase = 2 * ticks + 1;
            loop.outbox().guarded("A tick", tick::run);
            phase = 2 * ticks + 2;
            // A listener may have left an interrupt, with which this thread would never rest.
            Thread.interrupted();
            LockSupport.parkNanos(started + intervalNanos - System.nanoTime());
        }
    }

    /** It counts its own looks, so that a pause of the whole process is not taken for a slow callback. */
    private void watch() {
        long seen = 0;
        for (int looks = 0; !stopped; looks = phase == seen ? looks + 1 : 0) {
            seen = phase;
            if (looks >= LOOKS_UNTIL_SLOW && seen % 2 == 1) {
                standInDuring(seen);
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(LOOK_MILLIS));
        }
    }

    /** Other callbacks keep their order and their thread, until this one counts as hung. */
    private void standInDuring(long stuck) {
        SpareThreads callbacks = SpareThreads.forCallbacks(loop.outbox(), LOOK_MILLIS);
        long hungAt = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(WorkerWatch.HUNG_MILLIS);
        boolean hung = false;
        while (phase == stuck && !stopped) {
            loop.tickWithoutGame();
            if (hung) {
                callbacks.keepMoving();
            } else if (System.nanoTime() - hungAt >= 0) {
                hung = true;
                Exception where = new Exception("It has not returned, and is interrupted. It was here.");
                where.setStackTrace(thread.getStackTrace());
                thread.interrupt();
                loop.outbox().logThrown("A callback on the ticking thread", where);
            }
            LockSupport.parkNanos(intervalNanos);
        }
    }
}
