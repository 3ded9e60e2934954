package dev.savetick.internal.bench;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Reads the JVM's clocks and its heap. */
final class Meters {
    private static final int WARM_UP_SLICES = 16;
    private static final long QUIET_NANOS = 50_000_000;

    private Meters() {}

    static long threadCpuNanos() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }

    /** Java's threads but the caller, and so neither the garbage collector nor the compiler. */
    static long otherThreadsCpuNanos() {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        return Arrays.stream(threads.getAllThreadIds())
                        .map(id -> Math.max(0, threads.getThreadCpuTime(id)))
                        .sum()
                - threadCpuNanos();
    }

    /** All threads, the garbage collector's and the compiler's too. */
    static long processCpuNanos() {
        return ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getProcessCpuTime();
    }

    /**
     * Repeats slices of work until the JIT compiler has little left to do, or time is up. Between slices the compiler has
     * the cores to itself: beside a few busy threads it would get a third of one.
     */
    static void warmUp(Duration atMost, Consumer<Duration> work) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        Duration slice = atMost.dividedBy(WARM_UP_SLICES);
        long end = System.nanoTime() + atMost.toNanos();
        for (int calm = 0; calm < 2 && System.nanoTime() - end < 0; ) {
            long before = compiler.getTotalCompilationTime();
            work.accept(slice);
            awaitQuiet(Duration.ofNanos(end - System.nanoTime()));
            calm = compiler.getTotalCompilationTime() - before < slice.toMillis() / 10 ? calm + 1 : 0;
        }
    }

    static long liveHeapBytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    static double secondsSince(long startNanos) {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    static void sleepUntil(long nanos) {
        Failure.ifInterrupted();
        for (long left = nanos - System.nanoTime(); left > 0; left = nanos - System.nanoTime()) {
            LockSupport.parkNanos(left);
            Failure.ifInterrupted();
        }
    }

    /** Waits for the process's other threads, above all the compiler, to fall idle. */
    static void awaitQuiet(Duration atMost) {
        long endNanos = System.nanoTime() + atMost.toNanos();
        long before;
        do {
            before = processCpuNanos();
            sleepUntil(System.nanoTime() + QUIET_NANOS);
        } while (processCpuNanos() - before > QUIET_NANOS / 2 && System.nanoTime() - endNanos < 0);
    }

    static double median(Collection<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}
