package dev.savetick.internal.jobs.feature.history;

import dev.savetick.internal.jobs.feature.index.Claims;
import dev.savetick.internal.jobs.feature.index.Indexes;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.SortedSet;
import java.util.TreeSet;

/** Brings rows that follow from a profile in line with its stored version, in a write that leaves the header alone. */
public final class StoredIndexes {
    private StoredIndexes() {}

    /** The entries of a version that cannot be read stay as they are. {@code known} is as for {@link Claims#update}. */
    public static void catchUp(Transaction transaction, ProfileId id, Header header, Indexes indexes, boolean known) {
        Claims claims = Claims.get(transaction, id);
        SortedSet<RowKey> terms;
        try {
            terms = indexes.terms(
                    id.scope(),
                    header.head().exists() && !indexes.all().isEmpty()
                            ? StoredVersion.current(transaction, id, header).json()
                            : null);
        } catch (Refusal unreadable) {
            terms = new TreeSet<>(claims.since().keySet());
        }
        if (claims.update(transaction, id, indexes, terms, header.head().savedAtMillis(), known)) {
            dependOnVersion(transaction, id, header);
        }
    }

    /** Makes the write conflict with a save, and an erasure that is under way conflict with it. */
    public static void dependOnVersion(Transaction transaction, ProfileId id, Header header) {
        transaction.guard(Keys.header(id));
        Row current = header.head().exists()
                ? transaction.get(Keys.recentVersion(id, header.head().slot()))
                : null;
        if (current != null) {
            transaction.put(current.key(), current.value());
        }
    }
}
