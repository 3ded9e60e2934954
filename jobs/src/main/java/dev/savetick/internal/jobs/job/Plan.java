package dev.savetick.internal.jobs.job;

import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.model.Result;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a job has decided after its reads: a result, or a write and how to read the answer to it. */
public record Plan(@Nullable Write write, Function<WriteResult, Result> then) {
    public static Plan answer(Result result) {
        return new Plan(null, unused -> result);
    }

    /** For a write that is harmless if it lands unnoticed, so that an unknown outcome is just a failure. */
    public static Plan writing(Transaction transaction, Result ifApplied) {
        if (!transaction.changesAnything()) {
            return answer(ifApplied);
        }
        return new Plan(transaction.toWrite(), written -> switch (written.status()) {
            case APPLIED -> ifApplied;
            case CONFLICT -> new Result.Conflict();
            case FAILED, UNKNOWN -> Failures.of(written);
        });
    }

    /** Plans each item, sends all their writes to the store together, and returns a result for each. */
    public static <I> List<Result> runAll(List<I> items, Store store, Function<I, Plan> planner) {
        List<Plan> plans = new ArrayList<>(items.size());
        List<Write> writes = new ArrayList<>(items.size());
        Result outage = null;
        for (I item : items) {
            Plan plan;
            try {
                // After one failed read the rest would only wait for their own timeouts.
                plan = outage != null ? answer(outage) : planner.apply(item);
            } catch (StoreException e) {
                outage = e.isPermanent() ? null : Failures.of(e, false);
                plan = answer(Failures.of(e, false));
            } catch (Refusal refusal) {
                plan = answer(new Result.Rejected(refusal.problem()));
            } catch (StaleRead stale) {
                plan = answer(new Result.Conflict());
            }
            plans.add(plan);
            if (plan.write != null) {
                writes.add(plan.write);
            }
        }
        Iterator<WriteResult> written = (writes.isEmpty() ? List.<WriteResult>of() : store.write(writes)).iterator();
        List<Result> results = new ArrayList<>(plans.size());
        plans.forEach(plan -> results.add(plan.then.apply(plan.write == null ? WriteResult.APPLIED : written.next())));
        return results;
    }
}
