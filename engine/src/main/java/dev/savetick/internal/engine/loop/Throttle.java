package dev.savetick.internal.engine.loop;

import dev.savetick.internal.engine.budget.Bucket;
import dev.savetick.internal.engine.budget.CoolDowns;
import dev.savetick.internal.engine.budget.Meter;
import dev.savetick.internal.engine.settings.BudgetSettings;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.model.Job;
import dev.savetick.internal.model.operation.OperationJob;
import dev.savetick.internal.model.server.ServerJob;
import dev.savetick.internal.model.session.SessionJob;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.jctools.queues.atomic.MpscUnboundedAtomicArrayQueue;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a job may start under a budget. Nobody knows in advance how many requests a job will make, so each gets an
 * allowance that a {@link Meter} enforces, and gives back what it does not use.
 */
final class Throttle {
    private static final int FIRST_ALLOWANCE = 8;

    /** What other work leaves in the bucket. */
    private static final int ROUTINE_REQUESTS = BudgetSettings.BEAT_REQUESTS + BudgetSettings.POLL_REQUESTS;

    /** Holds no more than the batches that are outstanding. */
    private final Queue<Share> ended = new MpscUnboundedAtomicArrayQueue<>(64);

    private final BudgetSettings terms;
    private final Outbox outbox;
    private final Bucket bucket;
    private final CoolDowns coolDowns;
    private final int capacity;
    private volatile long remaining;
    private volatile int players;

    /** What one batch has been granted. */
    final class Share {
        private final List<Dispatcher.Request> requests = new ArrayList<>();
        private final List<RowKey> rows = new ArrayList<>();
        private long reserved;
        private long allowance;
        private volatile @Nullable Meter meter;
        private volatile int jobsLeft;
        private boolean settled;

        /** On the worker. */
        Store metered(Store store) {
            Meter fresh = new Meter(store, allowance);
            meter = fresh;
            return fresh;
        }

        /** On the worker, before results are posted. Jobs that are held up in the game's code keep only their own part. */
        void posting(int left) {
            jobsLeft = left;
            ended.add(this);
        }
    }

    Throttle(BudgetSettings terms, Outbox outbox, long now) {
        this.terms = terms;
        this.outbox = outbox;
        bucket = new Bucket(terms, now);
        coolDowns = new CoolDowns(terms.coolDownMillis());
        capacity = terms.burst() - ROUTINE_REQUESTS;
        remaining = terms.burst();
    }

    /** Any thread. */
    long remaining() {
        return remaining;
    }

    Share newShare() {
        return new Share();
    }

    /** Outside the loop's lock, since it asks the game. */
    void countPlayers() {
        outbox.guarded(
                "The budget's player count",
                () -> players = Math.max(0, terms.players().getAsInt()));
    }

    void advance(long now) {
        bucket.fill(now, players);
        for (Share share = ended.poll(); share != null; share = ended.poll()) {
            settle(share, now);
        }
        remaining = Math.max(0, bucket.available());
    }

    /** When the keys that these jobs write will have cooled down. */
    long coolAt(List<Dispatcher.Request> together, long now) {
        return rowsOf(together).stream()
                .mapToLong(row -> coolDowns.coolAt(row, now))
                .max()
                .orElse(now);
    }

    boolean affords(List<Dispatcher.Request> together, long waitedMillis) {
        Job job = together.get(0).order().job();
        if (job instanceof ServerJob.Beat) {
            // Only failed beats can use up what is kept for them, and only a job larger than the burst can leave a
            // debt.
            return bucket.available() >= BudgetSettings.BEAT_REQUESTS || waitedMillis >= terms.beatEarnedMillis();
        }
        int kept = job instanceof ServerJob ? BudgetSettings.BEAT_REQUESTS : ROUTINE_REQUESTS;
        return bucket.available() - kept >= Math.min(capacity, allowanceOf(together));
    }

    void grant(List<Dispatcher.Request> together, Share share) {
        long allowance = allowanceOf(together);
        List<RowKey> rows = rowsOf(together);
        share.requests.addAll(together);
        share.rows.addAll(rows);
        share.allowance += allowance;
        share.reserved += Math.min(capacity, allowance);
        bucket.reserve(Math.min(capacity, allowance));
        coolDowns.begin(rows);
        remaining = Math.max(0, bucket.available());
    }

    private void settle(Share share, long now) {
        Meter meter = share.meter;
        if (share.settled) {
            return;
        } else if (share.jobsLeft > 0) {
            long kept = meter == null
                    ? share.reserved
                    : Math.min(share.reserved, meter.limitTo(share.allowance * share.jobsLeft / share.requests.size()));
            bucket.settle(share.reserved - kept, 0);
            share.reserved = kept;
            return;
        }
        share.settled = true;
        bucket.settle(share.reserved, meter == null ? share.reserved : meter.used());
        coolDowns.end(share.rows, meter == null ? share.rows : meter.written(), now);
        if (meter != null && meter.ranOut()) {
            share.requests.forEach(request -> request.entry().allowance = raised(request, share.allowance));
        }
    }

    /** Only a job that cannot be split, and has found the whole burst too small, may overdraw the budget. */
    private long raised(Dispatcher.Request request, long provedTooSmall) {
        long doubled = 2 * Math.max(FIRST_ALLOWANCE, request.entry().allowance);
        boolean divisible = request.order().job() instanceof OperationJob.Run run
                && run.operations().size() > 1;
        boolean hadItAll = provedTooSmall >= capacity && request.entry().allowance >= capacity;
        return hadItAll && !divisible ? doubled : Math.min(capacity, doubled);
    }

    /** The commits of a trade are one write, so they share one allowance. */
    private static long allowanceOf(List<Dispatcher.Request> together) {
        Job job = together.get(0).order().job();
        if (job instanceof ServerJob) {
            // The first beat also looks at those of the others.
            return job instanceof ServerJob.Beat beat
                    ? BudgetSettings.BEAT_REQUESTS + (beat.first() ? 1 : 0)
                    : BudgetSettings.POLL_REQUESTS;
        }
        return together.stream().mapToLong(it -> it.entry().allowance).reduce(FIRST_ALLOWANCE, Math::max);
    }

    private List<RowKey> rowsOf(List<Dispatcher.Request> together) {
        return terms.coolDownMillis() == 0
                ? List.of()
                : together.stream().flatMap(request -> rowOf(request).stream()).toList();
    }

    private static Optional<RowKey> rowOf(Dispatcher.Request request) {
        Job job = request.order().job();
        if (job instanceof SessionJob.Commit
                || (job instanceof SessionJob.EncodeBody encode && encode.commits())
                || job instanceof SessionJob.TakeLock
                || job instanceof SessionJob.RepeatLock) {
            return Optional.of(Keys.header(((SessionJob) job).terms().id()));
        }
        return request.entry().rowToWrite();
    }
}
