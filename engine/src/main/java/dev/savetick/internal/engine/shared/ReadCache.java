package dev.savetick.internal.engine.shared;

import dev.savetick.Ticket;
import dev.savetick.internal.jobs.feature.shared.ValueType;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * The latest read of each document, as its ticket. A write forgets it as it joins the document's lane, so a read that is
 * remembered always stands behind this engine's last write.
 */
final class ReadCache {
    private static final int MAX_DOCUMENTS = 1000;

    private final Map<ProfileId, Read> oldestFirst = new LinkedHashMap<>();
    private final LongSupplier clockMillis;

    private record Read(ValueType<?> type, Ticket<?> ticket, long askedAt) {}

    ReadCache(LongSupplier clockMillis) {
        this.clockMillis = clockMillis;
    }

    @SuppressWarnings("unchecked") // Reads with one value type have one type of ticket.
    synchronized <R> Ticket<R> read(ProfileId id, ValueType<?> type, long maxAgeMillis, Supplier<Ticket<R>> submit) {
        long now = clockMillis.getAsLong();
        Read known = oldestFirst.get(id);
        if (known != null
                && now - known.askedAt < maxAgeMillis
                && known.type.equals(type)
                // Readers must not share what one of them could change.
                && !type.codec().isMutable()
                && known.ticket.failure().isEmpty()) {
            return (Ticket<R>) known.ticket;
        }
        Ticket<R> ticket = forgetting(id, submit);
        oldestFirst.put(id, new Read(type, ticket, now));
        if (oldestFirst.size() > MAX_DOCUMENTS) {
            oldestFirst.remove(oldestFirst.keySet().iterator().next());
        }
        return ticket;
    }

    synchronized <R> Ticket<R> forgetting(ProfileId id, Supplier<Ticket<R>> submit) {
        oldestFirst.remove(id);
        return submit.get();
    }
}
