package dev.savetick.internal.jobs.feature.history;

import dev.savetick.internal.jobs.feature.profile.Retention;
import dev.savetick.internal.jobs.format.Body;
import dev.savetick.internal.jobs.format.Chain;
import dev.savetick.internal.jobs.format.FragmentId;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.format.patch.Patch;
import dev.savetick.internal.jobs.format.patch.PatchedText;
import dev.savetick.internal.jobs.job.Refusal;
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
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds versions to a profile's history. Each method returns the header to go on with; the caller raises its fence and
 * puts it in the same transaction, so that nothing here happens without the commit.
 */
public final class Versions {
    private Versions() {}

    /**
     * Makes the body the current version.
     *
     * @param pinPreviousAs keeps the one that it replaces, under that label
     * @param afterLogout whether that one was the last of a session
     * @param endsChain whether a session goes on, but not with the chain that it had
     */
    public static Header append(
            Transaction transaction,
            ProfileId id,
            Header header,
            Body body,
            Labels labels,
            Retention retention,
            @Nullable String pinPreviousAs,
            boolean afterLogout,
            boolean endsChain) {
        Head previous = header.head();
        Head head = previous.next(retention.recent(), transaction.nowMillis());
        if (previous.exists() && pinPreviousAs != null) {
            pinCurrent(transaction, id, previous, pinPreviousAs);
        }
        if (previous.exists()) {
            Checkpoints.advance(transaction, id, previous, retention, afterLogout);
        }
        RowKey slot = Keys.recentVersion(id, head.slot());
        // A patch must stay cheap, and chains mostly serve the history of minutes. They are looked at once an hour.
        boolean sweeps = body.chain() == null
                && (header.fragmented()
                        || (endsChain && retention.minutelyForMillis() == 0)
                        || !body.fragments().isEmpty()
                        || (previous.exists()
                                && Checkpoints.startsNewHour(id, previous, transaction.nowMillis())
                                && hasFragments(transaction, id)));
        if (sweeps) {
            // Pinning restamps the slot. Reading it makes us conflict, rather than sweep the fragments of a new pin.
            transaction.prefetch(List.of(slot));
        }
        transaction.put(slot, new VersionRow(head.version(), head.savedAtMillis(), body).encode());
        index(transaction, id, header.labels().userIds(), labels.userIds());
        Header next = header.withContent(head, labels);
        return sweeps ? sweep(transaction, id, next, KeptVersion.allRows(transaction, id)) : next;
    }

    /** Deletes what a crashed or interrupted save left, unless a version is unreadable and so might need it. */
    public static Header sweepLeftovers(Transaction transaction, ProfileId id, Header header) {
        if (!hasFragments(transaction, id)) {
            return header.withFragments(false);
        }
        List<KeptVersion> versions = KeptVersion.allRows(transaction, id);
        long current = header.head().version();
        boolean intact = current == 0
                || versions.stream()
                        .anyMatch(it -> it.content() != null
                                && it.content().version() == current
                                && wholeOrNull(transaction, id, it.content().body()) != null);
        return intact ? sweep(transaction, id, header, versions) : header;
    }

    /**
     * Stores the current version whole, if it is a patch, so that a released profile needs no other row and every release can read it.
     *
     * @param remembered the text of a chain's last link if the session still has it, which makes up for damage to that chain
     */
    public static Header fold(
            Transaction transaction, ProfileId id, Header header, Function<Chain, byte @Nullable []> remembered) {
        Row row = header.head().exists()
                ? transaction.get(Keys.recentVersion(id, header.head().slot()))
                : null;
        VersionRow current = row == null ? null : KeptVersion.of(row, id).content();
        if (row == null || current == null || current.body().chain() == null) {
            return header;
        }
        Body body = current.body();
        Bodies.Packed packed;
        try {
            packed = Bodies.pack(
                    Bodies.text(transaction, id, body),
                    body.level(),
                    Bodies.whole(body, Bodies.fragmentsIn(transaction, id)).fragments());
        } catch (Refusal unreadable) {
            byte[] text = fromMemory(body, remembered);
            if (text == null) {
                return header;
            }
            packed = Bodies.pack(text, body.level(), List.of());
        }
        packed.putFragments(transaction, id);
        transaction.put(row.key(), new VersionRow(current.version(), current.savedAtMillis(), packed.body()).encode());
        return header.withFragments(
                header.fragmented() || !packed.body().fragments().isEmpty());
    }

    private static byte @Nullable [] fromMemory(Body patched, Function<Chain, byte @Nullable []> remembered) {
        try {
            byte[] link = remembered.apply(chainOf(patched));
            return link == null ? null : PatchedText.of(link, List.of(new Patch(patched.packed(), patched.size())));
        } catch (Refusal | IllegalArgumentException unfit) {
            return null;
        }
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
        List<Body> bodies = versions.stream()
                .filter(kept -> kept.content() != null)
                .map(kept -> kept.readable().body())
                .toList();
        // The longest of each chain stands for the others.
        Map<Long, Body> patched = new LinkedHashMap<>();
        bodies.stream()
                .filter(body -> body.chain() != null)
                .sorted(Comparator.comparingInt(body -> chainOf(body).links()))
                .forEach(body -> patched.put(chainOf(body).id(), body));
        transaction.prefetch(patched.values().stream()
                .map(body -> Keys.fragment(id, chainOf(body).link(0)))
                .toList());
        Set<FragmentId> needed = new HashSet<>();
        bodies.forEach(body -> needed.addAll(body.fragments()));
        patched.values().stream()
                .flatMap(body -> Stream.ofNullable(wholeOrNull(transaction, id, body)))
                .forEach(whole -> needed.addAll(whole.fragments()));
        boolean anyLarge = !needed.isEmpty();
        patched.values().forEach(body -> needed.addAll(chainOf(body).allLinks()));
        for (Row fragment : transaction.scanAll(fragmentsOf(id), true)) {
            if (!needed.contains(Keys.fragmentId(id, fragment.key()))) {
                transaction.delete(fragment.key());
            }
        }
        return header.withFragments(anyLarge);
    }

    private static Chain chainOf(Body patched) {
        return Objects.requireNonNull(patched.chain());
    }

    private static @Nullable Body wholeOrNull(Transaction transaction, ProfileId id, Body body) {
        try {
            return Bodies.whole(body, Bodies.fragmentsIn(transaction, id));
        } catch (Refusal unreadable) {
            return null;
        }
    }

    private static boolean hasFragments(Transaction transaction, ProfileId id) {
        return !transaction.scan(Scan.first(1, fragmentsOf(id)).withoutValues()).isEmpty();
    }

    private static Range fragmentsOf(ProfileId id) {
        return Range.under(Keys.in(Table.FRAGMENTS, id));
    }
}
