package dev.savetick.internal.jobs.feature.message;

import dev.savetick.internal.jobs.format.RowReader;
import dev.savetick.internal.jobs.format.RowWriter;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.ProfileId;
import org.jspecify.annotations.Nullable;

/**
 * What became of an id. It outlives the message, so that a repeat is recognised.
 *
 * @param atMillis when it was sent, or once it is settled, when that was
 * @param version the version that holds its effect, or 0
 * @param note why it was rejected
 * @param sentAtMillis of one that an owner has settled; 0 if that is not known
 */
public record MessageStatus(
        State state,
        long sequence,
        String type,
        String payload,
        long atMillis,
        long version,
        String note,
        long sentAtMillis) {
    public MessageStatus(
            State state, long sequence, String type, String payload, long atMillis, long version, String note) {
        this(state, sequence, type, payload, atMillis, version, note, 0);
    }

    /** Stored by position: add to the end only. */
    public enum State {
        PENDING,
        APPLIED,
        REJECTED,
        CANCELLED
    }

    public static @Nullable MessageStatus get(
            Transaction transaction, ProfileId id, boolean purchase, String messageId) {
        Row row = transaction.get(MessageKeys.status(id, purchase, messageId));
        return row == null ? null : decode(row);
    }

    public static MessageStatus decode(Row row) {
        RowReader in = new RowReader(row.value(), "message status");
        State state = State.values()[in.smallNumber()];
        return new MessageStatus(
                state, in.number(), in.text(), in.text(), in.number(), in.number(), in.text(), in.numberOrZero());
    }

    @SuppressWarnings("EnumOrdinal") // The order is part of the stored format.
    public void put(Transaction transaction, ProfileId id, boolean purchase, String messageId) {
        RowWriter out = new RowWriter()
                .number(state.ordinal())
                .number(sequence)
                .text(type)
                .text(payload);
        out.number(atMillis).number(version).text(note);
        transaction.put(
                MessageKeys.status(id, purchase, messageId),
                (sentAtMillis == 0 ? out : out.number(sentAtMillis)).finish());
        if (!purchase && state != State.PENDING) {
            transaction.put(MessageKeys.settled(id).number(atMillis).text(messageId), new byte[0]);
        }
    }
}
