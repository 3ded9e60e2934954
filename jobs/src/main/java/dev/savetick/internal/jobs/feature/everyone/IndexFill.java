package dev.savetick.internal.jobs.feature.everyone;

import dev.savetick.internal.jobs.feature.history.StoredIndexes;
import dev.savetick.internal.jobs.feature.index.Claims;
import dev.savetick.internal.jobs.feature.index.IndexDefinition;
import dev.savetick.internal.jobs.feature.index.Indexes;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.ServerRows;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Holder;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.server.Signal;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Enters the stored profiles in a new index. The holder of a key is asked to do that itself, since only then is no save of its own on the way
 * that knows nothing of the index.
 *
 * @param silent the engines that have not answered. Their keys are entered as they are stored, and put right at their next check or load.
 */
public record IndexFill(IndexDefinition index, Set<Long> silent) implements Task {
    @Override
    public int cost() {
        return 1;
    }

    @Override
    public List<RowKey> firstReads(ProfileId id, Header header) {
        return List.of(
                Indexes.key(id.store()),
                Claims.key(id),
                Keys.recentVersion(id, Math.max(0, header.head().slot())));
    }

    @Override
    public Outcome run(Transaction transaction, ProfileId id, Header header) {
        Indexes indexes = Indexes.get(transaction, id.store());
        indexes.require(index);
        Holder holder = header.holder();
        if (holder == null && !header.head().exists()) {
            // The first release erases a key without its entries.
            if (Claims.get(transaction, id).erase(transaction, id)) {
                transaction.guard(Keys.header(id));
            }
            return Outcome.of(id, Fate.SKIPPED);
        } else if (Claims.get(transaction, id).generation() >= index.id()) {
            return Outcome.of(id, Fate.SKIPPED);
        }
        ServerRows.signal(transaction, holder, Signal.Kind.CHECK, id, "");
        if (holder != null && !silent.contains(holder.instance())) {
            return Outcome.of(id, Fate.HELD);
        }
        StoredIndexes.catchUp(transaction, id, header, indexes, holder == null);
        if (holder == null) {
            // A job that takes the lock and loads at once may have read the indexes before this one was added.
            HeaderRows.put(transaction, id, header.takenBy(null, header.lock().request(), transaction.nowMillis()));
        }
        return Outcome.of(id, Fate.CHANGED);
    }

    /** Of the engines that hold these keys. */
    public static Set<Long> holdersOf(Transaction transaction, List<ProfileId> ids) {
        transaction.prefetch(ids.stream().map(Keys::header).toList());
        return ids.stream()
                .flatMap(id -> HeaderRows.readable(transaction.get(Keys.header(id))).map(Header::holder).stream())
                .map(Holder::instance)
                .collect(Collectors.toUnmodifiableSet());
    }
}
