package dev.savetick.internal.jobs.feature.history;

import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.feature.message.MessageStatus;
import dev.savetick.internal.jobs.feature.message.StoredMessage;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A message's status together with the id that its key holds. */
public record NamedMessageStatus(String id, boolean purchase, MessageStatus status) {
    /** Of one that is settled, since only then does the status hold the payload. */
    public StoredMessage asMessage() {
        return new StoredMessage(
                status.sequence(), id, purchase, status.type(), status.payload(), status.atMillis(), 0);
    }

    /** Messages and purchases, in the order in which they were sent. */
    public static List<NamedMessageStatus> all(Transaction transaction, ProfileId profile) {
        return among(
                Stream.of(false, true)
                        .flatMap(purchases ->
                                transaction
                                        .scanAll(Range.under(MessageKeys.statuses(profile, purchases)), false)
                                        .stream())
                        .toList(),
                profile);
    }

    /** The statuses among a profile's message rows, in the order in which they were sent. */
    public static List<NamedMessageStatus> among(List<Row> rows, ProfileId profile) {
        List<NamedMessageStatus> entries = new ArrayList<>();
        for (boolean purchases : List.of(false, true)) {
            RowKey prefix = MessageKeys.statuses(profile, purchases);
            Range range = Range.under(prefix);
            rows.stream()
                    .filter(row -> range.contains(row.key()))
                    .forEach(row -> entries.add(new NamedMessageStatus(
                            row.key().after(prefix).text(), purchases, MessageStatus.decode(row))));
        }
        entries.sort(Comparator.comparingLong(named -> named.status.sequence()));
        return entries;
    }
}
