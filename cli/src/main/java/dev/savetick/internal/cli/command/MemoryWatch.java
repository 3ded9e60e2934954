package dev.savetick.internal.cli.command;

import java.util.concurrent.locks.LockSupport;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Ends the command when one of the engine's own threads runs out of memory. That may be the one that keeps the timeouts, and the
 * command would then wait for ever. It is interrupted and not halted, so that it still closes its engine.
 */
public final class MemoryWatch implements Thread.UncaughtExceptionHandler {
    private static final long ROOM_TO_REPORT_BYTES = 8 << 20;
    private static final int LOOKS_FOR_ROOM = 50;
    private static final long LOOK_NANOS = 200_000_000;

    private final Thread command;
    private volatile boolean ranOut;

    public MemoryWatch(Thread command) {
        this.command = command;
    }

    @Override
    public void uncaughtException(Thread thread, Throwable thrown) {
        if (!notices(thrown)) {
            Logger.getLogger("").log(Level.SEVERE, "The thread " + thread.getName() + " failed.", thrown);
        }
    }

    /** What really ended a command that threw this. For the command's thread. */
    public Throwable causeOf(Throwable thrown) {
        if (!ranOut && !(thrown instanceof OutOfMemoryError)) {
            return thrown;
        }
        ranOut = true;
        Thread.interrupted();
        // A worker may still hold the heap, until it fails too.
        for (int looks = 0;
                looks < LOOKS_FOR_ROOM && Runtime.getRuntime().freeMemory() < ROOM_TO_REPORT_BYTES;
                looks++) {
            LockSupport.parkNanos(LOOK_NANOS);
            System.gc();
        }
        return new OutOfMemoryError();
    }

    /** It allocates nothing, since there may be no room. */
    boolean notices(@Nullable Throwable thrown) {
        if (thrown instanceof OutOfMemoryError && !ranOut) {
            ranOut = true;
            command.interrupt();
        }
        return thrown instanceof OutOfMemoryError;
    }
}
