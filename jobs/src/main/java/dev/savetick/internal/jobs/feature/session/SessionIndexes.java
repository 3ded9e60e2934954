package dev.savetick.internal.jobs.feature.session;

import dev.savetick.internal.jobs.feature.history.StoredIndexes;
import dev.savetick.internal.jobs.feature.index.Claims;
import dev.savetick.internal.jobs.feature.index.Indexed;
import dev.savetick.internal.jobs.feature.index.Indexes;
import dev.savetick.internal.jobs.feature.profile.Basis;
import dev.savetick.internal.jobs.feature.profile.Effect;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a held key's indexes right. A session learns of them at its load, and of a later one when it is hinted. It first takes that in,
 * and only in its next job says so in the key's {@link Claims}. No save of its own is under way then, and all later ones know the index.
 */
final class SessionIndexes {
    private SessionIndexes() {}

    static Effect claiming(Indexes indexes, SortedSet<RowKey> terms) {
        return (transaction, id, header) -> {
            Claims.get(transaction, id).update(transaction, id, indexes, terms, transaction.nowMillis(), true);
            return header;
        };
    }

    /** The rows that a load or a check reads, given the list of indexes among those read so far. */
    static List<RowKey> rowsNeeded(ProfileId id, Map<RowKey, Row> read) {
        Row list = read.get(Indexes.key(id.store()));
        return list == null || Indexes.isBlank(list) ? List.of() : List.of(Claims.key(id));
    }

    /** For a load. It also mends what a release without indexes has left stale. */
    static Indexed load(Transaction transaction, ProfileId id, Header header) {
        Indexes indexes = Indexes.orNone(transaction, id.store());
        if (indexes.generation() > 0) {
            StoredIndexes.catchUp(transaction, id, header, indexes, true);
        }
        return Indexed.of(indexes);
    }

    /** For a hint. Null unless the session has something to learn. */
    static @Nullable Basis check(Transaction transaction, ProfileId id, Header header, Basis basis) {
        Indexes indexes = Indexes.orNone(transaction, id.store());
        if (indexes.generation() > basis.indexed().indexes().generation()) {
            return basis.with(Indexed.of(indexes));
        }
        if (!indexes.all().isEmpty() && Claims.get(transaction, id).generation() < indexes.generation()) {
            StoredIndexes.catchUp(transaction, id, header, indexes, true);
        }
        return null;
    }
}
