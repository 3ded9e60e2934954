package dev.savetick.internal.jobs.feature.admin.transfer;

import dev.savetick.internal.jobs.feature.admin.Inspection;
import dev.savetick.internal.jobs.feature.admin.StoredRows;
import dev.savetick.internal.jobs.feature.history.KeptVersion;
import dev.savetick.internal.jobs.feature.history.NamedMessageStatus;
import dev.savetick.internal.jobs.feature.index.Claims;
import dev.savetick.internal.jobs.feature.index.Indexes;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.feature.message.MessageStatus;
import dev.savetick.internal.jobs.feature.message.StoredMessage;
import dev.savetick.internal.jobs.format.FragmentId;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is durable about one profile or document, without its lock.
 *
 * @param createdAtMillis 0 if it is not known
 * @param seenAtMillis likewise
 * @param editions oldest first, ending with the current version; empty if it has only been sent messages
 * @param fragments the stored values of those that the editions name
 * @param settled the messages that are no longer pending, in the order in which they were sent
 */
public record KeyContents(
        ProfileId id,
        long createdAtMillis,
        long seenAtMillis,
        long loadCount,
        Labels labels,
        List<Edition> editions,
        Map<FragmentId, byte[]> fragments,
        List<NamedMessageStatus> settled,
        List<StoredMessage> pending)
        implements ImportItem {

    /** A version and the reasons for which it is kept. It was saved at 0 if the time is not known. */
    public record Edition(
            VersionRow row,
            boolean recent,
            boolean checkpoint,
            @Nullable String label) {
        private Edition merge(Edition other) {
            return new Edition(
                    row, recent || other.recent, checkpoint || other.checkpoint, label != null ? label : other.label);
        }
    }

    /** Of rows in which {@link Inspection} has found no flaw. */
    public static KeyContents of(StoredRows rows) {
        ProfileId id = rows.id();
        Header header = rows.header();
        Map<Long, Edition> editions = new TreeMap<>();
        for (KeptVersion kept : rows.versions()) {
            Edition edition = new Edition(kept.readable(), kept.kind(id) == 's', kept.kind(id) == 'h', kept.label());
            editions.merge(kept.readable().version(), edition, Edition::merge);
        }
        return new KeyContents(
                id,
                header.createdAtMillis(),
                header.lastSeenMillis(),
                header.loadCount(),
                header.labels(),
                List.copyOf(editions.values()),
                rows.fragments(),
                NamedMessageStatus.among(rows.all(), id).stream()
                        .filter(it -> it.status().state() != MessageStatus.State.PENDING)
                        .toList(),
                Stream.of(MessageKeys.messages(id), MessageKeys.parked(id))
                        .flatMap(prefix -> rows.under(prefix).stream())
                        .map(StoredMessage::decode)
                        .toList());
    }

    public byte[] text(Edition edition) {
        return Bodies.text(edition.row().body(), fragments::get);
    }

    @Override
    public ProfileId owner() {
        return id;
    }

    @Override
    public List<RowKey> firstReads() {
        List<RowKey> keys = new ArrayList<>(List.of(
                Keys.header(id),
                Keys.recentVersion(id, 0),
                MessageKeys.mailbox(id),
                Indexes.key(id.store()),
                Claims.key(id)));
        settled.forEach(it -> keys.add(MessageKeys.status(id, it.purchase(), it.id())));
        pending.forEach(it -> keys.add(MessageKeys.status(id, it.purchase(), it.id())));
        return keys;
    }

    @Override
    public long bytes() {
        return editions.stream()
                        .mapToLong(it -> it.row().body().packed().length + ROW_BYTES)
                        .sum()
                + fragments.values().stream()
                        .mapToLong(it -> it.length + ROW_BYTES)
                        .sum()
                + settled.stream()
                        .mapToLong(it -> it.status().payload().length() + ROW_BYTES)
                        .sum()
                + pending.stream()
                        .mapToLong(it -> it.payload().length() + ROW_BYTES)
                        .sum();
    }

    @Override
    public Outcome write(Transaction transaction, boolean overwrite) {
        return new KeyImport(transaction, this).write(overwrite);
    }
}
