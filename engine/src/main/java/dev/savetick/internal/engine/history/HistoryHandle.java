package dev.savetick.internal.engine.history;

import dev.savetick.Ticket;
import dev.savetick.data.Json;
import dev.savetick.history.Difference;
import dev.savetick.history.History;
import dev.savetick.history.Restored;
import dev.savetick.history.Version;
import dev.savetick.history.VersionView;
import dev.savetick.internal.engine.operation.Operations;
import dev.savetick.internal.engine.session.Sessions;
import dev.savetick.internal.jobs.feature.history.Archive;
import dev.savetick.internal.jobs.feature.history.KeptVersion;
import dev.savetick.internal.jobs.feature.history.StoredVersion;
import dev.savetick.internal.jobs.feature.history.VersionChoice;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * The history of a profile or a document. Each call is an operation on that key's lane.
 *
 * @param decode runs off the tick
 * @param restorer starts a restore, which is all that depends on whether the key has a lock
 */
public record HistoryHandle<T>(
        Operations operations,
        ProfileId id,
        Function<StoredVersion, T> decode,
        Function<VersionChoice, Ticket<Restored>> restorer)
        implements History<T> {

    private record Copy<T>(Version version, T data) implements VersionView<T> {}

    public static <T> History<T> of(Sessions sessions, ProfileId id, StoredType<T> storedType) {
        return new HistoryHandle<>(
                sessions.operations(),
                id,
                stored -> storedType.decode(stored.json(), stored.level()).value(),
                choice -> RestoreErrand.start(sessions, id, storedType, choice));
    }

    @Override
    public Ticket<List<Version>> list(Instant from, Instant to) {
        if (from.isAfter(to)) {
            throw new IllegalArgumentException("The range ends at " + to + ", before it starts at " + from + ".");
        }
        return operations.read(
                id,
                transaction ->
                        StoredVersion.withinOneLife(transaction, id, () -> KeptVersion.newestFirst(transaction, id))
                                .stream()
                                .map(kept -> ListedVersion.of(kept.readable(), kept.label()))
                                .filter(it -> !it.savedAt().isBefore(from)
                                        && !it.savedAt().isAfter(to))
                                .toList());
    }

    @Override
    public Ticket<Optional<VersionView<T>>> read(long version) {
        return read(new VersionChoice.Numbered(version));
    }

    @Override
    public Ticket<Optional<VersionView<T>>> readAt(Instant time) {
        return read(new VersionChoice.At(Objects.requireNonNull(time, "time")));
    }

    /** What each of many versions has at a pointer, as it is stored, for the price of one listing. It leaves out those that are gone or damaged. */
    public Ticket<Map<Long, Optional<Json>>> readEach(Set<Long> versions, String pointer) {
        return operations.read(
                id,
                transaction -> StoredVersion.withinOneLife(transaction, id, () -> {
                    Map<Long, Optional<Json>> parts = new HashMap<>();
                    for (KeptVersion kept : KeptVersion.newestFirst(transaction, id)) {
                        VersionRow row = kept.readable();
                        try {
                            if (versions.contains(row.version())) {
                                parts.put(
                                        row.version(),
                                        JsonText.parseAt(Bodies.text(transaction, id, row.body()), pointer));
                            }
                        } catch (Refusal unreadable) {
                            // One version must not hide the others. Reading it alone says what is wrong.
                        }
                    }
                    return parts;
                }));
    }

    @Override
    public Ticket<List<Difference>> compare(long from, long to) {
        return operations.read(id, transaction -> Differences.between(text(transaction, from), text(transaction, to)));
    }

    @Override
    @SuppressWarnings("NullAway") // Void has no other value.
    public Ticket<Void> pin(long version, String label) {
        Text.checkName("label", label, Archive.MAX_LABEL_BYTES);
        return operations.submit(id, transaction -> {
            Archive.pin(transaction, id, version, label);
            return null;
        });
    }

    @Override
    public Ticket<Boolean> remove(long version) {
        return operations.submit(id, transaction -> Archive.remove(transaction, id, version));
    }

    @Override
    public Ticket<Restored> restore(long version) {
        return restorer.apply(new VersionChoice.Numbered(version));
    }

    @Override
    public Ticket<Restored> restoreAt(Instant time) {
        return restorer.apply(new VersionChoice.At(Objects.requireNonNull(time, "time")));
    }

    private Ticket<Optional<VersionView<T>>> read(VersionChoice choice) {
        return operations.read(
                id,
                transaction -> Archive.find(transaction, id, choice)
                        .map(found -> new Copy<>(ListedVersion.of(found), decode.apply(found.stored()))));
    }

    private byte[] text(Transaction transaction, long version) {
        VersionRow verified = Archive.require(transaction, id, new VersionChoice.Numbered(version))
                .stored()
                .row();
        return Bodies.text(transaction, id, verified.body());
    }
}
