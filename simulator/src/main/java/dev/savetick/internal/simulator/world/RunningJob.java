package dev.savetick.internal.simulator.world;

import dev.savetick.internal.engine.loop.Batch;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.job.Planning;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.model.Job;
import dev.savetick.internal.model.Result;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A batch on a simulated worker. Jobs block in store calls, and there is only one thread, so a job that has to wait is
 * unwound and later run again from its start, against the answers that it has had so far.
 */
public final class RunningJob {
    @SuppressWarnings("StaticAssignmentOfThrowable") // It has no stack trace and no other state.
    private static final Suspended SUSPENDED = new Suspended();

    private final World world;
    private final Server server;
    private final Batch batch;
    private final List<Integer> positions;
    private final List<Order> orders;
    private final long begunAt;
    private final long begunOnClock;
    private final RandomGenerator luck;
    private final boolean tearsReads;
    private final List<Object> answers = new ArrayList<>(2);
    private final Store replaying = new Replaying();
    private List<Write> writes = List.of();
    private @Nullable Supplier<?> heldBack;
    private boolean hasWritten;
    private int position;
    private boolean admitted;
    private boolean timedOut;
    private int posts;

    /** An error, so that no job catches it. */
    private static final class Suspended extends Error {
        private static final long serialVersionUID = 1;

        Suspended() {
            super(null, null, false, false);
        }
    }

    RunningJob(World world, Server server, Batch batch, List<Integer> positions, RandomGenerator luck) {
        this.positions = positions;
        orders = positions.size() == batch.orders().size()
                ? batch.orders()
                : positions.stream().map(batch.orders()::get).toList();
        this.world = world;
        this.server = server;
        this.batch = batch;
        begunAt = world.now();
        begunOnClock = machine().clockMillis();
        this.luck = luck;
        tearsReads = world.link().tearsReads(this);
    }

    public Machine machine() {
        return server.machine();
    }

    public List<Order> orders() {
        return orders;
    }

    /** All the jobs of a batch are of its class. */
    public Job first() {
        return orders().get(0).job();
    }

    public Server server() {
        return server;
    }

    /** The machine's clock at the tick that handed the batch over. */
    public long begunOnClock() {
        return begunOnClock;
    }

    /** For all that befalls this batch by chance. */
    public RandomGenerator luck() {
        return luck;
    }

    /** How many store calls have been answered. */
    public int callsMade() {
        return answers.size();
    }

    /** Whether one of them was a write. */
    public boolean hasWritten() {
        return hasWritten;
    }

    /** Those of the latest call that writes. */
    public List<Write> writes() {
        return writes;
    }

    /** Whether its results have been delivered more than once. */
    public boolean isEchoed() {
        return posts > 1;
    }

    /** Whether it is a heartbeat or a poll for signals. */
    public boolean isRoutine() {
        return batch.isUrgent();
    }

