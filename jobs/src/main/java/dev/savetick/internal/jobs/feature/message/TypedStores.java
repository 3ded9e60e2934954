package dev.savetick.internal.jobs.feature.message;

import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;

/** Tells a tool whether a game has rules for a store. An edit that broke them would lock its player out, once it was saved. */
public final class TypedStores {
    private TypedStores() {}

    /** The row that such a game writes with its first lock in the store. */
    public static RowKey key(String store) {
        return RowKey.in(Table.META).texts("typed", store);
    }

    public static boolean includes(Transaction transaction, String store) {
        return transaction.get(key(store)) != null;
    }
}
