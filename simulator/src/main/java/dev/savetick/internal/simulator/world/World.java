package dev.savetick.internal.simulator.world;

import dev.savetick.internal.jobs.job.Order;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The clock, the queue of what happens next, and everything that lives in one run. One thread only. */
public final class World {
    private final java.util.PriorityQueue<Due> queue = new java.util.PriorityQueue<>();
    private final List<Machine> machines = new ArrayList<>();
    private final List<Workload> workloads = new ArrayList<>();
    private final Setup setup;
    private final SplittableRandom random;
    private final Trace trace;
    private final Tampering tampering;
    private final Database database;
    private final long seed;
    private final Calm calm = new Calm(this);
    private Link link = Link.PERFECT;
    private @Nullable Violation violation;
    private boolean onGameThread;
    private boolean trading;
    private long now;
    private long scheduled;

    private record Due(long at, long sequence, Runnable event) implements Comparable<Due> {
        @Override
        public int compareTo(Due other) {
            return at != other.at ? Long.compare(at, other.at) : Long.compare(sequence, other.sequence);
        }
    }

    public World(Setup setup, long seed, Trace trace, Tampering tampering) {
        this.setup = setup;
        this.trace = trace;
        this.tampering = tampering;
        this.seed = seed;
        random = new SplittableRandom(seed);
        database = new Database(this);
    }

    public void add(Workload workload) {
        workloads.add(workload);
    }

    public Machine addMachine(String name) {
        Machine machine = new Machine(this, machines.size(), name);
        machines.add(machine);
        return machine;
    }

    public void connectThrough(Link newLink) {
        link = newLink;
    }

    /** True time, in milliseconds since the run began. */
    public long now() {
        return now;
    }

    public void after(long millis, Runnable event) {
        queue.add(new Due(now + millis, scheduled++, event));
    }

    /** Stops early at a violation. */
    public void runFor(long millis) {
        long end = now + millis;
        while (violation == null && !queue.isEmpty() && queue.element().at <= end) {
            Due next = queue.remove();
            now = next.at;
            guarded(next.event);
        }
        now = violation == null ? Math.max(now, end) : now;
    }

    /** Looks once a tick, and returns whether the condition came true in time. */
    public boolean runUntil(BooleanSupplier condition, long withinMillis) {
        for (long deadline = now + withinMillis; violation == null; runFor(setup.tickMillis())) {
            if (condition.getAsBoolean()) {
                return true;
            } else if (now >= deadline) {
                break;
            }
        }
        return false;
    }

    public void guarded(Runnable event) {
        try {
            event.run();
        } catch (RuntimeException e) {
            onGameThread = false;
            fail(
                    Invariant.NOTHING_THROWS,
                    e + " at " + Stream.of(e.getStackTrace()).limit(6).toList());
        }
    }

    /** Runs what a host does on its game thread, where nothing may be slow. */
    public void onGameThread(Runnable hostCode) {
        boolean outer = onGameThread;
        onGameThread = true;
        hostCode.run();
        onGameThread = outer;
    }

    /** Runs a trade, whose call tries the new parts of its profiles on their serialisers. */
    public <R> R trading(Supplier<R> call) {
        trading = true;
        R result = call.get();
        trading = false;
        return result;
    }

    public void requireMaySerialise(String what) {
        if (!trading) {
            requireOffGameThread(what);
        }
    }

    Workload.@Nullable Hold holdOf(Order order) {
        for (Workload workload : workloads) {
            Workload.Hold hold = workload.holds(order);
            if (hold != null) {
                return hold;
            }
        }
        return null;
    }

    public void requireOffGameThread(String slowWork) {
        if (onGameThread) {
            fail(Invariant.TICK_NEVER_WAITS, slowWork + " on the game thread.");
        }
    }

    public void require(boolean holds, Invariant invariant, Supplier<String> detail) {
        if (!holds && violation == null) {
            fail(invariant, detail.get());
        }
    }

    /** Recorded rather than thrown, since the engine would catch it on the way out of a callback. */
    public void fail(Invariant invariant, String detail) {
        if (violation == null) {
            violation = new Violation(invariant, now, detail);
        }
    }

    public @Nullable Violation violation() {
        return violation;
    }

    public Machine machine(Move move) {
        return machines.get(move.server() % machines.size());
    }

    public List<Machine> machines() {
        return machines;
    }

    public List<Workload> workloads() {
        return workloads;
    }

    public Setup setup() {
        return setup;
    }

    public RandomGenerator random() {
        return random;
    }

    /** Chance that depends only on the seed, the time and the place, so that dropping a move leaves the rest as it was. */
    SplittableRandom luck(Machine machine, long purpose) {
        return new SplittableRandom(Trace.fold(
                Trace.fold(Trace.fold(Trace.fold(0, seed), now), machine.index()), purpose));
    }

    public Calm calm() {
        return calm;
    }

    /** Ask for it when the workload is made, so that a branch which is never reached shows as 0. */
    public Probe probe(String name) {
        return trace.probes().computeIfAbsent(name, unseen -> new Probe());
    }

    public Trace trace() {
        return trace;
    }

    public Database database() {
        return database;
    }

    Link link() {
        return link;
    }

    Tampering tampering() {
        return tampering;
    }
}
