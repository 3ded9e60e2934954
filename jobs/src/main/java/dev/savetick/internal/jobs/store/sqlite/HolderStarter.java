package dev.savetick.internal.jobs.store.sqlite;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Starts one {@link LockHolder} on a thread of its own, after a delay that a short-lived program does not outlast. */
final class HolderStarter {
    private static final Duration DELAY = Duration.ofSeconds(3);

    private final Path database;
    private final CountDownLatch cancelled = new CountDownLatch(1);
    private @Nullable Thread thread;
    private volatile @Nullable LockHolder started;

    HolderStarter(Path database) {
        this.database = database;
    }

    synchronized void schedule() {
        if (thread == null && cancelled.getCount() > 0) {
            thread = new Thread(this::startAfterDelay, "savetick-holder-starter");
            thread.setDaemon(true);
            thread.start();
        }
    }

    boolean hasHolder() {
        return started != null;
    }

    /** Ends the thread for good. If it has started a holder, the caller must stop that one in the end. */
    synchronized @Nullable LockHolder take() {
        cancelled.countDown();
        boolean interrupted = false;
        while (thread != null && thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException interruption) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        LockHolder holder = started;
        started = null;
        return holder;
    }

    private void startAfterDelay() {
        try {
            if (!cancelled.await(DELAY.toMillis(), TimeUnit.MILLISECONDS)) {
                started = LockHolder.start(database);
            }
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
        } catch (IOException | RuntimeException error) {
            LockHolder.warnOfFailure(database, error.toString());
        }
    }
}
