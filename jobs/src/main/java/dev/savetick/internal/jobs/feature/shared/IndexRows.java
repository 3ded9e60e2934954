package dev.savetick.internal.jobs.feature.shared;

import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Transaction;

/** Rows that only change together with a main row, whose stamp is the condition for all of them. */
public final class IndexRows {
    private IndexRows() {}

    /**
     * If this transaction also made the main row, nothing of it reaches the store and no condition is left. Its index rows
     * must then vanish as quietly, or they could delete those of another server's new entry.
     */
    public static void delete(Transaction transaction, RowKey main, RowKey index) {
        if (transaction.wasAbsent(main)) {
            transaction.expect(index, Mutation.ABSENT);
        }
        transaction.delete(index);
    }
}
