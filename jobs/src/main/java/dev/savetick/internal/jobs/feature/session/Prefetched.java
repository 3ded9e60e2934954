package dev.savetick.internal.jobs.feature.session;

import dev.savetick.internal.jobs.feature.history.KeptVersion;
import dev.savetick.internal.jobs.format.Chain;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Rows read for a whole batch in one round trip. */
final class Prefetched {
    /** A longer chain is read by its own job, which bounds what a batch holds. */
    private static final int MAX_LINKS = 64;

    private final Store store;
    private final Map<RowKey, Row> rows = new HashMap<>();
    private final IdentityHashMap<Order, List<RowKey>> keys = new IdentityHashMap<>();

    private Prefetched(Store store) {
        this.store = store;
    }

    static Prefetched read(List<Order> orders, Store store, Function<Order, List<RowKey>> keysOf) {
        return new Prefetched(store).then(orders, (order, none) -> keysOf.apply(order));
    }

    /** One more round trip, for rows that depend on those read so far. */
    Prefetched then(List<Order> orders, BiFunction<Order, Map<RowKey, Row>, List<RowKey>> keysOf) {
        List<RowKey> all = new ArrayList<>();
        for (Order order : orders) {
            List<RowKey> wanted = keysOf.apply(order, rows);
            if (!wanted.isEmpty()) {
                keys.computeIfAbsent(order, first -> new ArrayList<>(wanted.size()))
                        .addAll(wanted);
                all.addAll(wanted);
            }
        }
        if (!all.isEmpty()) {
            rows.putAll(store.read(all));
        }
        return this;
    }

    /** The rows that the current version builds on, given its own. */
    static List<RowKey> chainOf(ProfileId id, Header header, Map<RowKey, Row> rows) {
        Row row = rows.get(Keys.recentVersion(id, header.head().slot()));
        VersionRow version = row == null ? null : KeptVersion.of(row, id).content();
        Chain chain = version == null ? null : version.body().chain();
        return chain == null || chain.links() > MAX_LINKS
                ? List.of()
                : chain.allLinks().stream().map(link -> Keys.fragment(id, link)).toList();
    }

    /** A transaction that has already seen the order's rows. */
    Transaction begin(Order order) {
        return begin(List.of(order));
    }

    /** For jobs that write together. */
    Transaction begin(List<Order> together) {
        Transaction transaction = together.get(0).begin(store);
        for (Order order : together) {
            keys.getOrDefault(order, List.of()).forEach(key -> transaction.saw(key, rows.get(key)));
        }
        return transaction;
    }
}
