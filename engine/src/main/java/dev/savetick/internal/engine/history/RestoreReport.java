package dev.savetick.internal.engine.history;

import dev.savetick.data.Json;
import dev.savetick.history.Restored;
import dev.savetick.history.Version;
import dev.savetick.internal.jobs.feature.history.NamedMessageStatus;
import dev.savetick.internal.jobs.feature.message.MessageStatus;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.ProfileId;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;

/** A {@link Restored}. */
public record RestoreReport(Version source, long version, List<Restored.Applied> appliedSince) implements Restored {
    private record Undone(String id, String type, Json payload, boolean isPurchase, Instant appliedAt, long version)
            implements Restored.Applied {}

    /** Reads what the ledger records as applied between the source and the version that restored it. */
    public static Restored read(Transaction transaction, ProfileId id, Version source, long version) {
        List<Restored.Applied> undone = NamedMessageStatus.all(transaction, id).stream()
                .filter(it -> it.entry().state() == MessageStatus.State.APPLIED)
                .filter(it ->
                        it.entry().version() > source.number() && it.entry().version() < version)
                .sorted(Comparator.comparingLong(it -> it.entry().version()))
                .map(RestoreReport::undone)
                .toList();
        return new RestoreReport(source, version, undone);
    }

    private static Restored.Applied undone(NamedMessageStatus named) {
        MessageStatus entry = named.entry();
        return new Undone(
                named.id(),
                entry.type(),
                Json.parse(entry.payload()),
                named.purchase(),
                Instant.ofEpochMilli(entry.atMillis()),
                entry.version());
    }
}
