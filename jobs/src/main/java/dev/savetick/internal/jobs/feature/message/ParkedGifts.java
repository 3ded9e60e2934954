package dev.savetick.internal.jobs.feature.message;

import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Gifts that could not go straight into a mailbox, because it was busy or unreadable. Parking one depends on no row of the
 * recipient, so it cannot hold up the giver's commit. Whoever next sends to the key or looks for its messages moves them in.
 */
public final class ParkedGifts {
    private static final int AT_ONCE = 200;

    private ParkedGifts() {}

    static void park(Transaction transaction, ProfileId to, EncodedMessage encoded) {
        // It grows with each gift, and so keeps those of one write apart and in order.
        int position = transaction.savepoint().rows().size();
        String id = Long.toString(transaction.stamp(), 36) + "-g" + position;
        transaction.put(
                MessageKeys.parked(to)
                        .number(transaction.nowMillis())
                        .number(transaction.stamp())
                        .number(position),
                StoredMessage.of(0, id, encoded, transaction.nowMillis()).encode());
        transaction.put(MessageKeys.hasParked(to), new byte[0]);
    }

    /** Returns whether more are left. Throws {@link Refusal} if the mailbox cannot be read. */
    public static boolean collect(Transaction transaction, ProfileId to) {
        if (transaction.get(MessageKeys.hasParked(to)) == null) {
            return false;
        }
        int moved = 0;
        boolean any = false;
        for (Scan page = Scan.first(AT_ONCE, Range.under(MessageKeys.parked(to))); moved < AT_ONCE; ) {
            List<Row> rows = transaction.scan(page);
            any |= !rows.isEmpty();
            moved += rows.stream()
                    .mapToInt(row -> move(transaction, to, row) ? 1 : 0)
                    .sum();
            if (rows.size() < AT_ONCE) {
                break;
            }
            page = page.beyond(rows.get(AT_ONCE - 1).key());
        }
        // Left to a later look, since each new gift renews the row and would make this write conflict.
        if (!any) {
            transaction.delete(MessageKeys.hasParked(to));
        }
        return moved >= AT_ONCE;
    }

    /** For a reader: what the mailbox would hold with them, as seen by a transaction that then changes nothing. */
    public static <R> R asIfCollected(Transaction transaction, ProfileId to, Supplier<R> read) {
        Transaction.Draft before = transaction.savepoint();
        try {
            boolean more = true;
            while (more) {
                more = collect(transaction, to);
            }
            return read.get();
        } finally {
            transaction.rollBackTo(before);
        }
    }

    /** One that cannot be read stays where it is, for {@code verify} to find. */
    private static boolean move(Transaction transaction, ProfileId to, Row row) {
        Optional<StoredMessage> gift = StoredMessage.ifReadable(row, unreadable -> {});
        gift.ifPresent(it -> {
            Messages.append(transaction, to, it.encoded(), it.sentAtMillis());
            transaction.delete(row.key());
        });
        return gift.isPresent();
    }
}
