package dev.savetick.internal.jobs.feature.everyone;

import dev.savetick.internal.jobs.feature.admin.StoredRows;
import dev.savetick.internal.jobs.feature.erasure.Erasure;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.feature.message.MessageStatus;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.List;

/** Erases those who have not been seen since a time. The write depends on the header, so a player who returns meanwhile is spared. */
public record Purging(long sinceMillis) implements Task {
    @Override
    public int cost() {
        return 10;
    }

    @Override
    public Outcome run(Transaction transaction, ProfileId id, Header header) {
        if (!header.head().exists()) {
            return Outcome.of(id, Fate.EMPTY);
        }
        if (header.holder() != null || header.lastSeenMillis() >= sinceMillis) {
            return Outcome.of(id, Fate.SKIPPED);
        }
        // A purchase that comes meanwhile does not move the header. It changes this row, or else outlives the erasure.
        transaction.prefetch(List.of(MessageKeys.mailbox(id)));
        boolean paid = transaction.scanAll(Range.under(MessageKeys.statuses(id, true)), false).stream()
                .map(MessageStatus::decode)
                .anyMatch(it -> it.state() == MessageStatus.State.PENDING || it.atMillis() >= sinceMillis);
        if (paid) {
            return Outcome.of(id, Fate.SKIPPED);
        }
        Erasure.takeAway(transaction, StoredRows.read(transaction, id, true));
        return Outcome.of(id, Fate.CHANGED);
    }
}
