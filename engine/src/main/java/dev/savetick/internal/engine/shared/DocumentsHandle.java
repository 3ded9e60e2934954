package dev.savetick.internal.engine.shared;

import dev.savetick.Ticket;
import dev.savetick.internal.engine.operation.Operations;
import dev.savetick.internal.jobs.feature.shared.ValueType;
import dev.savetick.internal.jobs.feature.shared.document.DocumentLists;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.shared.Document;
import dev.savetick.shared.Documents;
import dev.savetick.shared.Page;
import java.time.Duration;

/** One store and scope of documents. {@code cacheMillis} is 0 without a cache. */
record DocumentsHandle<T>(
        Operations operations, ReadCache cache, ValueType<T> type, String name, String scope, long cacheMillis)
        implements Documents<T> {
    @Override
    public Document<T> key(String key) {
        return new DocumentHandle<>(this, new ProfileId(ProfileId.Space.DOCUMENT, name, scope, Checks.key(key)), null);
    }

    @Override
    public Documents<T> scoped(String newScope) {
        return new DocumentsHandle<>(operations, cache, type, name, Checks.name("scope", newScope), cacheMillis);
    }

    @Override
    public Documents<T> cached(Duration maxAge) {
        long millis = Checks.millis("age of a cached read", maxAge, 0, Duration.ofMinutes(1), "a minute");
        return new DocumentsHandle<>(operations, cache, type, name, scope, millis);
    }

    @Override
    public Ticket<Page<String>> keys(String prefix, int pageSize) {
        Range keys = DocumentLists.keysStarting(name, scope, Checks.prefix(prefix));
        return new Pages<>(operations, keys, DocumentLists::keys)
                .read(Scan.first(Checks.pageSize(pageSize, Checks.DURABLE_PAGE), keys));
    }
}
