package dev.savetick.internal.jobs.feature.admin.transfer;

import dev.savetick.internal.jobs.feature.history.NamedMessageStatus;
import dev.savetick.internal.jobs.feature.message.Mailbox;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.feature.message.MessageStatus;
import dev.savetick.internal.jobs.feature.message.StoredMessage;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Merges imported messages into the stored ones by id, so that nothing is delivered or granted twice. */
final class MessageImport {
    private final Transaction transaction;
    private final KeyContents contents;
    private final ProfileId id;

    MessageImport(Transaction transaction, KeyContents contents) {
        this.transaction = transaction;
        this.contents = contents;
        id = contents.id();
    }

    boolean bringsAnything() {
        return contents.settled().stream().anyMatch(it -> stored(it.purchase(), it.id()) == null)
                || contents.pending().stream().anyMatch(it -> stored(it.purchase(), it.id()) == null);
    }

    /** Counts what was applied here and not in the import. */
    long undone() {
        Set<RowKey> brought = contents.settled().stream()
                .filter(it -> it.status().state() == MessageStatus.State.APPLIED)
                .map(it -> MessageKeys.status(id, it.purchase(), it.id()))
                .collect(Collectors.toSet());
        return NamedMessageStatus.all(transaction, id).stream()
                .filter(it -> it.status().state() == MessageStatus.State.APPLIED)
                .filter(it -> !brought.contains(MessageKeys.status(id, it.purchase(), it.id())))
                .count();
    }

    /** {@code renumbered} says that the imported version numbers mean nothing here. Returns the header to commit. */
    Header write(Header base, boolean renumbered) {
        Header header = base;
        for (NamedMessageStatus named : contents.settled()) {
            header = settle(header, named, renumbered);
        }
        for (StoredMessage message : contents.pending()) {
            if (stored(message.purchase(), message.id()) == null) {
                post(header, message);
            }
        }
        return header;
    }

    private Header settle(Header header, NamedMessageStatus named, boolean renumbered) {
        MessageStatus entry = named.status();
        MessageStatus here = stored(named.purchase(), named.id());
        boolean applied = entry.state() == MessageStatus.State.APPLIED;
        if (here != null && (!applied || here.state() == MessageStatus.State.APPLIED)) {
            return header;
        }
        boolean wasPending = here != null && here.state() == MessageStatus.State.PENDING;
        long sequence = wasPending ? Objects.requireNonNull(here).sequence() : nextSequence();
        if (wasPending) {
            transaction.delete(MessageKeys.message(id, sequence));
        }
        long version = renumbered && applied ? header.head().version() : entry.version();
        new MessageStatus(
                        entry.state(),
                        sequence,
                        entry.type(),
                        entry.payload(),
                        time(entry.atMillis(), header),
                        version,
                        entry.note(),
                        entry.sentAtMillis())
                .put(transaction, id, named.purchase(), named.id());
        return header.withOneMoreSettled();
    }

    private void post(Header header, StoredMessage message) {
        long sequence = nextSequence();
        long sentAt = time(message.sentAtMillis(), header);
        new StoredMessage(
                        sequence,
                        message.id(),
                        message.purchase(),
                        message.type(),
                        message.payload(),
                        sentAt,
                        0,
                        message.origin())
                .put(transaction, id);
        new MessageStatus(MessageStatus.State.PENDING, sequence, message.type(), "", sentAt, 0, "")
                .put(transaction, id, message.purchase(), message.id());
    }

    private long nextSequence() {
        Mailbox mailbox = Mailbox.get(transaction, id);
        new Mailbox(mailbox.lastSequence() + 1, mailbox.posted() + 1).put(transaction, id);
        return mailbox.lastSequence() + 1;
    }

    /** Other libraries do not record when. */
    private long time(long millis, Header header) {
        return millis > 0 ? millis : header.head().exists() ? header.head().savedAtMillis() : transaction.nowMillis();
    }

    private @Nullable MessageStatus stored(boolean purchase, String messageId) {
        return MessageStatus.get(transaction, id, purchase, messageId);
    }
}
