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

    /** Reads the messages that were applied between the source and the version that restored it. */
    public static Restored read(Transaction transaction, ProfileId id, Version source, long version) {
        List<Restored.Applied> undone = NamedMessageStatus.all(transaction, id).stream()
                .filter(it -> it.status().state() == MessageStatus.State.APPLIED)
                .filter(it ->
                        it.status().version() > source.number() && it.status().version() < version)
                .sorted(Comparator.comparingLong(it -> it.status().version()))
                .map(RestoreReport::undone)
                .toList();
        return new RestoreReport(source, version, undone);
    }

    private static Restored.Applied undone(NamedMessageStatus named) {
        MessageStatus status = named.status();
        return new Undone(
                named.id(),
                status.type(),
                Json.parse(status.payload()),
                named.purchase(),
                Instant.ofEpochMilli(status.atMillis()),
                status.version());
    }
}
