package dev.savetick.internal.engine.shared;

import dev.savetick.Ticket;
import dev.savetick.internal.engine.loop.Entry;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.engine.operation.Operations;
import dev.savetick.internal.jobs.feature.shared.expiring.Expiry;
import dev.savetick.internal.jobs.store.Shards;
import dev.savetick.internal.model.Moment;
import org.jspecify.annotations.Nullable;

/** Deletes one shard's expired entries: about once a minute, and step after step while there are more. */
public final class Sweeper extends Entry {
    private static final long INTERVAL_MILLIS = 60_000;

    private final Operations operations;
    private final int shard;
    private @Nullable LoopTicket<Boolean> sweeping;
    private long dueAt;

    private Sweeper(Operations operations, int shard) {
        super(operations.route().agenda());
        this.operations = operations;
        this.shard = shard;
        // Nothing else tries Redis at start, and a wrong login or a missing right should reach the log then.
        dueAt = shard == 0 && operations.route().shards() == Shards.ON_REDIS ? Long.MIN_VALUE : Moment.NEVER;
    }

    public static void start(Operations operations) {
        for (int shard = 0; shard < operations.route().shards(); shard++) {
            new Sweeper(operations, shard).wake();
        }
    }

    @Override
    protected long step(Moment moment) {
        if (sweeping != null && sweeping.isPending()) {
            return Moment.NEVER;
        }
        boolean more = sweeping != null && sweeping.status() == Ticket.Status.DONE && sweeping.value();
        sweeping = null;
        if (more || moment.now() >= dueAt) {
            dueAt = Moment.NEVER;
            sweeping = operations
                    .submit(Shards.prefix(shard), transaction -> Expiry.sweep(transaction, shard))
                    .waking(this);
        } else if (dueAt == Moment.NEVER) {
            // The jitter keeps servers that started together from sweeping the same rows.
            dueAt = moment.now() + INTERVAL_MILLIS / 2 + moment.fresh() % INTERVAL_MILLIS;
        }
        return dueAt;
    }
}
