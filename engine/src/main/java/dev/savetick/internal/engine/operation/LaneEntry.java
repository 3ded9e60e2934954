package dev.savetick.internal.engine.operation;

import dev.savetick.internal.engine.budget.Meter;
import dev.savetick.internal.engine.loop.Entry;
import dev.savetick.internal.engine.loop.Loop;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Shards;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.operation.Lane;
import dev.savetick.internal.model.operation.OperationJob;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Feeds the operations of one key through a {@link Lane}, and times them out. */
final class LaneEntry extends Entry {
    private static final int BATCH = 250;

    private final Loop loop;
    private final Operations operations;
    private final Object key;
    private final Deque<PendingOperation<?>> queue = new ArrayDeque<>(2);
    private List<PendingOperation<?>> batch = List.of();
    private OperationJob.@Nullable Slot slot;
    private Lane lane = Lane.IDLE;
    private int batchLimit = BATCH;

    LaneEntry(Loop loop, Operations operations, Object key) {
        super(operations.route().agenda());
        this.loop = loop;
        this.operations = operations;
        this.key = key;
    }

    void add(PendingOperation<?> operation) {
        queue.add(operation);
        wake();
    }

    @Override
    protected long step(Moment moment) {
        Result result = lane.attempt().resultAt(moment);
        if (result != null) {
            batchLimit = Meter.stopped(result) ? Math.max(1, batch.size() / 2) : batchLimit;
            Lane.Turn turn = lane.after(result, batch.size(), moment);
            lane = turn.next();
            operations.jobEnded(lane.trouble() != null);
            carryOut(turn.verdict());
        }
        long expiresAt = expire(moment.now());
        if (batch.isEmpty() && queue.isEmpty()) {
            operations.remove(key, this);
            return Moment.NEVER;
        }
        if (loop.storeStatus().notReady() != null || (lane.attempt().isDue(moment) && !start(moment))) {
            return expiresAt;
        }
        return Math.min(expiresAt, lane.attempt().dueAt());
    }

    @Override
    protected Optional<RowKey> rowToWrite() {
        if (lane.doubt() != null || batch.stream().noneMatch(operation -> operation.writes)) {
            return Optional.empty();
        }
        if (key instanceof ProfileId id) {
            return Optional.of(Keys.header(id));
        }
        return key instanceof RowKey row && row.table() == Table.BOARDS ? Optional.of(row) : Optional.empty();
    }

    @Override
    protected void abort() {
        batch.forEach(operation -> operation.ticket.fail(LoopTicket.CLOSED, Landing.UNKNOWN));
        queue.forEach(operation -> operation.ticket.fail(LoopTicket.CLOSED));
    }

    private boolean start(Moment moment) {
        OperationJob.Slot held = slot != null
                ? slot
                : operations.takeSlot(
                        this, key instanceof RowKey row && row.table() == Table.EXPIRING ? Shards.of(row) : 0);
        if (held == null) {
            return false;
        }
        slot = held;
        OperationJob.Doubt doubt = lane.doubt();
        if (doubt == null) {
            batch = new ArrayList<>();
            while (!queue.isEmpty() && batch.size() < (lane.singly() ? 1 : batchLimit)) {
                batch.add(queue.remove());
            }
        }
        OperationJob job = doubt != null
                ? new OperationJob.Settle(held, doubt)
                : new OperationJob.Run(
                        held, batch.stream().<JobData>map(it -> it.operation).toList());
        lane = lane.started(moment);
        loop.run(operations.route(), this, job, moment);
        return true;
    }

    private void carryOut(Lane.Verdict verdict) {
        if (verdict instanceof Lane.Undecided) {
            return;
        }
        int finished = batch.size();
        for (int at = 0; at < batch.size(); at++) {
            if (verdict instanceof Lane.Answered answered) {
                batch.get(at).answer(answered.ran().answers().get(at));
            } else if (verdict instanceof Lane.Abandoned abandoned) {
                batch.get(at).ticket.fail(abandoned.why(), abandoned.landing());
            } else if (batch.get(batch.size() - 1 - at).ticket.isPending()) {
                queue.addFirst(batch.get(batch.size() - 1 - at));
                finished--;
            }
        }
        operations.route().agenda().charge(batch.size() / 4);
        operations.finished(finished);
        batch = List.of();
        operations.returnSlot(Objects.requireNonNull(slot));
        slot = null;
    }

    /** Deadlines rise along the batch and then the queue. Returns the next one. */
    private long expire(long now) {
        for (PendingOperation<?> running : batch) {
            if (running.deadline > now) {
                return running.deadline;
            }
            running.ticket.fail(timeout(), Landing.UNKNOWN);
        }
        while (!queue.isEmpty() && queue.element().deadline <= now) {
            queue.remove().ticket.fail(timeout());
            operations.finished(1);
        }
        return queue.isEmpty() ? Moment.NEVER : queue.element().deadline;
    }

    private Problem timeout() {
        Problem cause =
                lane.trouble() != null ? lane.trouble() : loop.storeStatus().notReady();
        return cause == null
                ? new Problem(Reason.TIMED_OUT, "Timed out: the store is slow, or others keep changing the same data.")
                : new Problem(cause.reason(), "Timed out. " + cause.message());
    }
}
