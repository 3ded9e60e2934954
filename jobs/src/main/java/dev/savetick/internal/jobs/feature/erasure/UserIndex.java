package dev.savetick.internal.jobs.feature.erasure;

import dev.savetick.internal.jobs.feature.admin.StoredRows;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Transaction;
import java.util.List;
import java.util.Objects;

/** Finds and erases the profiles and documents that carry a user id. */
public final class UserIndex {
    private UserIndex() {}

    /** The headers. One that is damaged cannot deny the index, so it counts. */
    public static List<Row> find(Transaction transaction, String userId) {
        RowKey prefix = Keys.user(userId);
        List<RowKey> headers = transaction.scanAll(Range.under(prefix), true).stream()
                .map(row -> Keys.header(Keys.profileId(row.key().after(prefix))))
                .toList();
        transaction.prefetch(headers);
        return headers.stream()
                .map(key -> Objects.requireNonNullElse(transaction.get(key), new Row(key, 0, new byte[0])))
                .filter(row -> HeaderRows.readable(row)
                        .map(it -> it.labels().userIds().contains(userId))
                        .orElse(true))
                .toList();
    }

    /** Erases them all in one write, and returns their headers as they were. */
    public static List<Row> erase(Transaction transaction, String userId) {
        List<Row> headers = find(transaction, userId);
        headers.forEach(header -> Erasure.erase(transaction, StoredRows.idOf(header)));
        return headers;
    }
}
