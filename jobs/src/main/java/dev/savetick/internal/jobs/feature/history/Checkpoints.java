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

/** Keeps the version with which a minute, a session, an hour or a day ended, and once an hour thins the older ones. */
public final class Checkpoints {
    private Checkpoints() {}

    public static boolean startsNewHour(ProfileId id, Head previous, long nowMillis) {
        return ends(Retention.HOUR_MILLIS, id, previous.savedAtMillis(), nowMillis);
    }

    public static boolean endsHourOrDay(ProfileId id, long savedAtMillis, long nextAtMillis) {
        return ends(Retention.HOUR_MILLIS, id, savedAtMillis, nextAtMillis) || endsDay(savedAtMillis, nextAtMillis);
    }

    /** Whether a save at that time keeps the version that it replaces. {@code afterLogout} says that another session saved that. */
    public static boolean keeps(ProfileId id, Head previous, long nowMillis, Retention retention, boolean afterLogout) {
        long savedAt = previous.savedAtMillis();
        return previous.exists()
                && ((retention.minutelyForMillis() > 0
                                && (afterLogout || ends(Retention.MINUTE_MILLIS, id, savedAt, nowMillis)))
                        || (retention.keepsCheckpoints() && startsNewHour(id, previous, nowMillis))
                        || (retention.dailyForMillis() > 0 && endsDay(savedAt, nowMillis)));
    }

    static void advance(
            Transaction transaction, ProfileId id, Head previous, Retention retention, boolean afterLogout) {
        Row ended = keeps(id, previous, transaction.nowMillis(), retention, afterLogout)
                ? transaction.get(Keys.recentVersion(id, previous.slot()))
                : null;
        if (startsNewHour(id, previous, transaction.nowMillis())) {
            thin(transaction, id, previous, retention);
        }
        if (ended != null) {
            transaction.put(Keys.checkpoint(id, previous.version(), previous.savedAtMillis()), ended.value());
        }
    }

    /** Each key's hours start at a minute of their own, so profiles are not all thinned at once. Minutes end together, so a rollback to one splits no trade. */
    private static boolean ends(long periodMillis, ProfileId id, long savedAtMillis, long nextAtMillis) {
        long shift = Math.floorMod(id.key().hashCode() * 0x9E3779B9L, Retention.HOUR_MILLIS)
                / Retention.MINUTE_MILLIS
                * Retention.MINUTE_MILLIS;
        return (savedAtMillis + shift) / periodMillis < (nextAtMillis + shift) / periodMillis;
    }

    private static boolean endsDay(long savedAtMillis, long nextAtMillis) {
        return savedAtMillis / Retention.DAY_MILLIS < nextAtMillis / Retention.DAY_MILLIS;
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
                boolean stays = age < retention.minutelyForMillis()
                        || (age < retention.hourlyForMillis()
                                && (retention.minutelyForMillis() == 0
                                        || ends(Retention.HOUR_MILLIS, id, savedAt, newer)))
                        || (age < retention.dailyForMillis() && endsDay(savedAt, newer));
                newer = savedAt;
                if (!stays) {
                    transaction.delete(row.key());
                }
            }
        }
    }
}
