package dev.savetick.internal.jobs.ledger;

import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.ServerRows;
import dev.savetick.internal.jobs.operation.Refusal;
import dev.savetick.internal.jobs.operation.StaleRead;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Transaction;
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
public final class Ledger {
    /** How long a settled message's id is recognised. Receipts stay for ever. */
    public static final long REMEMBER_MILLIS = Duration.ofDays(30).toMillis();

    private static final int FORGET_AT_ONCE = 2000;

    private Ledger() {}

    /** {@code earlier} is set if the id was known, in which case nothing was sent. */
    public record Posted(String id, @Nullable LedgerEntry earlier) {}

    public static Posted post(Transaction transaction, ProfileId to, Parcel parcel, long mailboxLimit) {
        transaction.prefetch(List.of(Keys.header(to), LedgerKeys.mailbox(to)));
        if (parcel.id() != null) {
            LedgerEntry earlier = LedgerEntry.get(transaction, to, parcel.purchase(), parcel.id());
            // A rejected purchase granted nothing, so the same receipt may try again.
            if (earlier != null && !(parcel.purchase() && earlier.state() == LedgerEntry.State.REJECTED)) {
                return new Posted(parcel.id(), earlier);
            }
        }
        requireRoom(transaction, to, mailboxLimit);
        return new Posted(append(transaction, to, parcel), null);
    }

    public static void requireRoom(Transaction transaction, ProfileId to, long mailboxLimit) {
        if (Mailbox.get(transaction, to).pending(HeaderRows.get(transaction, to)) >= mailboxLimit) {
            throw new Refusal(
                    Reason.FULL, "The mailbox of " + to + " is full: " + mailboxLimit + " messages are pending.");
        }
    }

    /** Puts a letter at the end of the mailbox, whatever the limit, and returns its id. */
    public static String append(Transaction transaction, ProfileId to, Parcel parcel) {
        Header header = HeaderRows.guard(transaction, to);
        Mailbox mailbox = Mailbox.get(transaction, to);
        long sequence = mailbox.lastSequence() + 1;
        long now = transaction.nowMillis();
        String id = parcel.id() != null ? parcel.id() : Long.toString(transaction.stamp(), 36) + "-" + sequence;
        new Mailbox(sequence, mailbox.posted() + 1).put(transaction, to);
        new Letter(sequence, id, parcel.purchase(), parcel.type(), parcel.payload(), now, 0).put(transaction, to);
        new LedgerEntry(LedgerEntry.State.PENDING, sequence, parcel.type(), "", now, 0, "")
                .put(transaction, to, parcel.purchase(), id);
        ServerRows.signal(transaction, header.holder(), Signal.Kind.CHECK, to, "");
        return id;
    }

    /** Returns false if the message is unknown, settled, or claimed by the recipient. */
    public static boolean cancel(Transaction transaction, ProfileId to, String messageId) {
        LedgerEntry sent = withdraw(transaction, to, messageId);
        if (sent != null) {
            new LedgerEntry(
                            LedgerEntry.State.CANCELLED,
                            sent.sequence(),
                            sent.type(),
                            "",
                            transaction.nowMillis(),
                            0,
                            "")
                    .put(transaction, to, false, messageId);
        }
        return sent != null;
    }

    /** As {@link #cancel}; the new content goes to the end of the mailbox under the same id. */
    public static boolean replace(Transaction transaction, ProfileId to, String messageId, Parcel parcel) {
        if (withdraw(transaction, to, messageId) == null) {
            return false;
        }
        append(transaction, to, new Parcel(messageId, false, parcel.type(), parcel.payload()));
        return true;
    }

    /** Oldest first. Like a load, it passes over one whose row is damaged. */
    public static List<Letter> pending(Transaction transaction, ProfileId id) {
        return transaction.scanAll(Range.under(LedgerKeys.letters(id)), false).stream()
                .flatMap(row -> unlessDamaged(row).stream())
                .toList();
    }

    /** Gives back a letter that its owner claimed but could not apply, so that the sender can withdraw it. */
    public static boolean unclaim(Transaction transaction, ProfileId id, Letter claimed) {
        Row row = transaction.get(LedgerKeys.letter(id, claimed.sequence()));
        if (row == null || !Letter.decode(row).equals(claimed)) {
            return false;
        }
        claimed.claimedIn(0).put(transaction, id);
        return true;
    }

    /** Forgets the ids of messages that were settled long ago. */
    public static void forgetOld(Transaction transaction, ProfileId id) {
        RowKey settled = LedgerKeys.settled(id);
        Range old = new Range(settled, settled.number(transaction.nowMillis() - REMEMBER_MILLIS));
        for (Row row : transaction.scan(Scan.first(FORGET_AT_ONCE, old).withoutValues())) {
            transaction.delete(row.key());
            transaction.delete(LedgerKeys.entry(
                    id, false, row.key().after(settled.number(0)).text()));
        }
    }

    private static @Nullable LedgerEntry withdraw(Transaction transaction, ProfileId to, String messageId) {
        LedgerEntry entry = LedgerEntry.get(transaction, to, false, messageId);
        if (entry == null || entry.state() != LedgerEntry.State.PENDING) {
            return null;
        }
        Row row = transaction.get(LedgerKeys.letter(to, entry.sequence()));
        if (row == null) {
            throw new StaleRead();
        }
        Optional<Letter> letter = unlessDamaged(row);
        Header header = HeaderRows.guard(transaction, to);
        if (letter.isEmpty() && header.holder() != null) {
            throw new Refusal(
                    Reason.DAMAGED,
                    "The message is damaged, and the session that holds " + to
                            + " may have taken it before that. Try again once the profile is released.");
        }
        if (letter.isPresent() && letter.get().isClaimed(header)) {
            return null;
        }
        Mailbox mailbox = Mailbox.get(transaction, to);
        new Mailbox(mailbox.lastSequence(), mailbox.posted() - 1).put(transaction, to);
        transaction.delete(row.key());
        return entry;
    }

    private static Optional<Letter> unlessDamaged(Row row) {
        try {
            return Optional.of(Letter.decode(row));
        } catch (Refusal refusal) {
            if (refusal.problem().reason() != Reason.DAMAGED) {
                throw refusal;
            }
            return Optional.empty();
        }
    }
}
