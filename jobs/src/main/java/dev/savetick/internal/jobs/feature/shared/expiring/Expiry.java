package dev.savetick.internal.jobs.feature.shared.expiring;

import dev.savetick.internal.jobs.feature.shared.IndexRows;
import dev.savetick.internal.jobs.format.RowReader;
import dev.savetick.internal.jobs.format.RowWriter;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Shards;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The index by which expired entries are swept. Every entry has a row in it, which is rewritten whenever the entry's
 * life is. Readers never rely on the sweep: they pass over what has expired.
 */
public final class Expiry {
    public static final int MAX_VALUE_BYTES = 32 * 1024;

    private static final int SWEEP_ROWS = 250;

    private Expiry() {}

    /** Deletes some of a shard's expired entries, and returns whether more may be left. */
    public static boolean sweep(Transaction transaction, int shard) {
        RowKey index = index(shard);
        List<Row> due =
                transaction.scan(Scan.first(SWEEP_ROWS, new Range(index, index.number(transaction.nowMillis() + 1))));
        for (Row row : due) {
            transaction.delete(row.key());
            rowsOf(row).forEach(transaction::delete);
        }
        return due.size() == SWEEP_ROWS;
    }

    /** The entry that a row of the index stands for, and then its companion if it has one. */
    public static List<RowKey> rowsOf(Row row) {
        byte[] key = row.key().bytes();
        RowKey entry = new RowKey(
                Table.EXPIRING, Arrays.copyOfRange(key, index(0).number(0).bytes().length, key.length));
        return Stream.concat(Stream.of(entry), companion(row).stream()).toList();
    }

    /** {@code companion} is a second row to delete with the entry. */
    static void schedule(Transaction transaction, RowKey entry, long expiresAt, @Nullable RowKey companion) {
        byte[] also = companion == null ? new byte[0] : companion.bytes();
        transaction.put(row(entry, expiresAt), new RowWriter().bytes(also).finish());
    }

    static void cancel(Transaction transaction, RowKey entry, long expiresAt) {
        IndexRows.delete(transaction, entry, row(entry, expiresAt));
    }

    private static Optional<RowKey> companion(Row row) {
        try {
            byte[] key = new RowReader(row.value(), "expiry").bytes();
            return key.length == 0 ? Optional.empty() : Optional.of(new RowKey(Table.EXPIRING, key));
        } catch (Refusal unreadable) {
            // One bad row must not stop the sweep for good.
            return Optional.empty();
        }
    }

    private static RowKey row(RowKey entry, long expiresAt) {
        return index(Shards.of(entry)).number(expiresAt).raw(entry.bytes());
    }

    public static RowKey index(int shard) {
        return Shards.prefix(shard).tag('x');
    }
}
