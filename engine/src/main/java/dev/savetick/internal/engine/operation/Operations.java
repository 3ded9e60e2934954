package dev.savetick.internal.engine.operation;

import dev.savetick.internal.engine.loop.Entry;
import dev.savetick.internal.engine.loop.Loop;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.engine.loop.Route;
import dev.savetick.internal.jobs.job.Operation;
import dev.savetick.internal.jobs.store.Shards;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.operation.OperationJob;
import dev.savetick.outcome.Reason;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jctools.queues.atomic.MpscUnboundedAtomicArrayQueue;
import org.jspecify.annotations.Nullable;

/** Takes operations from any thread, and sorts them into one lane for each key. */
public final class Operations extends Entry {
    public static final int MAX_PENDING = 100_000;

    /** Each busy lane needs a slot row in the store. */
    private static final int MAX_BUSY_LANES = Shards.SLOTS_EACH;

    private static final int INTAKE_PER_STEP = 256;

    private final Loop loop;
    private final Route route;
    private final long instance;
    private final Queue<PendingOperation<?>> intake = new MpscUnboundedAtomicArrayQueue<>(256);
    private final AtomicInteger pending = new AtomicInteger();
    private final Map<Object, LaneEntry> lanes = new LinkedHashMap<>();
    private final Set<LaneEntry> wantSlots = new LinkedHashSet<>();
    private final BitSet busySlots = new BitSet();
    private boolean lastJobFailed;

    public Operations(Loop loop, Route route, long instance) {
        super(route.agenda());
        this.route = route;
        this.loop = loop;
        this.instance = instance;
    }

    /** Any thread. Operations with equal lane keys run in the order of these calls. */
    public <R> LoopTicket<R> submit(Object laneKey, Operation<R> operation) {
        return submit(laneKey, operation, true);
    }

    /** As {@link #submit}, for an operation that changes nothing and so need not wait for its key's cool-down. */
    public <R> LoopTicket<R> read(Object laneKey, Operation<R> operation) {
        return submit(laneKey, operation, false);
    }

    @SuppressWarnings("NullAway") // The value of a Ticket<Void> is null.
    public static Operation<Void> returningNothing(Consumer<Transaction> change) {
        return transaction -> {
            change.accept(transaction);
            return null;
        };
    }

    private <R> LoopTicket<R> submit(Object laneKey, Operation<R> operation, boolean writes) {
        if (pending.get() >= MAX_PENDING) {
            return LoopTicket.failed(
                    loop, new Problem(Reason.FULL, MAX_PENDING + " calls are waiting for the store. Try again later."));
        }
        PendingOperation<R> next = new PendingOperation<>(laneKey, operation, writes, new LoopTicket<>(loop));
        if (!loop.admit(() -> enqueue(next))) {
            next.ticket.fail(LoopTicket.CLOSED);
        }
        return next.ticket;
    }

    /** For the loop's own tidying, whose outcome nobody needs. */
    public void chore(Object laneKey, Operation<?> operation) {
        submit(laneKey, operation);
    }

    /** Any thread. */
    public int pendingCount() {
        return pending.get();
    }

    public boolean isIdle() {
        return pending.get() == 0 && lanes.isEmpty();
    }

    /** Whether waiting longer is of little use: nothing is left, or the last job met a store error. */
    public boolean isIdleOrStuck() {
        return isIdle() || lastJobFailed;
    }

    public Loop loop() {
        return loop;
    }

    public Route route() {
        return route;
    }

    public void wakeLanes() {
        lanes.values().forEach(Entry::wake);
    }

    public void abortAll() {
        for (PendingOperation<?> next = intake.poll(); next != null; next = intake.poll()) {
            next.ticket.fail(LoopTicket.CLOSED);
        }
        lanes.values().forEach(LaneEntry::abort);
    }

    @Override
    protected long step(Moment moment) {
        for (int taken = 0; taken < INTAKE_PER_STEP; taken++) {
            PendingOperation<?> next = intake.poll();
            if (next == null) {
                return Moment.NEVER;
            }
            next.deadline = moment.now() + loop.settings().timeoutMillis();
            lanes.computeIfAbsent(next.laneKey, key -> new LaneEntry(loop, this, key))
                    .add(next);
            route.agenda().charge(1);
        }
        // To the back of the queue, behind the lanes that this step has woken.
        wake();
        return Moment.NEVER;
    }

    /** Null if all are taken; the lane is woken when one is free. */
    OperationJob.@Nullable Slot takeSlot(LaneEntry lane, int shard) {
        int index = busySlots.nextClearBit(0);
        if (index >= MAX_BUSY_LANES) {
            wantSlots.add(lane);
            return null;
        }
        wantSlots.remove(lane);
        busySlots.set(index);
        return new OperationJob.Slot(instance, shard * MAX_BUSY_LANES + index);
    }

    void returnSlot(OperationJob.Slot slot) {
        busySlots.clear(slot.index() % MAX_BUSY_LANES);
        wakeNextInLine();
    }

    void jobEnded(boolean failed) {
        lastJobFailed = failed;
    }

    void finished(int operations) {
        pending.addAndGet(-operations);
    }

    void remove(Object laneKey, LaneEntry lane) {
        if (lanes.remove(laneKey, lane) && !wantSlots.remove(lane) && busySlots.cardinality() < MAX_BUSY_LANES) {
            // It may have been woken for a slot that it no longer needs.
            wakeNextInLine();
        }
    }

    private void wakeNextInLine() {
        Iterator<LaneEntry> line = wantSlots.iterator();
        if (line.hasNext()) {
            line.next().wake();
            line.remove();
        }
    }

    private void enqueue(PendingOperation<?> operation) {
        pending.incrementAndGet();
        intake.add(operation);
        wake();
    }
}
