package dev.savetick.internal.engine.purchase;

import dev.savetick.Receipt;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.feature.message.MessageStatus;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.ProfileId;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** A {@link Receipt}. */
public record GrantedReceipt(String id, String type, Json product, Instant grantedAt, long version) implements Receipt {
    public static List<Receipt> all(Transaction transaction, ProfileId profile) {
        RowKey prefix = MessageKeys.statuses(profile, true);
        return transaction.scanAll(Range.under(prefix), false).stream()
                .map(row -> Map.entry(row.key().after(prefix).text(), MessageStatus.decode(row)))
                .filter(receipt -> receipt.getValue().state() == MessageStatus.State.APPLIED)
                .sorted(Map.Entry.comparingByValue(Comparator.comparingLong(MessageStatus::sequence)))
                .map(receipt -> of(receipt.getKey(), receipt.getValue()))
                .toList();
    }

    private static Receipt of(String id, MessageStatus status) {
        return new GrantedReceipt(
                id,
                status.type(),
                Json.parse(status.payload()),
                Instant.ofEpochMilli(status.atMillis()),
                status.version());
    }
}
