package dev.savetick.internal.jobs.feature.server;

import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.ServerRows;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.job.Plan;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.server.LastBeat;
import dev.savetick.internal.model.server.ServerJob;
import dev.savetick.internal.model.server.Signal;
import java.util.List;
import java.util.Optional;

/** Beats, listens and departs. */
public final class ServerJobs {
    private static final int SIGNALS_AT_ONCE = 1000;
    private static final int BEATS_COMPARED = 100;

    /** Two leases, in which every server that takes locks has read the clock itself. */
    private static final int DOUBTFUL_BEATS = 10;

    /** Another server may beat between our reading of the clock and of its row. */
    private static final long CLOCK_JUMP_MILLIS = 250;

    private ServerJobs() {}

    public static List<Result> run(List<Order> orders, Store store) {
        return Plan.runAll(orders, store, order -> {
            Transaction transaction = order.begin(store);
            if (order.job() instanceof ServerJob.Beat beat) {
                return beat(transaction, beat, store.nowMillis());
            }
            if (order.job() instanceof ServerJob.Listen listen) {
                return listen(store, listen);
            }
            removeRows(transaction, ((ServerJob.Depart) order.job()).instance());
            return Plan.writing(transaction, new ServerJob.Departed());
        });
    }

    static void removeRows(Transaction transaction, long instance) {
        transaction.delete(Keys.lastBeat(instance));
        transaction.clear(Range.under(Keys.SLOTS.number(instance)));
        transaction.clear(Range.under(Keys.SIGNALS.number(instance)));
    }

    private static Plan beat(Transaction transaction, ServerJob.Beat beat, long storeMillis) {
        // Reading the row makes the write conditional, so a beat that lands late cannot turn the clock back.
        RowKey lastBeat = Keys.lastBeat(beat.instance());
        transaction.prefetch(beat.first() ? List.of(lastBeat, Keys.STORE_ID) : List.of(lastBeat));
        Row own = transaction.get(lastBeat);
        // If the clock goes back and soon returns, unseen by others, this row would look to them like that of a dead
        // server.
        int doubtful = own != null
                ? doubtsAfter(own, storeMillis)
                : !beat.first()
                        ? 0
                        : transaction.scan(Scan.first(BEATS_COMPARED, Range.under(Keys.HEARTBEATS))).stream()
                                .mapToInt(other -> doubtsAfter(other, storeMillis + CLOCK_JUMP_MILLIS))
                                .max()
                                .orElse(0);
        transaction.put(lastBeat, ServerRows.lastBeat(beat.server(), beat.leaseMillis(), storeMillis, doubtful));
        return Plan.writing(transaction, new ServerJob.Beaten(storeMillis, beat.first() ? storeId(transaction) : 0));
    }

    private static int doubtsAfter(Row row, long storeMillis) {
        try {
            LastBeat before = ServerRows.lastBeat(row);
            return before.isDamaged()
                    ? 0
                    : before.beatAtMillis() > storeMillis
                            ? DOUBTFUL_BEATS
                            : Math.max(0, ServerRows.doubtfulBeats(row) - 1);
        } catch (Refusal ofALaterRelease) {
            return 0;
        }
    }

    /** The stamp of a row that the first engine ever to start wrote. */
    private static long storeId(Transaction transaction) {
        Row row = transaction.get(Keys.STORE_ID);
        if (row == null) {
            transaction.put(Keys.STORE_ID, new byte[0]);
        }
        return row == null ? transaction.stamp() : row.stamp();
    }

    /**
     * Signals count as heard whatever becomes of their deletion: hearing one twice does no harm. Each is deleted by a
     * write of its own, so that one which is renewed all the time cannot make the others pile up.
     */
    private static Plan listen(Store store, ServerJob.Listen listen) {
        List<Row> rows = store.scan(Scan.first(SIGNALS_AT_ONCE, Range.under(Keys.SIGNALS.number(listen.instance()))));
        if (!rows.isEmpty()) {
            store.write(rows.stream()
                    .map(row -> Write.of(Mutation.delete(row.key(), row.stamp())))
                    .toList());
        }
        List<Signal> signals =
                rows.stream().flatMap(row -> readable(row).stream()).toList();
        return Plan.answer(new ServerJob.Heard(signals, rows.size() == SIGNALS_AT_ONCE));
    }

    private static Optional<Signal> readable(Row row) {
        try {
            return Optional.of(ServerRows.signal(row));
        } catch (Refusal damaged) {
            return Optional.empty();
        }
    }
}
