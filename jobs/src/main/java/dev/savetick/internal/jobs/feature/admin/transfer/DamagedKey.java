package dev.savetick.internal.jobs.feature.admin.transfer;

import dev.savetick.internal.jobs.feature.admin.StoredRows;
import dev.savetick.internal.jobs.feature.erasure.Erasure;
import dev.savetick.internal.jobs.feature.history.Versions;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Lock;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.List;

/**
 * The rows of a damaged profile or document, byte for byte. Leaving it out of an export would make its player look new in
 * the next database; this way it is still refused there, and can still be restored.
 */
public record DamagedKey(ProfileId id, List<Row> rows) implements ImportItem {
    public static final List<Table> TABLES = List.of(Table.HEADERS, Table.VERSIONS, Table.FRAGMENTS, Table.LEDGER);

    public static DamagedKey of(StoredRows stored) {
        return new DamagedKey(
                stored.id(),
                stored.all().stream().map(row -> under(Lock.NEVER_TAKEN, row)).toList());
    }

    @Override
    public ProfileId owner() {
        return id;
    }

    @Override
    public List<RowKey> firstReads() {
        return List.of(Keys.header(id));
    }

    @Override
    public long bytes() {
        return rows.stream().mapToLong(row -> row.value().length + ROW_BYTES).sum();
    }

    /** It never replaces anything, whatever was asked. */
    @Override
    public Outcome write(Transaction transaction, boolean overwrite) {
        Row stored = transaction.get(Keys.header(id));
        Header found = HeaderRows.readable(stored).orElse(null);
        if (found == null || found.head().exists() || found.holder() != null || Erasure.hasRows(transaction, id)) {
            return Outcome.SKIPPED;
        }
        Header taken = found.takenBy(null, found.lock().request(), transaction.nowMillis());
        HeaderRows.put(transaction, id, taken);
        for (Row row : rows) {
            if (row.key().equals(Keys.header(id))) {
                transaction.put(
                        row.key(), taken.fence(), under(taken.lock(), row).value());
                HeaderRows.readable(row)
                        .ifPresent(it -> Versions.index(
                                transaction, id, List.of(), it.labels().userIds()));
            } else {
                transaction.put(row.key(), row.value());
            }
        }
        return new Outcome(Fate.IMPORTED, "It was damaged when it was exported, and still is. Restore or erase it.");
    }

    /** Changes the lock of a readable header, and leaves any other row as it is. */
    private static Row under(Lock lock, Row row) {
        if (row.key().table() != Table.HEADERS) {
            return row;
        }
        return HeaderRows.readable(row)
                .map(it -> new Header(
                        0,
                        lock,
                        it.head(),
                        it.createdAtMillis(),
                        it.loadCount(),
                        it.settledMessages(),
                        true,
                        it.labels()))
                .map(it -> new Row(row.key(), row.stamp(), HeaderRows.encode(it)))
                .orElse(row);
    }
}
