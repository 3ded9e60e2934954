package dev.savetick.internal.jobs.feature.server;

import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.ServerRows;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Holder;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.server.LastBeat;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Tidying that any engine does for all. */
public final class Chores {
    /** Long enough that a server which was merely paused still finds its slots. */
    private static final long SWEEP_AFTER_MILLIS = Duration.ofHours(1).toMillis();

    private static final int ROWS_AT_ONCE = 1000;

    private Chores() {}

    /**
     * Removes the rows of engines that died long ago, and those addressed to engines that have left. The locks of an
     * engine with no heartbeat are free, so age is not enough: an outage ages every heartbeat.
     */
    public static boolean sweepDeadServers(Transaction transaction, long sweeper, Predicate<LastBeat> lapsed) {
        // Scanned first: an engine beats before it has either, so a row seen here and no heartbeat later means it is
        // gone.
        Map<Long, List<RowKey>> orphans = new TreeMap<>();
        for (RowKey prefix : List.of(Keys.SLOTS, Keys.SIGNALS)) {
            for (Row row : transaction.scan(
                    Scan.first(ROWS_AT_ONCE, Range.under(prefix)).withoutValues())) {
                orphans.computeIfAbsent(row.key().after(prefix).number(), instance -> new ArrayList<>())
                        .add(row.key());
            }
        }
        for (Row row : transaction.scanAll(Range.under(Keys.HEARTBEATS), false)) {
            LastBeat lastBeat = ServerRows.lastBeat(row);
            orphans.remove(lastBeat.instance());
            long age = transaction.nowMillis() - lastBeat.beatAtMillis();
            boolean gone =
                    !lastBeat.isDamaged() && age > lastBeat.leaseMillis() + SWEEP_AFTER_MILLIS && lapsed.test(lastBeat);
            if (lastBeat.isDamaged() || (gone && ServerRows.doubtfulBeats(row) > 0)) {
                ServerRows.mend(transaction, row, lastBeat.server(), sweeper, transaction.nowMillis());
            } else if (gone) {
                ServerJobs.removeRows(transaction, lastBeat.instance());
            }
        }
        // An engine with no heartbeat may wake before this write lands, so rows go only as they were seen.
        orphans.values().forEach(keys -> keys.forEach(transaction::delete));
        return transaction.changesAnything();
    }

    /** Unlocks a profile that names a session of this engine which no longer exists. */
    public static boolean releaseForgotten(Transaction transaction, ProfileId id, long instance, long session) {
        Header header = HeaderRows.get(transaction, id);
        Holder holder = header.holder();
        if (holder == null || holder.instance() != instance || holder.session() != session) {
            return false;
        }
        HeaderRows.put(transaction, id, header.takenBy(null, header.lock().request(), transaction.nowMillis()));
        return true;
    }
}
