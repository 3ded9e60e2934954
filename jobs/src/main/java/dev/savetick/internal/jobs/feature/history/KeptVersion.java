package dev.savetick.internal.jobs.feature.history;

import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.KeyReader;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A row of a profile's history, of any of its three kinds.
 *
 * @param label set if it is pinned
 * @param content null if the row cannot be read
 */
public record KeptVersion(
        Row row, @Nullable String label, @Nullable VersionRow content) {
    /** Every row, duplicates of one version and unreadable ones included. */
    public static List<KeptVersion> allRows(Transaction transaction, ProfileId id) {
        return transaction.scanAll(Range.under(Keys.in(Table.VERSIONS, id)), false).stream()
                .map(row -> of(row, id))
                .toList();
    }

    /** The readable versions, newest first, each once and with its label if it has one. */
    public static List<KeptVersion> newestFirst(Transaction transaction, ProfileId id) {
        return newestFirst(allRows(transaction, id));
    }

    public static List<KeptVersion> newestFirst(List<KeptVersion> rows) {
        TreeMap<Long, KeptVersion> versions = new TreeMap<>(Comparator.reverseOrder());
        for (KeptVersion kept : rows) {
            if (kept.content != null) {
                versions.merge(kept.content.version(), kept, (first, second) -> first.label != null ? first : second);
            }
        }
        return List.copyOf(versions.values());
    }

    /** An unreadable row still has a number in its key, except in the ring, where this is 0. */
    public long number(ProfileId id) {
        KeyReader key = row.key().after(Keys.in(Table.VERSIONS, id));
        return content != null ? content.version() : key.tag() == 's' ? 0 : key.number();
    }

    public VersionRow readable() {
        return Objects.requireNonNull(content);
    }

    /** Whether a later release wrote it, in which case this one cannot tell which fragments it needs. */
    boolean isTooNew(ProfileId id) {
        try {
            if (content == null) {
                decode(row, id);
            }
            return false;
        } catch (Refusal refusal) {
            return refusal.problem().reason() == Reason.TOO_NEW;
        }
    }

    /** The tag in its key: in the ring, a checkpoint or a pin. */
    public char kind(ProfileId id) {
        return kindOf(row, id);
    }

    public static KeptVersion of(Row row, ProfileId id) {
        String label = null;
        try {
            label = kindOf(row, id) == 'p' ? VersionRow.Pin.decode(row.value()).label() : null;
            return new KeptVersion(row, label, decode(row, id));
        } catch (Refusal unreadable) {
            return new KeptVersion(row, label, null);
        }
    }

    /** Throws the {@link Refusal} that says why a row cannot be read. */
    public static VersionRow decode(Row row, ProfileId id) {
        return VersionRow.decode(
                kindOf(row, id) == 'p' ? VersionRow.Pin.decode(row.value()).original() : row.value());
    }

    private static char kindOf(Row row, ProfileId id) {
        return row.key().after(Keys.in(Table.VERSIONS, id)).tag();
    }
}
