package dev.savetick.internal.jobs.feature.message;

import dev.savetick.internal.jobs.feature.profile.Retention;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.ServerRows;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.job.StaleRead;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.server.Signal;
import dev.savetick.outcome.Reason;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The sender's side. Every change guards the recipient's header, so it cannot outlive an erase, and its signal goes to
 * whoever holds the profile at that moment.
 */
public final class Messages {
    /** How long a settled message's id is recognised. Receipts stay for ever. */
    public static final long REMEMBER_MILLIS = Duration.ofDays(30).toMillis();

    private static final int FORGET_AT_ONCE = 2000;
    private static final int FORGET_EVERY = 256;

    private Messages() {}

    /** {@code earlier} is set if the id was known, in which case nothing was sent. */
    public record Posted(String id, @Nullable MessageStatus earlier) {}

    public static Posted post(Transaction transaction, ProfileId to, EncodedMessage encoded, long mailboxLimit) {
        transaction.prefetch(rowsToPost(to));
        ParkedGifts.collect(transaction, to);
        String id = encoded.id();
        MessageStatus earlier = id == null ? null : MessageStatus.get(transaction, to, encoded.purchase(), id);
        if (id != null && earlier != null && isRepeat(transaction, to, encoded.purchase(), id, earlier)) {
            return new Posted(id, earlier);
        }
        requireRoom(transaction, to, mailboxLimit);
        return new Posted(append(transaction, to, encoded), null);
    }

    static List<RowKey> rowsToPost(ProfileId to) {
        return List.of(Keys.header(to), MessageKeys.mailbox(to), MessageKeys.hasParked(to));
    }

    public static void requireRoom(Transaction transaction, ProfileId to, long mailboxLimit) {
        transaction.prefetch(rowsToPost(to));
        if (Mailbox.get(transaction, to).pending(HeaderRows.get(transaction, to)) >= mailboxLimit) {
            throw new Refusal(
                    Reason.FULL, "The mailbox of " + to + " is full: " + mailboxLimit + " messages are pending.");
        }
    }

    /** Puts a message at the end of the mailbox, whatever the limit, and returns its id. */
    public static String append(Transaction transaction, ProfileId to, EncodedMessage encoded) {
        return append(transaction, to, encoded, transaction.nowMillis());
    }

    static String append(Transaction transaction, ProfileId to, EncodedMessage encoded, long sentAtMillis) {
        Header header = HeaderRows.guard(transaction, to);
        Mailbox mailbox = Mailbox.get(transaction, to);
        long sequence = mailbox.lastSequence() + 1;
        String id = encoded.id() != null ? encoded.id() : Long.toString(transaction.stamp(), 36) + "-" + sequence;
        new Mailbox(sequence, mailbox.posted() + 1).put(transaction, to);
        StoredMessage.of(sequence, id, encoded.postedTo(transaction, to, header), sentAtMillis)
                .put(transaction, to);
        new MessageStatus(MessageStatus.State.PENDING, sequence, encoded.type(), "", sentAtMillis, 0, "")
                .put(transaction, to, encoded.purchase(), id);
        ServerRows.signal(transaction, header.holder(), Signal.Kind.CHECK, to, "");
        return id;
    }

    /** Returns false if the message is unknown, settled, or claimed by the recipient. */
    public static boolean cancel(Transaction transaction, ProfileId to, String messageId) {
        MessageStatus sent = withdraw(transaction, to, messageId);
        if (sent != null) {
            new MessageStatus(
                            MessageStatus.State.CANCELLED,
                            sent.sequence(),
                            sent.type(),
                            "",
                            transaction.nowMillis(),
                            0,
                            "")
                    .put(transaction, to, false, messageId);
            // No owner's commit may ever come for a key whose messages are all withdrawn.
            if (sent.sequence() % FORGET_EVERY == 0) {
                forgetOld(transaction, to, 0);
            }
        }
        return sent != null;
    }

    /** As {@link #cancel}; the new content goes to the end of the mailbox under the same id. */
    public static boolean replace(Transaction transaction, ProfileId to, String messageId, EncodedMessage encoded) {
        if (withdraw(transaction, to, messageId) == null) {
            return false;
        }
        append(transaction, to, encoded.withId(messageId));
        return true;
    }

