package dev.savetick.internal.jobs.feature.history;

import dev.savetick.internal.jobs.feature.profile.Retention;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.KeyReader;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Head;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Keeps the version with which an hour or a day ended, and once an hour thins the older ones. */
public final class Checkpoints {
    private Checkpoints() {}

    /** Each key's hours start at their own minute, so a server's profiles do not all do this work at once. */
    public static boolean startsNewHour(ProfileId id, Head previous, Head next) {
        long shift = Math.floorMod(id.key().hashCode() * 0x9E3779B9L, Retention.HOUR_MILLIS);
        return (previous.savedAtMillis() + shift) / Retention.HOUR_MILLIS
                != (next.savedAtMillis() + shift) / Retention.HOUR_MILLIS;
    }

    static void advance(Transaction transaction, ProfileId id, Head previous, Head next, Retention retention) {
        boolean endsHour = startsNewHour(id, previous, next);
        boolean isKept = endsHour
                ? retention.keepsCheckpoints()
                : retention.dailyForMillis() > 0 && endsDay(previous.savedAtMillis(), next.savedAtMillis());
        Row ended = isKept ? transaction.get(Keys.recentVersion(id, previous.slot())) : null;
        if (endsHour) {
            thin(transaction, id, previous, retention);
        }
        if (ended != null) {
            transaction.put(Keys.checkpoint(id, previous.version(), previous.savedAtMillis()), ended.value());
        }
    }

    private static boolean endsDay(long savedAtMillis, long nextAtMillis) {
        return savedAtMillis / Retention.DAY_MILLIS != nextAtMillis / Retention.DAY_MILLIS;
    }

    /** A restore or an import does not know the size of the ring, and may put the newest versions beyond its end. */
    private static boolean isRecent(
            Transaction transaction, ProfileId id, Row slot, Head previous, Retention retention) {
        Row row = transaction.get(slot.key());
        return row != null && KeptVersion.of(row, id).number(id) > previous.version() + 1 - retention.recent();
    }

    private static void thin(Transaction transaction, ProfileId id, Head previous, Retention retention) {
        RowKey prefix = Keys.in(Table.VERSIONS, id);
        List<Row> newestFirst = new ArrayList<>(transaction.scanAll(Range.under(prefix), true));
        Collections.reverse(newestFirst);
        long newer = previous.savedAtMillis();
        for (Row row : newestFirst) {
            KeyReader key = row.key().after(prefix);
            char kind = key.tag();
            long number = key.number();
            if (kind == 's' && number >= retention.recent() && !isRecent(transaction, id, row, previous, retention)) {
                transaction.delete(row.key());
            } else if (kind == 'h') {
                long savedAt = key.number();
                // It ages from when the next one took over, so a returning player's old state is not gone in an hour.
                long age = transaction.nowMillis() - newer;
                boolean endsDay = endsDay(savedAt, newer);
                newer = savedAt;
                if (age >= retention.hourlyForMillis() && !(endsDay && age < retention.dailyForMillis())) {
                    transaction.delete(row.key());
                }
            }
        }
    }
}
