package dev.savetick.internal.mutants;

import java.lang.management.ManagementFactory;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Supplier;

/** Ends a run that hangs. It goes by the CPU time of the thread that made it, so a busy machine kills no mutant. */
final class CpuLimit extends TimerTask {
    private static final int LOOK_MILLIS = 500;

    private final Thread thread = Thread.currentThread();
    private long stopAtNanos = Long.MAX_VALUE;

    CpuLimit() {
        new Timer(true).schedule(this, LOOK_MILLIS, LOOK_MILLIS);
    }

    /** Throws {@link ThreadDeath} if the work takes more. */
    <R> R within(long nanos, Supplier<R> work) {
        stopAt(usedNanos() + nanos);
        try {
            return work.get();
        } finally {
            stopAt(Long.MAX_VALUE);
        }
    }

    long usedNanos() {
        return ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId());
    }

    @Override
    @SuppressWarnings({"deprecation", "removal"}) // Nothing else ends a loop, and the run's world is thrown away.
    public synchronized void run() {
        if (usedNanos() > stopAtNanos) {
            thread.stop();
        }
    }

    private synchronized void stopAt(long nanos) {
        stopAtNanos = nanos;
    }
}
