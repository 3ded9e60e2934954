package dev.savetick.internal.jobs.feature.message;

import dev.savetick.internal.jobs.format.RowReader;
import dev.savetick.internal.jobs.format.RowWriter;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import org.jspecify.annotations.Nullable;

/**
 * The row over which senders agree on an order. Owners only read it.
 *
 * @param posted messages sent and not withdrawn; less those that the header counts as settled, the pending ones
 */
public record Mailbox(long lastSequence, long posted) {
    public static Mailbox get(Transaction transaction, ProfileId id) {
        return decode(transaction.get(MessageKeys.mailbox(id)));
    }

    public static Mailbox decode(@Nullable Row row) {
        if (row == null) {
            return new Mailbox(0, 0);
        }
        RowReader in = new RowReader(row.value(), "mailbox");
        return new Mailbox(in.number(), in.number());
    }

    public void put(Transaction transaction, ProfileId id) {
        transaction.put(
                MessageKeys.mailbox(id),
                new RowWriter().number(lastSequence).number(posted).finish());
    }

    public long pending(Header header) {
        return posted - header.settledMessages();
    }
}
