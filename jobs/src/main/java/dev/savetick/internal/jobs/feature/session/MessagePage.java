package dev.savetick.internal.jobs.feature.session;

import dev.savetick.internal.jobs.feature.message.AppliedMessages;
import dev.savetick.internal.jobs.feature.message.DecodedMessage;
import dev.savetick.internal.jobs.feature.message.Mailbox;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.feature.message.ParkedGifts;
import dev.savetick.internal.jobs.feature.message.StoredMessage;
import dev.savetick.internal.jobs.feature.message.TypedStores;
import dev.savetick.internal.jobs.feature.profile.Basis;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.feature.profile.Warning;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import io.vavr.Lazy;
import java.util.ArrayList;
import java.util.List;

/**
 * The next messages of a mailbox, tried on a value and claimed. It holds a few megabytes at most, however full the mailbox.
 *
 * @param cursor the last message that was looked at
 * @param more whether the mailbox goes on after it
 */
record MessagePage(AppliedMessages messages, long cursor, boolean more) {
    private static final int BATCH_BYTES = 4 << 20;

    /** Room for a full mailbox of ordinary messages. */
    private static final int LEAST_BYTES = 1 << 20;

    private static final int FIRST_ROWS = 16;
    private static final int MOST_ROWS = 256;

    /** Reads for one session. The jobs of a batch share {@link #BATCH_BYTES}. The value has the {@code applied} edits already. */
    record Reader(
            Transaction transaction,
            ProfileId id,
            Header header,
            StoredType<?> storedType,
            Basis basis,
            int maxMessages,
            int jobs,
            List<StoredMessage> applied) {
        /** Messages that stay pending are let go of, and so do not count towards the page. */
        MessagePage after(long cursor, Object value) {
            boolean moreParked = ParkedGifts.collect(transaction, id);
            Mailbox mailbox = Mailbox.get(transaction, id);
            boolean more = mailbox.lastSequence() > cursor && mailbox.pending(header) != 0;
            MessagePage page = new MessagePage(AppliedMessages.none(value, List.of()), cursor, more);
            while (page.more && page.messages.outcomes().isEmpty()) {
                MessagePage next = read(page.cursor, value);
                page = new MessagePage(page.messages.then(next.messages), next.cursor, next.more);
            }
            applied.forEach(this::claim);
            page.messages.outcomes().forEach(outcome -> claim(outcome.message()));
            return page.more
                    ? page
                    : new MessagePage(page.messages, Math.max(page.cursor, mailbox.lastSequence()), moreParked);
        }

        private MessagePage read(long after, Object value) {
            List<DecodedMessage> decoded = new ArrayList<>();
            List<Warning> passedOver = new ArrayList<>();
            Lazy<Boolean> typed = Lazy.of(() -> TypedStores.includes(transaction, id.store()));
            long cursor = after;
            int bytesLeft = Math.max(LEAST_BYTES, BATCH_BYTES / jobs);
            int largest = 1;
            boolean more = true;
            for (int limit = FIRST_ROWS;
                    more && bytesLeft > 0 && decoded.size() < maxMessages;
                    limit = Math.min(MOST_ROWS, bytesLeft / largest + 1)) {
                Range unread = Range.under(MessageKeys.messages(id)).after(MessageKeys.message(id, cursor));
                List<Row> rows = transaction.scan(Scan.first(limit, unread));
                rows.forEach(row -> transaction.forget(row.key()));
                more = rows.size() == limit;
                for (Row row : rows) {
                    if (bytesLeft <= 0 || decoded.size() == maxMessages) {
                        more = true;
                        break;
                    }
                    cursor = row.key().after(MessageKeys.messages(id)).number();
                    bytesLeft -= row.value().length;
                    largest = Math.max(largest, row.value().length);
                    StoredMessage.ifReadable(row, refusal -> passedOver.add(stuck(refusal)))
                            .filter(message -> applied.stream().noneMatch(it -> it.sequence() == message.sequence()))
                            .ifPresent(message -> {
                                // A tool that sells must still grant what it sells.
                                if (storedType.isTool() && message.isEdit() && !message.purchase() && typed.get()) {
                                    passedOver.add(leftToGame(message));
                                } else {
                                    decoded.add(DecodedMessage.prepare(message, storedType, basis));
                                }
                            });
                }
            }
            AppliedMessages tried = AppliedMessages.savable(decoded, value, storedType, basis);
            return new MessagePage(AppliedMessages.none(value, passedOver).then(tried), cursor, more);
        }

        private void claim(StoredMessage message) {
            if (!message.isClaimed(header)) {
                message.claimedIn(header.epoch()).put(transaction, id);
                transaction.guard(Keys.header(id));
            }
        }

        private static Warning leftToGame(StoredMessage edit) {
            String why = "Edit " + Text.quote(edit.id())
                    + " stays pending for the game, which alone can check it against its type.";
            return new Warning(Warning.Kind.MESSAGE_STUCK, new Problem(Reason.REFUSED, why), edit.id());
        }

        /** A message that is damaged, or of a newer format, stays as it is. */
        private static Warning stuck(Refusal refusal) {
            Problem why = new Problem(refusal.problem().reason(), "A message stays pending. " + refusal.getMessage());
            return new Warning(Warning.Kind.MESSAGE_STUCK, why, null);
        }
    }
}
