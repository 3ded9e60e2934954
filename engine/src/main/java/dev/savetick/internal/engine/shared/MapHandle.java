package dev.savetick.internal.engine.shared;

import dev.savetick.Ticket;
import dev.savetick.internal.jobs.feature.shared.ValueType;
import dev.savetick.internal.jobs.job.Operation;
import dev.savetick.shared.ExpiringMap;
import dev.savetick.shared.Page;
import dev.savetick.shared.SortKey;
import dev.savetick.shared.Sorted;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** An {@link ExpiringMap}. */
record MapHandle<T>(SortedMapHandle<T> entries) implements ExpiringMap<T> {
    @Override
    public Ticket<Optional<T>> get(String key) {
        return entries.operations()
                .read(
                        entries.lane(key),
                        transaction -> entries.rows()
                                .get(transaction, key)
                                .map(it -> entries.sorted(it).value()));
    }

    @Override
    public Ticket<Boolean> set(String key, T value, Duration timeToLive) {
        return entries.set(key, value, SortKey.none(), timeToLive);
    }

    @Override
    public Ticket<Optional<T>> update(String key, Duration timeToLive, Function<Optional<T>, Optional<T>> function) {
        Objects.requireNonNull(function, "function");
        Operation<Optional<Sorted<T>>> update = entries.updating(
                key,
                timeToLive,
                old -> ValueType.change(function, old.map(Sorted::value))
                        .map(value -> Sorted.of(value, SortKey.none())));
        return entries.operations()
                .submit(
                        entries.lane(key),
                        transaction -> update.run(transaction).map(Sorted::value));
    }

    @Override
    public Ticket<Boolean> remove(String key) {
        return entries.remove(key);
    }

    @Override
    public Ticket<Page<Map.Entry<String, T>>> list(int pageSize) {
        return entries.pages(new Bounds(false, null, null), pageSize, Sorted::value);
    }
}
