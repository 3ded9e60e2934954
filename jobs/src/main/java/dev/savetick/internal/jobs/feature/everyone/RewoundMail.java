package dev.savetick.internal.jobs.feature.everyone;

import dev.savetick.internal.jobs.feature.history.NamedMessageStatus;
import dev.savetick.internal.jobs.feature.message.Mailbox;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.feature.message.MessageStatus;
import dev.savetick.internal.jobs.feature.message.Messages;
import dev.savetick.internal.jobs.feature.message.ParkedGifts;
import dev.savetick.internal.jobs.feature.message.Resent;
import dev.savetick.internal.jobs.feature.message.StoredMessage;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Puts a key's mailbox back as it was at a time, so that a gift is neither lost nor doubled when its giver goes back too. Purchases were paid for, and stay. */
record RewoundMail(Transaction transaction, ProfileId id, String run, long sinceMillis) {
    /** Takes out what was sent since, and keeps it for an undo. Returns whether there was any. */
    boolean withdraw(Header header) {
        while (ParkedGifts.collect(transaction, id)) {
            // It moves a few at a time.
        }
        List<StoredMessage> late = Mailbox.get(transaction, id).pending(header) == 0
                ? List.of()
                : Messages.pending(transaction, id).stream()
                        .filter(it -> !it.purchase() && it.sentAtMillis() > sinceMillis)
                        .toList();
        for (StoredMessage message : late) {
            Messages.cancel(transaction, id, message.id());
            transaction.put(MessageKeys.dealtWith(id, run).number(message.sequence()), message.encode());
        }
        return !late.isEmpty();
    }

    /** Sends again what was pending at that time, and has been withdrawn by a run since. */
    boolean putBack(@Nullable String undoneRun) {
        if (transaction.get(MessageKeys.mailbox(id)) == null) {
            return false;
        }
        boolean any = false;
        for (Row row : transaction.scanAll(MessageKeys.dealtWith(id), false)) {
            String by = row.key().after(MessageKeys.dealtWith(id).from()).text();
            Mark mark = row.key().equals(MessageKeys.dealtWith(id, by)) ? null : Mark.get(transaction, id, by);
            if (mark != null && mark.atMillis() > sinceMillis) {
                StoredMessage message = StoredMessage.decode(row);
                if (message.sentAtMillis() <= sinceMillis || by.equals(undoneRun)) {
                    Resent.post(transaction, id, message, 0, 0);
                    any = true;
                }
            }
        }
        return any;
    }

    /** What was sent before that time, and applied after the version that is put back, becomes pending again. The copy counts as sent now, so a later rollback to before this one takes it out, and goes by the original. */
    void sendAgain(long source, long replaced, List<String> notes) {
        for (NamedMessageStatus named : applied(transaction, id, it -> it.version() > source)) {
            long sentAt = named.status().sentAtMillis();
            if (!named.purchase() && sentAt == 0) {
                notes.add("Undid the message " + describe(named)
                        + ". When it was sent is not recorded, so it is not sent again.");
            } else if (!named.purchase() && sentAt <= sinceMillis) {
                Resent.post(transaction, id, named.asMessage(), named.status().version(), replaced);
            }
        }
    }

    static List<String> purchases(Transaction transaction, ProfileId id, Predicate<MessageStatus> isUndone) {
        return applied(transaction, id, isUndone).stream()
                .filter(NamedMessageStatus::purchase)
                .map(it -> "Undid the purchase " + describe(it) + ".")
                .toList();
    }

    private static List<NamedMessageStatus> applied(
            Transaction transaction, ProfileId id, Predicate<MessageStatus> wanted) {
        return transaction.get(MessageKeys.mailbox(id)) == null
                ? List.of()
                : NamedMessageStatus.all(transaction, id).stream()
                        .filter(it -> it.status().state() == MessageStatus.State.APPLIED && wanted.test(it.status()))
                        .toList();
    }

    private static String describe(NamedMessageStatus named) {
        return Text.quote(named.id()) + " of type " + Text.quote(named.status().type()) + ", applied at "
                + Instant.ofEpochMilli(named.status().atMillis()) + ": "
                + named.status().payload();
    }
}