    /** Oldest first. Like a load, it passes over one whose row is damaged. */
    public static List<StoredMessage> pending(Transaction transaction, ProfileId id) {
        return ParkedGifts.asIfCollected(
                        transaction, id, () -> transaction.scanAll(Range.under(MessageKeys.messages(id)), false))
                .stream()
                .flatMap(row -> StoredMessage.ifReadable(row, Messages::passOverDamage).stream())
                .toList();
    }

    /** Gives back a message that its owner claimed but could not apply, so that the sender can withdraw it. */
    public static boolean unclaim(Transaction transaction, ProfileId id, StoredMessage claimed) {
        Row row = transaction.get(MessageKeys.message(id, claimed.sequence()));
        if (row == null || !StoredMessage.decode(row).equals(claimed)) {
            return false;
        }
        claimed.claimedIn(0).put(transaction, id);
        return true;
    }

    /** Forgets old ids each hour, and faster than a commit can add new ones. */
    public static void afterCommit(
            Transaction transaction, ProfileId id, Header before, Header after, boolean newHour) {
        long settled = after.settledMessages() - before.settledMessages();
        boolean due = (newHour && before.settledMessages() > 0)
                || after.settledMessages() / FORGET_EVERY != before.settledMessages() / FORGET_EVERY;
        // The statuses of a player who has yet to join say what to add to the data from the old storage.
        if (due && !after.isOnlyPurchases()) {
            forgetOld(transaction, id, (int) settled);
        }
    }

    /** Whether the id was sent before. A late retry must not bring back a message that was cancelled. */
    private static boolean isRepeat(
            Transaction transaction, ProfileId to, boolean purchase, String id, MessageStatus earlier) {
        if (earlier.state() == MessageStatus.State.PENDING) {
            return true;
        } else if (purchase) {
            // A rejected purchase granted nothing, so the same receipt may try again.
            return earlier.state() != MessageStatus.State.REJECTED;
        }
        Header header = HeaderRows.get(transaction, to);
        // The last save would have forgotten it, but for a backlog.
        if (earlier.atMillis() < header.head().savedAtMillis() - REMEMBER_MILLIS - Retention.HOUR_MILLIS
                && !header.isOnlyPurchases()) {
            transaction.delete(
                    MessageKeys.settled(to).number(earlier.atMillis()).text(id));
            return false;
        } else if (earlier.state() == MessageStatus.State.CANCELLED) {
            throw new Refusal(
                    Reason.REFUSED,
                    "Nothing was sent: the message with the id " + Text.quote(id)
                            + " was cancelled. Give this one a new id.");
        }
        return true;
    }

    private static void forgetOld(Transaction transaction, ProfileId id, int justSettled) {
        RowKey settled = MessageKeys.settled(id);
        Range old = new Range(settled, settled.number(transaction.nowMillis() - REMEMBER_MILLIS));
        for (Row row :
                transaction.scan(Scan.first(FORGET_AT_ONCE + justSettled, old).withoutValues())) {
            transaction.delete(row.key());
            transaction.delete(MessageKeys.status(
                    id, false, row.key().after(settled.number(0)).text()));
        }
    }

    private static @Nullable MessageStatus withdraw(Transaction transaction, ProfileId to, String messageId) {
        MessageStatus status = MessageStatus.get(transaction, to, false, messageId);
        if (status == null || status.state() != MessageStatus.State.PENDING) {
            return null;
        }
        Row row = transaction.get(MessageKeys.message(to, status.sequence()));
        if (row == null) {
            throw new StaleRead();
        }
        Optional<StoredMessage> message = StoredMessage.ifReadable(row, Messages::passOverDamage);
        Header header = HeaderRows.guard(transaction, to);
        if (message.isEmpty() && header.holder() != null) {
            throw new Refusal(
                    Reason.DAMAGED,
                    "The message is damaged, and the session that holds " + to
                            + " may have taken it before that. Try again once the profile is released.");
        }
        if (message.isPresent() && message.get().isClaimed(header)) {
            return null;
        }
        Mailbox mailbox = Mailbox.get(transaction, to);
        new Mailbox(mailbox.lastSequence(), mailbox.posted() - 1).put(transaction, to);
        transaction.delete(row.key());
        return status;
    }

    /** A message of a newer format is intact, so a sender must not pass over it or withdraw it unseen. */
    private static void passOverDamage(Refusal refusal) {
        if (refusal.problem().reason() != Reason.DAMAGED) {
            throw refusal;
        }
    }
}
