package dev.savetick.internal.engine.loop;

import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.job.Planning;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.model.Priority;
import dev.savetick.internal.model.Reply;
import dev.savetick.internal.model.Result;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Jobs of one class that go to the store together. */
public final class Batch {
    private final List<Order> orders = new ArrayList<>();
    private final List<Entry> entries = new ArrayList<>();
    private final AtomicInteger outstanding;
    private final BitSet posted = new BitSet();

    final Throttle.@Nullable Share share;

    Batch(AtomicInteger outstanding, Throttle.@Nullable Share share) {
        this.share = share;
        this.outstanding = outstanding;
    }

    public List<Order> orders() {
        return Collections.unmodifiableList(orders);
    }

    /** Whether it belongs on the lane that saves cannot clog. */
    public boolean isUrgent() {
        return orders.get(0).job().priority() == Priority.HEARTBEAT;
    }

    /** The store on which to run the jobs: this one, or under a budget a meter around it. Any thread. */
    public Store metered(Store store) {
        return share == null ? store : share.metered(store);
    }

    /** Leaves results for a later tick to find. Any thread. Those that are {@link Planning#ELSEWHERE} come in another call. */
    public synchronized void post(List<Result> results) {
        int before = posted.cardinality();
        for (int at = 0; at < orders.size(); at++) {
            posted.set(at, posted.get(at) || results.get(at) != Planning.ELSEWHERE);
        }
        int fresh = posted.cardinality() - before;
        if (fresh > 0 && share != null) {
            share.posting(orders.size() - before - fresh);
        }
        for (int at = 0; at < orders.size(); at++) {
            if (results.get(at) != Planning.ELSEWHERE) {
                entries.get(at).reply(new Reply(orders.get(at).jobId(), results.get(at)));
            }
        }
        outstanding.addAndGet(-fresh);
    }

    /** As {@link #post}, for one job. */
    public void post(int position, Result result) {
        List<Result> results = new ArrayList<>(Collections.nCopies(orders.size(), Planning.ELSEWHERE));
        results.set(position, result);
        post(results);
    }

    /** Any thread. Tells a job's entry which of the game's callbacks holds it up, until its next result. */
    public synchronized void waitsFor(int position, String callback) {
        if (!posted.get(position)) {
            entries.get(position).slowCallback = callback;
        }
    }

    void add(Dispatcher.Request request) {
        orders.add(request.order());
        entries.add(request.entry());
    }

    int size() {
        return orders.size();
    }
}
