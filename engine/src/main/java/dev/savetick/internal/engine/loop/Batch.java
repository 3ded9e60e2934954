package dev.savetick.internal.engine.loop;

import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.model.Priority;
import dev.savetick.internal.model.Reply;
import dev.savetick.internal.model.Result;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Jobs of one class that go to the store together. */
public final class Batch {
    private final List<Order> orders = new ArrayList<>();
    private final List<Entry> entries = new ArrayList<>();
    private final AtomicInteger outstanding;
    private final AtomicBoolean posted = new AtomicBoolean();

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

    /** Leaves a result for each order, for a later tick to find. Any thread. */
    public void post(List<Result> results) {
        boolean first = !posted.getAndSet(true);
        if (first && share != null) {
            share.end();
        }
        for (int at = 0; at < orders.size(); at++) {
            entries.get(at).reply(new Reply(orders.get(at).jobId(), results.get(at)));
        }
        if (first) {
            outstanding.addAndGet(-orders.size());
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
