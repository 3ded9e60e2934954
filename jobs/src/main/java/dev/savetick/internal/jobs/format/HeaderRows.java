package dev.savetick.internal.jobs.format;

import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Head;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Holder;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.Lock;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Headers as rows. The fence is the row's stamp. */
public final class HeaderRows {
    private HeaderRows() {}

    public static Header get(Transaction transaction, ProfileId id) {
        return decode(transaction.get(Keys.header(id)));
    }

    public static void put(Transaction transaction, ProfileId id, Header header) {
        transaction.put(Keys.header(id), header.fence(), encode(header));
    }

    /**
     * Makes the transaction conditional on the header as it is now, without getting in its owner's way. A missing header
     * is created, since only a row can be guarded.
     */
    public static Header guard(Transaction transaction, ProfileId id) {
        Header header = get(transaction, id);
        if (header.fence() == 0) {
            header = header.committed(false);
            put(transaction, id, header);
        }
        transaction.guard(Keys.header(id));
        return header;
    }

    public static byte[] encode(Header header) {
        RowWriter out = new RowWriter();
        Lock lock = header.lock();
        Holder holder = lock.holder();
        out.flag(holder != null);
        if (holder != null) {
            out.number(holder.instance()).number(holder.session()).text(holder.server());
        }
        out.number(lock.request()).each(lock.pastFences(), out::number).number(lock.erasedEpoch());
        out.number(header.head().version())
                .number(header.head().slot())
                .number(header.head().savedAtMillis());
        out.number(header.createdAtMillis()).number(header.loadCount()).number(header.settledMessages());
        out.flag(header.fragmented());
        writeLabels(out, header.labels());
        return (header.seenAtMillis() == 0 ? out : out.number(header.seenAtMillis())).finish();
    }

    public static Header decode(@Nullable Row row) {
        if (row == null) {
            return Header.ABSENT;
        }
        RowReader in = new RowReader(row.value(), "header");
        Holder holder = in.flag() ? new Holder(in.number(), in.number(), in.text()) : null;
        Lock lock = new Lock(holder, in.number(), in.each(in::number), in.number());
        Head head = new Head(in.number(), in.smallNumber(), in.number());
        return new Header(
                row.stamp(),
                lock,
                head,
                in.number(),
                in.number(),
                in.number(),
                in.flag(),
                readLabels(in),
                in.numberOrZero());
    }

    /** Empty if it is damaged, or of a newer format. */
    public static Optional<Header> readable(@Nullable Row row) {
        try {
            return Optional.of(decode(row));
        } catch (Refusal unreadable) {
            return Optional.empty();
        }
    }

    public static void writeLabels(RowWriter out, Labels labels) {
        out.each(labels.tags().entrySet(), tag -> out.text(tag.getKey()).text(tag.getValue()));
        out.each(labels.userIds(), out::text);
    }

    public static Labels readLabels(RowReader in) {
        Map<String, String> tags = new HashMap<>();
        in.each(() -> Map.entry(in.text(), in.text())).forEach(tag -> tags.put(tag.getKey(), tag.getValue()));
        List<String> userIds = in.each(in::text);
        return tags.isEmpty() && userIds.isEmpty() ? Labels.NONE : new Labels(tags, userIds);
    }
}
