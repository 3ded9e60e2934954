package dev.savetick.internal.jobs.job;

import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.Text;
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A batch on its way to the store. One thread usually plans every item and then sends all the writes. When the game's code
 * holds that thread up, others join in: each takes the items that nobody has begun, and sends the plans that are ready.
 */
public final class Planning<I> {
    /** Stands for the result that another thread gives. */
    public static final Result ELSEWHERE = new Result() {};

    private final List<I> items;
    private final Store store;
    private final Function<I, Plan> planner;
    private final AtomicInteger next = new AtomicInteger();
    private final Queue<Planned> ready = new ConcurrentLinkedQueue<>();
    private volatile @Nullable Result outage;

    private record Planned(int position, Plan plan) {}

    Planning(List<I> items, Store store, Function<I, Plan> planner) {
        this.items = items;
        this.store = store;
        this.planner = planner;
    }

    /** Whether one more thread would find something to do. */
    public boolean needsHelp() {
        return next.get() < items.size() || !ready.isEmpty();
    }

    /** Plans until no item is left, and then sends what is ready. */
    public List<Result> work() {
        WorkerThread worker = Thread.currentThread() instanceof WorkerThread it ? it : null;
        for (int at = next.getAndIncrement(); at < items.size(); at = next.getAndIncrement()) {
            if (worker == null) {
                ready.add(new Planned(at, plan(at)));
            } else {
                planOn(worker, at);
            }
        }
        return sendReady();
    }

    public List<Result> sendReady() {
        List<Planned> taken = new ArrayList<>(items.size());
        List<Write> writes = new ArrayList<>(items.size());
        for (Planned planned = ready.poll(); planned != null; planned = ready.poll()) {
            taken.add(planned);
            if (planned.plan.write() != null) {
                writes.add(planned.plan.write());
            }
        }
        Iterator<WriteResult> written = (writes.isEmpty() ? List.<WriteResult>of() : store.write(writes)).iterator();
        List<Result> results = new ArrayList<>(Collections.nCopies(items.size(), ELSEWHERE));
        for (Planned planned : taken) {
            WriteResult answer = planned.plan.write() == null ? WriteResult.APPLIED : written.next();
            results.set(planned.position, planned.plan.then().apply(answer));
        }
        return results;
    }

    I item(int position) {
        return items.get(position);
    }

    private void planOn(WorkerThread worker, int position) {
        worker.begin(this, position);
        Plan plan;
        try {
            plan = plan(position);
        } catch (Throwable thrown) {
            plan = Plan.answer(Failures.unexpected(thrown, false));
        }
        if (worker.end()) {
            ready.add(new Planned(position, plan));
        }
    }

    private Plan plan(int position) {
        Result failed = outage;
        try {
            // After one failed read the rest would only wait for their own timeouts.
            return failed != null ? Plan.answer(failed) : planner.apply(items.get(position));
        } catch (StoreException e) {
            outage = e.isPermanent() ? null : Failures.of(e, false);
            return Plan.answer(Failures.of(e, false));
        } catch (Refusal refusal) {
            return Plan.answer(new Result.Rejected(refusal.problem()));
        } catch (StaleRead stale) {
            return Plan.answer(new Result.Conflict());
        } catch (Postponement crowded) {
            return Plan.answer(new Result.Postponed(new Problem(Reason.TIMED_OUT, Text.describe(crowded))));
        }
    }
}
