package dev.savetick.internal.engine.shared;

import dev.savetick.ProfileType;
import dev.savetick.Ticket;
import dev.savetick.data.Serializer;
import dev.savetick.internal.engine.operation.Operations;
import dev.savetick.internal.engine.profile.ProfileDefinition;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.feature.shared.ValueType;
import dev.savetick.internal.jobs.feature.shared.document.DocumentLists;
import dev.savetick.internal.jobs.feature.shared.expiring.MapRows;
import dev.savetick.internal.jobs.feature.shared.expiring.QueueRows;
import dev.savetick.internal.jobs.feature.shared.leaderboard.LeaderboardRows;
import dev.savetick.internal.jobs.format.codec.Codecs;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.shared.Documents;
import dev.savetick.shared.ExpiringMap;
import dev.savetick.shared.ExpiringQueue;
import dev.savetick.shared.ExpiringSortedMap;
import dev.savetick.shared.Leaderboard;
import dev.savetick.shared.Page;
import dev.savetick.shared.SharedData;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** An engine's {@link SharedData}. */
public final class SharedHandle implements SharedData {
    private final Operations durable;
    private final Operations expiring;
    private final ReadCache cache;
    private final Map<Class<?>, Serializer<?>> serializers;
    private final Codecs codecs;

    /** {@code expiring} is {@code durable} again, unless those structures live in Redis. */
    public SharedHandle(Operations durable, Operations expiring) {
        this(durable, expiring, new ReadCache(durable.loop().environment().clockMillis()), Map.of());
    }

    private SharedHandle(
            Operations durable, Operations expiring, ReadCache cache, Map<Class<?>, Serializer<?>> serializers) {
        this.durable = durable;
        this.expiring = expiring;
        this.cache = cache;
        this.serializers = serializers;
        codecs = new Codecs(serializers, List.of());
    }

    @Override
    public <T> Documents<T> documents(String name, Class<T> type) {
        return new DocumentsHandle<>(durable, cache, valuesOf(type), Checks.name("store name", name), "", 0);
    }

    @Override
    public <T> Documents<T> documents(ProfileType<T> type) {
        StoredType<T> storedType = ((ProfileDefinition<T>) type).storedType();
        if (!storedType.derived().isEmpty() || !storedType.handlers().isEmpty() || storedType.fallBack()) {
            throw new IllegalArgumentException(
                    "Documents have no mirrors, no messages and no fall-back on damage. Leave those out of the type.");
        }
        return new DocumentsHandle<>(durable, cache, ValueType.of(storedType), type.name(), "", 0);
    }

    @Override
    public Ticket<Page<String>> documentStores(String prefix, int pageSize) {
        Range names = DocumentLists.storesStarting(Checks.prefix(prefix));
        return new Pages<>(durable, names, DocumentLists::stores)
                .read(Scan.first(Checks.pageSize(pageSize, Checks.DURABLE_PAGE), names));
    }

    @Override
    public Leaderboard leaderboard(String name) {
        return new LeaderboardHandle(durable, new LeaderboardRows(Checks.name("board name", name), ""));
    }

    @Override
    public <T> ExpiringMap<T> map(String name, Class<T> type) {
        return new MapHandle<>(entries(name, false, type));
    }

    @Override
    public <T> ExpiringSortedMap<T> sortedMap(String name, Class<T> type) {
        return entries(name, true, type);
    }

    @Override
    public <T> ExpiringQueue<T> queue(String name, Class<T> type, Duration invisibleFor) {
        QueueRows rows =
                QueueRows.of(Checks.name("queue name", name), expiring.route().shards());
        return new QueueHandle<>(expiring, rows, valuesOf(type), Checks.lifetime("time of invisibility", invisibleFor));
    }

    @Override
    public <V> SharedData withSerializer(Class<V> type, Serializer<V> serializer) {
        Map<Class<?>, Serializer<?>> more = new HashMap<>(serializers);
        if (more.putIfAbsent(type, Objects.requireNonNull(serializer, "serializer")) != null) {
            throw new IllegalArgumentException(type.getName() + " already has a serializer.");
        }
        return new SharedHandle(durable, expiring, cache, more);
    }

    private <T> SortedMapHandle<T> entries(String name, boolean sorted, Class<T> type) {
        MapRows rows = MapRows.of(
                Checks.name("map name", name), sorted, expiring.route().shards());
        return new SortedMapHandle<>(expiring, rows, valuesOf(type));
    }

    private <T> ValueType<T> valuesOf(Class<T> type) {
        return ValueType.plain(codecs.of(type));
    }
}
