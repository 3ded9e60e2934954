package dev.savetick.internal.simulator.hosts;

import dev.savetick.Event;
import dev.savetick.Ticket;
import dev.savetick.internal.engine.EngineBuilder;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.model.Job;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.simulator.faults.Network;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Machine;
import dev.savetick.internal.simulator.world.RunningJob;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.Setup;
import dev.savetick.internal.simulator.world.Tampering;
import dev.savetick.internal.simulator.world.Trace;
import dev.savetick.internal.simulator.world.Violation;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Two servers with the default settings and no fault by chance, so that each call has one right outcome and a known cost. */
public final class QuietWorld implements Workload {
    static final int TICK_MILLIS = 50;
    static final int CALL_MILLIS = 300;
    static final int SAVE_MILLIS = 500;
    static final int HAND_OVER_MILLIS = 3 * 780;

    public final World inner;
    final Server first;
    final Server second;
    public final List<Event> events = new ArrayList<>();

    /** The batches that were answered since the engines became ready, heartbeats and polls apart. */
    final List<RunningJob> batches = new ArrayList<>();

    private final World outer;
    private final Consumer<EngineBuilder> settings;

    public QuietWorld(World outer) {
        this(outer, builder -> {}, Tampering.NONE);
    }

    QuietWorld(World outer, Consumer<EngineBuilder> settings, Tampering tampering) {
        this.settings = settings;
        this.outer = outer;
        inner = new World(
                new Setup(2, 0, TICK_MILLIS, 0, 0, Setup.Tuning.DEFAULTS),
                outer.random().nextLong(),
                new Trace(false),
                tampering);
        inner.connectThrough(new Network(inner));
        inner.add(this);
        first = inner.addMachine("first").start();
        second = inner.addMachine("second").start();
        inner.runFor(CALL_MILLIS);
        batches.clear();
    }

    @Override
    public void configure(Machine machine, EngineBuilder builder) {
        settings.accept(builder);
    }

    @Override
    public void event(Server server, Event event) {
        events.add(event);
    }

    @Override
    public void answered(RunningJob job, List<Result> results) {
        if (!job.isRoutine()) {
            batches.add(job);
        }
    }

    public <R> R await(Ticket<R> ticket) {
        return await("a call", HAND_OVER_MILLIS, ticket);
    }

    <R> R await(String what, long millis, Ticket<R> ticket) {
        within(what, millis, () -> !ticket.isPending());
        return ticket.value();
    }

    public void within(String what, long millis, BooleanSupplier isOver) {
        boolean over = inner.runUntil(isOver, millis);
        Violation violation = inner.violation();
        if (violation != null) {
            outer.fail(violation.invariant(), violation.detail());
        }
        require(over, Invariant.ON_TIME, "After " + millis + " ms, an engine still owes " + what);
    }

    /** The ticket must end in this way, with a message that holds the cause. */
    void expect(Ticket.Status status, Reason reason, String cause, long millis, Ticket<?> ticket) {
        within("the outcome " + reason, millis, () -> !ticket.isPending());
        require(
                ticket.status() == status
                        && ticket.failure()
                                .filter(it -> it.reason() == reason
                                        && String.valueOf(it.getMessage()).contains(cause))
                                .isPresent(),
                Invariant.OUTCOMES_ARE_TRUE,
                "A call that had to be " + status + " as " + reason + ", for " + Text.quote(cause) + ", is " + ticket);
    }

    public void expectFailure(Reason reason, String cause, Ticket<?> ticket) {
        expect(Ticket.Status.FAILED, reason, cause, SAVE_MILLIS, ticket);
    }

    Stream<RunningJob> batchesOf(Class<? extends Job> kind) {
        return batches.stream().filter(it -> kind.isInstance(it.first()));
    }

    /** Behind the engines' backs. */
    void put(RowKey key, byte[] value) {
        inner.database().truth().write(Write.of(Mutation.put(key, Mutation.ANY, 1, value)));
    }

    long rowsIn(RowKey prefix) {
        return inner.database().truth().count(Range.under(prefix));
    }

    public void require(boolean holds, Invariant invariant, String otherwise) {
        outer.require(holds, invariant, () -> otherwise + ".");
    }
}
