package dev.savetick.internal.jobs.feature.message;

import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.RowReader;
import dev.savetick.internal.jobs.format.RowWriter;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A pending message, edit or purchase.
 *
 * @param claimedEpoch an owner claims a message before it applies it in memory. While that owner holds the lock, the
 *     sender can no longer replace or cancel it, which gives their race one winner.
 * @param origin only an edit has one
 */
public record StoredMessage(
        long sequence,
        String id,
        boolean purchase,
        String type,
        String payload,
        long sentAtMillis,
        long claimedEpoch,
        EditOrigin origin) {
    public StoredMessage(
            long sequence,
            String id,
            boolean purchase,
            String type,
            String payload,
            long sentAtMillis,
            long claimedEpoch) {
        this(sequence, id, purchase, type, payload, sentAtMillis, claimedEpoch, EditOrigin.UNKNOWN);
    }

    static StoredMessage of(long sequence, String id, EncodedMessage encoded, long sentAtMillis) {
        return new StoredMessage(
                sequence, id, encoded.purchase(), encoded.type(), encoded.payload(), sentAtMillis, 0, encoded.origin());
    }

    public EncodedMessage encoded() {
        return new EncodedMessage(id, purchase, type, payload, origin);
    }

    /** Throws {@link IllegalArgumentException} unless it holds a sound edit. */
    public Edit edit() {
        return Edit.fromJson(Json.parse(payload));
    }

    public boolean isEdit() {
        return type.equals(EncodedMessage.EDIT_TYPE);
    }

    public StoredMessage claimedIn(long epoch) {
        return new StoredMessage(sequence, id, purchase, type, payload, sentAtMillis, epoch, origin);
    }

    public boolean isClaimed(Header header) {
        return header.holder() != null && claimedEpoch == header.epoch();
    }

    public void put(Transaction transaction, ProfileId profile) {
        transaction.put(MessageKeys.message(profile, sequence), encode());
    }

    public byte[] encode() {
        RowWriter out = new RowWriter();
        writeTo(out);
        return origin.writeTo(out).finish();
    }

    public static StoredMessage decode(Row row) {
        RowReader in = new RowReader(row.value(), "message");
        StoredMessage it = readFrom(in);
        return new StoredMessage(
                it.sequence,
                it.id,
                it.purchase,
                it.type,
                it.payload,
                it.sentAtMillis,
                it.claimedEpoch,
                EditOrigin.readFrom(in));
    }

    public void writeTo(RowWriter out) {
        out.number(sequence)
                .text(id)
                .flag(purchase)
                .text(type)
                .text(payload)
                .number(sentAtMillis)
                .number(claimedEpoch);
    }

    public static StoredMessage readFrom(RowReader in) {
        return new StoredMessage(in.number(), in.text(), in.flag(), in.text(), in.text(), in.number(), in.number());
    }

    /** Empty, with the cause passed to {@code unreadable}, if the row is damaged or of a newer format. */
    public static Optional<StoredMessage> ifReadable(Row row, Consumer<Refusal> unreadable) {
        try {
            return Optional.of(decode(row));
        } catch (Refusal refusal) {
            unreadable.accept(refusal);
            return Optional.empty();
        }
    }
}