    public String describe(boolean isWrite, Link.Fate fate) {
        return "a " + (isWrite ? "write" : "read") + " of "
                + first().getClass().getSimpleName() + " "
                + fate.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    long begunAt() {
        return begunAt;
    }

    /** Lets the call that was held back reach the store. It was on the wire, so it does even if its server has died. */
    public void resume() {
        admitted = true;
        run();
    }

    void run() {
        long frozenMillis = machine().remaining(Machine.Trouble.PAUSED);
        if (!admitted && !server.isAlive()) {
            return;
        } else if (frozenMillis > 0) {
            world.after(frozenMillis, this::run);
            return;
        }
        if (!server.isAlive() && heldBack != null) {
            // Not by running the job again: that would read, and change, files that now belong to the next engine.
            answerOf(heldBack);
            heldBack = null;
            admitted = false;
            return;
        }
        position = 0;
        try {
            List<Result> results = world.tampering().run(orders, batch.metered(replaying));
            world.link().reply(this, () -> post(results));
        } catch (Suspended waiting) {
            // Whoever suspended the job has arranged for it to go on.
        }
    }

    void post(List<Result> results) {
        List<Result> all = new ArrayList<>(Collections.nCopies(batch.orders().size(), Planning.ELSEWHERE));
        for (int at = 0; at < positions.size(); at++) {
            all.set(positions.get(at), results.get(at));
        }
        batch.post(all);
        posts++;
        if (server.isAlive()) {
            world.workloads().forEach(workload -> workload.answered(this, results));
        }
    }

    @SuppressWarnings("unchecked") // A job that gets the same answers makes the same calls.
    private <R> R call(boolean isWrite, Supplier<R> perform) {
        if (position == answers.size()) {
            if (!admitted && (!server.isAlive() || !world.link().admits(this, isWrite))) {
                heldBack = perform;
                throw SUSPENDED;
            }
            heldBack = null;
            admitted = false;
            answers.add(answerOf(perform));
            waitOutTimeout();
        }
        Object answer = answers.get(position++);
        if (answer instanceof StoreException error) {
            throw error;
        }
        return (R) answer;
    }

    private Object answerOf(Supplier<?> perform) {
        try {
            return perform.get();
        } catch (StoreException error) {
            return error;
        }
    }

    /** The real stores give up after half of the default lease. */
    private void waitOutTimeout() {
        if (timedOut) {
            timedOut = false;
            world.after(world.setup().tuning().leaseMillis() / 2, this::run);
            throw SUSPENDED;
        }
    }

    private Link.Fate fate(boolean isWrite) {
        Link.Fate fate = world.link().fate(this, isWrite);
        if (fate != Link.Fate.WORKS) {
            timedOut |= fate == Link.Fate.TIMES_OUT;
            world.calm().failed(timedOut ? world.setup().tuning().leaseMillis() / 2 : 0);
            world.trace().mix(fate.name().hashCode());
            machine().note(Trace.Kind.STORE, () -> describe(isWrite, fate));
        }
        return fate;
    }

    private <R> R reading(Function<Store, R> read) {
        return call(false, () -> {
            Link.Fate fate = fate(false);
            if (fate != Link.Fate.WORKS) {
                throw server.error(fate);
            }
            return read.apply(server.connection(this));
        });
    }

    private WriteResult send(Write write) {
        Link.Fate fate = fate(true);
        return switch (fate) {
            case WORKS -> land(write);
            case FAILS, IS_REFUSED -> WriteResult.failed(server.error(fate));
            case TIMES_OUT -> WriteResult.unknown(server.error(fate));
            case LOSES_REPLY -> {
                land(write);
                yield WriteResult.unknown(server.error(fate));
            }
            case LANDS_LATE -> {
                world.link().delay(this, () -> land(write));
                yield WriteResult.unknown(server.error(fate));
            }
        };
    }

    private WriteResult land(Write write) {
        return server.connection(this)
                .write(machine().has(Machine.Trouble.LOSING_SIGNALS) ? withoutSignals(write) : write);
    }

    private static Write withoutSignals(Write write) {
        Range signals = Range.under(Keys.SIGNALS);
        return new Write(
                write.mutations().stream()
                        .filter(it -> it.action() != Mutation.Action.PUT || !signals.contains(it.key()))
                        .toList(),
                write.clears());
    }

    private final class Replaying implements Store {
        @Override
        public Map<RowKey, Row> read(Collection<RowKey> keys) {
            if (!tearsReads || keys.size() < 2) {
                return reading(store -> store.read(keys));
            }
            List<RowKey> sorted = keys.stream().sorted().toList();
            Map<RowKey, Row> rows = new HashMap<>(reading(store -> store.read(sorted.subList(0, 1))));
            rows.putAll(reading(store -> store.read(sorted.subList(1, sorted.size()))));
            return rows;
        }

        @Override
        public List<Row> scan(Scan scan) {
            return reading(store -> store.scan(scan));
        }

        @Override
        public long count(Range range) {
            return reading(store -> store.count(range));
        }

        @Override
        public List<WriteResult> write(List<Write> writes) {
            RunningJob.this.writes = writes;
            return call(true, () -> {
                hasWritten = true;
                List<WriteResult> results = new ArrayList<>(writes.size());
                writes.forEach(write -> results.add(send(write)));
                return results;
            });
        }

        @Override
        public long nowMillis() {
            return reading(Store::nowMillis);
        }

        @Override
        public void close() {}
    }
}
