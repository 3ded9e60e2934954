package dev.savetick.internal.simulator;

import dev.savetick.internal.simulator.world.Trace;
import java.lang.management.ManagementFactory;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Runs many seeds, each on one thread, and adds up what they found. The sums do not depend on the number of threads. */
public final class Sweep {
    private static final int KEPT_FAILURES = 10;

    private final NavigableMap<Long, Outcome> firstFailures = new TreeMap<>();
    private final Set<Trace.Transition> transitions = new HashSet<>();
    private final Map<String, Long> probes = new TreeMap<>();
    private final Set<Long> failingSeeds = new TreeSet<>();
    private @Nullable Outcome latest;
    private long seeds;
    private long moves;
    private long hash;
    private long simulatedMillis;
    private long cpuNanos;

    private Sweep() {}

    /** {@code progress} is called after each run, by one thread at a time. */
    public static Sweep of(
            long firstSeed, long count, int threads, LongFunction<Scenario> scenarios, Consumer<Sweep> progress) {
        Sweep sweep = new Sweep();
        AtomicLong next = new AtomicLong();
        java.util.concurrent.Callable<Boolean> worker = () -> {
            for (long index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
                Outcome outcome = scenarios.apply(firstSeed + index).run();
                sweep.add(outcome, ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before, progress);
            }
            return true;
        };
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            for (Future<Boolean> done : pool.invokeAll(Collections.nCopies(threads, worker))) {
                done.get();
            }
            return sweep;
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("The simulation was interrupted.", e);
        } finally {
            next.set(count);
            pool.shutdown();
        }
    }

    public long seeds() {
        return seeds;
    }

    public long failures() {
        return failingSeeds.size();
    }

    /** In rising order. */
    public Set<Long> failingSeeds() {
        return failingSeeds;
    }

    /** The run that has just ended, for {@code progress}. */
    public Outcome latest() {
        return Objects.requireNonNull(latest);
    }

    /** How often each rare branch was reached, by name. */
    public Map<String, Long> probes() {
        return probes;
    }

    /** Those of the lowest seeds. */
    public List<Outcome> firstFailures() {
        return List.copyOf(firstFailures.values());
    }

    public long moves() {
        return moves;
    }

    public String traceHash() {
        return HexFormat.of().toHexDigits(hash);
    }

    public double simulatedSeconds() {
        return simulatedMillis / 1e3;
    }

    /** Of the simulating threads alone, without the JVM's compiler and collector threads. */
    public double cpuSeconds() {
        return cpuNanos / 1e9;
    }

    public Set<Trace.Transition> transitions() {
        return transitions;
    }

    private synchronized void add(Outcome outcome, long nanos, Consumer<Sweep> progress) {
        seeds++;
        moves += outcome.moves().size();
        hash += Trace.fold(outcome.trace().hash(), outcome.scenario().seed());
        simulatedMillis += outcome.simulatedMillis();
        cpuNanos += nanos;
        transitions.addAll(outcome.trace().transitions());
        outcome.trace().probes().forEach((name, probe) -> probes.merge(name, probe.hits(), Long::sum));
        latest = outcome;
        if (outcome.failed()) {
            failingSeeds.add(outcome.scenario().seed());
            firstFailures.put(outcome.scenario().seed(), outcome);
            if (firstFailures.size() > KEPT_FAILURES) {
                firstFailures.pollLastEntry();
            }
        }
        progress.accept(this);
    }
}
