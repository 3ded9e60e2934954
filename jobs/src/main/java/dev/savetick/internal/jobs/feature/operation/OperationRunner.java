package dev.savetick.internal.jobs.feature.operation;

import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.job.Failures;
import dev.savetick.internal.jobs.job.Operation;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.job.Plan;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.job.StaleRead;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.operation.OperationJob;
import dev.savetick.internal.model.operation.OperationJob.Answer;
import dev.savetick.internal.model.operation.OperationJob.Doubt;
import dev.savetick.internal.model.operation.OperationJob.Ran;
import dev.savetick.internal.model.operation.OperationJob.Run;
import dev.savetick.internal.model.operation.OperationJob.Settle;
import dev.savetick.internal.model.operation.OperationJob.Settled;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs the batches of lanes, and settles the writes whose outcome was unknown. */
public final class OperationRunner {
    private static final byte[] EMPTY = {};

    private OperationRunner() {}

    public static List<Result> run(List<Order> orders, Store store) {
        Map<RowKey, Row> slots = slots(orders, store);
        return Plan.runAll(orders, store, order -> {
            Run job = (Run) order.job();
            Transaction transaction = order.begin(store);
            Ran ran = new Ran(job.operations().stream()
                    .map(it -> answer((Operation<?>) it, transaction))
                    .toList());
            return transaction.changesAnything()
                    ? commit(transaction, slots.get(key(job.slot())), ran)
                    : Plan.answer(ran);
        });
    }

    public static List<Result> settle(List<Order> orders, Store store) {
        List<Write> fences = new ArrayList<>();
        for (Order order : orders) {
            Settle job = (Settle) order.job();
            fences.add(Write.of(Mutation.put(key(job.slot()), job.doubt().fromStamp(), order.jobId(), EMPTY)));
        }
        Iterator<WriteResult> written = store.write(fences).iterator();
        Map<RowKey, Row> slots = store.read(
                orders.stream().map(it -> key(((Settle) it.job()).slot())).toList());
        List<Result> results = new ArrayList<>();
        for (Order order : orders) {
            Settle job = (Settle) order.job();
            results.add(settled(job.doubt(), written.next(), slots.get(key(job.slot()))));
        }
        return results;
    }

    private static Result settled(Doubt doubt, WriteResult fence, @Nullable Row slot) {
        if (slot == null) {
            return new Settled(Landing.UNKNOWN);
        }
        if (slot.stamp() == doubt.fromStamp()) {
            return fence.error() == null ? new Result.Conflict() : Failures.of(fence);
        }
        return new Settled(slot.stamp() == doubt.toStamp() ? Landing.YES : Landing.NO);
    }

    private static Answer answer(Operation<?> operation, Transaction transaction) {
        Transaction.Draft before = transaction.savepoint();
        try {
            return new Answer(operation.run(transaction), null);
        } catch (StoreException | StaleRead e) {
            throw e;
        } catch (RuntimeException e) {
            transaction.rollBackTo(before);
            return new Answer(
                    null,
                    e instanceof Refusal refusal ? refusal.problem() : new Problem(Reason.INVALID, Text.describe(e)));
        }
    }

    private static Plan commit(Transaction transaction, @Nullable Row slot, Ran ran) {
        if (slot == null) {
            return Plan.answer(new Result.Conflict());
        }
        transaction.saw(slot.key(), slot);
        transaction.put(slot.key(), EMPTY);
        return new Plan(transaction.toWrite(), written -> switch (written.status()) {
            case APPLIED -> ran;
            case CONFLICT -> new Result.Conflict();
            case FAILED -> Failures.of(written);
            case UNKNOWN ->
                new Doubt(
                        slot.stamp(),
                        transaction.stamp(),
                        ran,
                        Failures.of(written).problem());
        });
    }

    /** A slot is created by a write of its own: "if absent" could hold again after the slot is swept, a stamp never. */
    private static Map<RowKey, Row> slots(List<Order> orders, Store store) {
        Map<RowKey, Row> slots = new HashMap<>(store.read(
                orders.stream().map(it -> key(((Run) it.job()).slot())).toList()));
        List<Row> missing = orders.stream()
                .map(order -> new Row(key(((Run) order.job()).slot()), Math.max(1, order.jobId() ^ 1), EMPTY))
                .filter(slot -> !slots.containsKey(slot.key()))
                .toList();
        if (missing.isEmpty()) {
            return slots;
        }
        Iterator<WriteResult> written = store.write(missing.stream()
                        .map(slot -> Write.of(Mutation.put(slot.key(), Mutation.ABSENT, slot.stamp(), EMPTY)))
                        .toList())
                .iterator();
        for (Row slot : missing) {
            WriteResult created = written.next();
            if (created.error() != null) {
                throw created.error();
            } else if (created.status() == WriteResult.Status.APPLIED) {
                slots.put(slot.key(), slot);
            }
        }
        return slots;
    }

    private static RowKey key(OperationJob.Slot slot) {
        return Keys.slot(slot.instance(), slot.index());
    }
}
