package dev.savetick.internal.jobs.feature.history;

import dev.savetick.internal.jobs.feature.profile.Retention;
import dev.savetick.internal.jobs.format.Body;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Head;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Adds versions to a profile's history. Each method returns the header to go on with; the caller raises its fence and
 * puts it in the same transaction, so that nothing here happens without the commit.
 */
public final class Versions {
    private Versions() {}

    /** Makes the body the current version. {@code pinPreviousAs} keeps the one that it replaces, under that label. */
    public static Header append(
            Transaction transaction,
            ProfileId id,
            Header header,
            Body body,
            Labels labels,
            Retention retention,
            @Nullable String pinPreviousAs) {
        Head previous = header.head();
        Head head = previous.next(retention.recent(), transaction.nowMillis());
        if (previous.exists() && pinPreviousAs != null) {
            pinCurrent(transaction, id, previous, pinPreviousAs);
        }
        if (previous.exists()) {
            Checkpoints.advance(transaction, id, previous, head, retention);
        }
        RowKey slot = Keys.recentVersion(id, head.slot());
        boolean fragmented = header.fragmented() || !body.fragments().isEmpty();
        if (fragmented) {
            // Pinning restamps the slot. Reading it makes us conflict, rather than sweep the fragments of a new pin.
            transaction.prefetch(List.of(slot));
        }
        transaction.put(slot, new VersionRow(head.version(), head.savedAtMillis(), body).encode());
        index(transaction, id, header.labels().userIds(), labels.userIds());
        Header next = header.withContent(head, labels);
        return fragmented ? sweep(transaction, id, next, KeptVersion.allRows(transaction, id)) : next;
    }

    /** Deletes what a crashed or interrupted save left, unless a version is unreadable and so might need it. */
    public static Header sweepLeftovers(Transaction transaction, ProfileId id, Header header) {
        if (transaction.scan(Scan.first(1, fragmentsOf(id)).withoutValues()).isEmpty()) {
            return header.withFragments(false);
        }
        List<KeptVersion> versions = KeptVersion.allRows(transaction, id);
        long current = header.head().version();
        boolean intact = current == 0
                || versions.stream()
                        .anyMatch(it -> it.content() != null && it.content().version() == current);
        return intact ? sweep(transaction, id, header, versions) : header;
    }

    /** An existing pin of that version keeps its own label. */
    public static void pinCurrent(Transaction transaction, ProfileId id, Head head, String label) {
        RowKey pin = Keys.pinnedVersion(id, head.version());
        Row row = transaction.get(Keys.recentVersion(id, head.slot()));
        if (row != null && transaction.get(pin) == null) {
            transaction.put(pin, new VersionRow.Pin(label, row.value()).encode());
        }
    }

    /** Keeps the index from user ids to profiles in step with a header. */
    public static void index(Transaction transaction, ProfileId id, List<String> before, List<String> after) {
        if (before.equals(after)) {
            return;
        }
        before.forEach(userId -> transaction.delete(Keys.with(Keys.user(userId), id)));
        after.forEach(userId -> transaction.put(Keys.with(Keys.user(userId), id), new byte[0]));
    }

    private static Header sweep(Transaction transaction, ProfileId id, Header header, List<KeptVersion> versions) {
        if (versions.stream().anyMatch(kept -> kept.isTooNew(id))) {
            return header.withFragments(true);
        }
        Set<RowKey> needed = new HashSet<>();
        versions.stream()
                .filter(kept -> kept.content() != null)
                .flatMap(kept -> kept.readable().body().fragments().stream())
                .distinct()
                .forEach(fragment -> needed.add(Keys.fragment(id, fragment)));
        for (Row fragment : transaction.scanAll(fragmentsOf(id), true)) {
            if (!needed.contains(fragment.key())) {
                transaction.delete(fragment.key());
            }
        }
        return header.withFragments(!needed.isEmpty());
    }

    private static Range fragmentsOf(ProfileId id) {
        return Range.under(Keys.in(Table.FRAGMENTS, id));
    }
}
