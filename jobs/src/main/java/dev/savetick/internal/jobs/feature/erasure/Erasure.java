package dev.savetick.internal.jobs.feature.erasure;

import dev.savetick.internal.jobs.feature.action.Actions;
import dev.savetick.internal.jobs.feature.admin.StoredRows;
import dev.savetick.internal.jobs.feature.history.Versions;
import dev.savetick.internal.jobs.feature.index.Claims;
import dev.savetick.internal.jobs.feature.shared.leaderboard.Mirror;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.ServerRows;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Head;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.Lock;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.server.Signal;
import dev.savetick.outcome.Reason;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One atomic write that also moves the fence, so no late write and no recovery file can bring anything back. */
public final class Erasure {
    private static final List<Table> CONTENT = List.of(Table.VERSIONS, Table.FRAGMENTS, Table.LEDGER);

    private Erasure() {}

    /** Returns whether there was anything to erase. It works on a damaged or missing header too. */
    public static boolean erase(Transaction transaction, ProfileId id) {
        Row row = transaction.get(Keys.header(id));
        Header header = headerOf(row);
        boolean anything = header.head().exists() || header.holder() != null || hasRows(transaction, id);
        if (row == null && !anything) {
            return false;
        }
        // A load that puts the key on a board restamps this row, and so cannot slip in after the boards were read.
        Row current = header.head().exists()
                ? transaction.get(Keys.recentVersion(id, header.head().slot()))
                : null;
        if (current != null) {
            transaction.guard(current.key());
        }
        CONTENT.forEach(table -> transaction.clear(Range.under(Keys.in(table, id))));
        if (row == null || HeaderRows.readable(row).isEmpty()) {
            searchUserIndex(transaction, id);
        }
        leaveTombstone(transaction, id, header);
        return anything;
    }

    /** For a key that moves. Only these rows go, each on the condition that it is as it was read, so no message is lost on the way. */
    public static void takeAway(Transaction transaction, StoredRows rows) {
        CONTENT.forEach(table -> rows.in(table).forEach(row -> transaction.delete(row.key())));
        leaveTombstone(transaction, rows.id(), rows.header());
    }

    private static void leaveTombstone(Transaction transaction, ProfileId id, Header header) {
        Mirror.erase(transaction, id);
        Actions.erase(transaction, id);
        Claims.get(transaction, id).erase(transaction, id);
        transaction.delete(Keys.request(id));
        Versions.index(transaction, id, header.labels().userIds(), List.of());
        HeaderRows.put(transaction, id, header.erased());
        ServerRows.signal(transaction, header.holder(), Signal.Kind.CHECK, id, "");
    }

    /** Whether anything but a header is stored. */
    public static boolean hasRows(Transaction transaction, ProfileId id) {
        return CONTENT.stream()
                .anyMatch(table -> !transaction
                        .scan(Scan.first(1, Range.under(Keys.in(table, id))).withoutValues())
                        .isEmpty());
    }

    /** Only the header says which user ids lead here. Without it, the whole index has to be read. */
    private static void searchUserIndex(Transaction transaction, ProfileId id) {
        RowKey index = RowKey.in(Table.USERS);
        Range userIds =
                new Range(Range.under(Keys.user("")).to(), Range.under(index).to());
        for (Row row : transaction.scanAll(userIds, true)) {
            if (row.key().equals(Keys.with(Keys.user(row.key().after(index).text()), id))) {
                transaction.delete(row.key());
            }
        }
    }

    private static Header headerOf(@Nullable Row row) {
        if (row == null) {
            return Header.ABSENT;
        }
        try {
            return HeaderRows.decode(row);
        } catch (Refusal refusal) {
            if (refusal.problem().reason() != Reason.DAMAGED) {
                throw refusal;
            }
            return new Header(row.stamp(), Lock.NEVER_TAKEN, Head.NONE, 0, 0, 0, false, Labels.NONE);
        }
    }
}
