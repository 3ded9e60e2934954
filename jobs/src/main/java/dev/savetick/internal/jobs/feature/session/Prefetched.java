package dev.savetick.internal.jobs.feature.session;

import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Transaction;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Rows read for a whole batch in one round trip. */
record Prefetched(Store store, Map<RowKey, Row> rows, Function<Order, List<RowKey>> keysOf) {
    static Prefetched read(List<Order> orders, Store store, Function<Order, List<RowKey>> keysOf) {
        return new Prefetched(
                store,
                store.read(
                        orders.stream().flatMap(it -> keysOf.apply(it).stream()).toList()),
                keysOf);
    }

    /** A transaction that has already seen the order's rows. */
    Transaction begin(Order order) {
        Transaction transaction = order.begin(store);
        keysOf.apply(order).forEach(key -> transaction.saw(key, rows.get(key)));
        return transaction;
    }
}
