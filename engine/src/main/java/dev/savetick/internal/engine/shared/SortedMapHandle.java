package dev.savetick.internal.engine.shared;

import dev.savetick.Ticket;
import dev.savetick.internal.engine.operation.Operations;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.feature.shared.ValueType;
import dev.savetick.internal.jobs.feature.shared.expiring.Expiry;
import dev.savetick.internal.jobs.feature.shared.expiring.MapRows;
import dev.savetick.internal.jobs.job.Operation;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.shared.ExpiringSortedMap;
import dev.savetick.shared.Page;
import dev.savetick.shared.SortKey;
import dev.savetick.shared.Sorted;
import dev.savetick.shared.SortedRange;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One expiring map; an unsorted one uses it too, with no sort keys. Each key has a lane, and the pages have another. */
record SortedMapHandle<T>(Operations operations, MapRows rows, ValueType<T> type) implements ExpiringSortedMap<T> {
    @Override
    public Ticket<Optional<Sorted<T>>> get(String key) {
        return operations.read(
                lane(key), transaction -> rows.get(transaction, key).map(this::sorted));
    }

    @Override
    public Ticket<Boolean> set(String key, T value, SortKey sortKey, Duration timeToLive) {
        Sorted<T> entry = Sorted.of(type.frozen(value), sortKey);
        long life = Checks.life(timeToLive);
        return operations.submit(lane(key), transaction -> put(transaction, key, entry, null, life));
    }

    @Override
    public Ticket<Optional<Sorted<T>>> update(
            String key, Duration timeToLive, Function<Optional<Sorted<T>>, Optional<Sorted<T>>> function) {
        return operations.submit(lane(key), updating(key, timeToLive, Objects.requireNonNull(function, "function")));
    }

    @Override
    public Ticket<Boolean> remove(String key) {
        return operations.submit(lane(key), transaction -> rows.remove(transaction, key));
    }

    @Override
    public Ticket<Page<Map.Entry<String, Sorted<T>>>> range(SortedRange range, int pageSize) {
        return pages(((Bounds) range), pageSize, Function.identity());
    }

    Operation<Optional<Sorted<T>>> updating(
            String key, Duration timeToLive, Function<Optional<Sorted<T>>, Optional<Sorted<T>>> function) {
        long life = Checks.life(timeToLive);
        return transaction -> {
            Optional<MapRows.Item> old = rows.get(transaction, key);
            StoredType.Decoded<T> replaced =
                    old.map(item -> type.decode(item.json())).orElse(null);
            Optional<Sorted<T>> changed = ValueType.change(
                    function,
                    old.map(item ->
                            sorted(item, Objects.requireNonNull(replaced).value())));
            changed.ifPresent(entry -> put(transaction, key, entry, replaced, life));
            return changed;
        };
    }

    <V> Ticket<Page<Map.Entry<String, V>>> pages(Bounds bounds, int pageSize, Function<Sorted<T>, V> convert) {
        Pages<Map.Entry<String, V>> pages = new Pages<>(
                operations,
                rows.prefix(),
                (transaction, scan) ->
                        rows.page(transaction, scan).map(it -> Map.entry(it.key(), convert.apply(sorted(it)))));
        return pages.read(bounds.scan(rows, Checks.pageSize(pageSize, Checks.EXPIRING_PAGE)));
    }

    RowKey lane(String key) {
        return rows.entry(Checks.key(key));
    }

    Sorted<T> sorted(MapRows.Item item) {
        return sorted(item, type.decode(item.json()).value());
    }

    private Sorted<T> sorted(MapRows.Item item, T value) {
        return Sorted.of(value, new SortPosition(item.position()));
    }

    private boolean put(
            Transaction transaction, String key, Sorted<T> entry, StoredType.@Nullable Decoded<T> replaced, long life) {
        byte[] json =
                type.encode(entry.value(), replaced, Expiry.MAX_VALUE_BYTES).json();
        return rows.put(transaction, key, SortPosition.positionOf(entry.sortKey()), json, life);
    }
}
