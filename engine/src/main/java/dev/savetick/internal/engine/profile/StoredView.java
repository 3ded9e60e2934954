package dev.savetick.internal.engine.profile;

import dev.savetick.Metadata;
import dev.savetick.View;
import dev.savetick.internal.jobs.feature.history.StoredVersion;
import dev.savetick.internal.jobs.feature.message.AppliedMessages;
import dev.savetick.internal.jobs.feature.message.DecodedMessage;
import dev.savetick.internal.jobs.feature.message.Mailbox;
import dev.savetick.internal.jobs.feature.message.Mending;
import dev.savetick.internal.jobs.feature.message.Messages;
import dev.savetick.internal.jobs.feature.message.ParkedGifts;
import dev.savetick.internal.jobs.feature.message.StoredMessage;
import dev.savetick.internal.jobs.feature.profile.Basis;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.job.StaleRead;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A {@link View}, read without the lock. */
public record StoredView<T>(T data, Metadata metadata) implements View<T> {
    public static <T> Optional<View<T>> read(Transaction transaction, ProfileId id, StoredType<T> storedType) {
        Header header = HeaderRows.get(transaction, id);
        StoredVersion version = StoredVersion.ifSaved(transaction, id, header);
        if (version == null) {
            return Optional.empty();
        }
        return Optional.of(new StoredView<>(
                storedType.decode(version.json(), version.level()).value(), new HeaderMetadata(header)));
    }

    static <T> Optional<View<T>> readWithPending(Transaction transaction, ProfileId id, StoredType<T> storedType) {
        return ParkedGifts.asIfCollected(transaction, id, () -> withPending(transaction, id, storedType));
    }

    private static <T> Optional<View<T>> withPending(Transaction transaction, ProfileId id, StoredType<T> storedType) {
        Header header = HeaderRows.get(transaction, id);
        // As text, so that a large profile is never held as two trees.
        Map.Entry<MigrationLevel, byte[]> version = StoredVersion.ifSaved(
                        transaction,
                        id,
                        header,
                        row -> Map.entry(row.body().level(), Bodies.text(transaction, id, row.body())))
                .orElse(null);
        List<StoredMessage> messages = Messages.pending(transaction, id);
        if (Mailbox.get(transaction, id).pending(header) != messages.size() && transaction.hasMoved(Keys.header(id))) {
            throw new StaleRead();
        }
        if (messages.isEmpty()) {
            return read(transaction, id, storedType);
        }
        Mending.Loaded<T> loaded = version == null
                ? null
                : Mending.load(storedType, version.getValue(), version.getKey(), Mending.mailboxOf(transaction, id));
        Basis basis = version == null || loaded == null
                ? storedType.migrations().usualBasis()
                : loaded.decoded()
                        .basis(
                                List.of(),
                                loaded.decoded().level().equals(version.getKey())
                                        ? null
                                        : Basis.beforeMigration(loaded.decoded().level()));
        List<DecodedMessage> decoded = messages.stream()
                .filter(message -> loaded == null || !loaded.edits().contains(message))
                .map(message -> DecodedMessage.prepare(message, storedType, basis))
                .toList();
        Object value = AppliedMessages.inOrder(
                        decoded,
                        loaded == null
                                ? storedType.newProfile()
                                : loaded.decoded().value())
                .after();
        return Optional.of(new StoredView<>(storedType.type().cast(value), new HeaderMetadata(header)));
    }
}
