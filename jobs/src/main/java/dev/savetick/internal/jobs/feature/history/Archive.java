package dev.savetick.internal.jobs.feature.history;

import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.job.StaleRead;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Head;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads, pins and removes the kept versions of a profile or a document, without its lock. */
public final class Archive {
    public static final int MAX_LABEL_BYTES = 256;

    private Archive() {}

    /** A version that was read and verified. {@code label} is set if it is pinned. */
    public record Found(StoredVersion stored, @Nullable String label) {}

    /** Empty if no such version is kept. A damaged one is refused, never passed over for an older one. */
    public static Optional<Found> find(Transaction transaction, ProfileId id, VersionChoice choice) {
        return StoredVersion.withinOneLife(transaction, id, () -> choose(transaction, id, choice));
    }

    private static Optional<Found> choose(Transaction transaction, ProfileId id, VersionChoice choice) {
        Head head = HeaderRows.get(transaction, id).head();
        List<KeptVersion> rows = KeptVersion.allRows(transaction, id);
        Optional<KeptVersion> chosen = KeptVersion.newestFirst(rows).stream()
                .filter(it ->
                        choice.admits(it.readable().version(), it.readable().savedAtMillis()))
                .findFirst();
        if (chosen.isEmpty() && choice instanceof VersionChoice.Numbered wanted) {
            Optional<StoredVersion> last = StoredVersion.beforeDamage(transaction, id, head)
                    .filter(it -> it.row().version() == wanted.number());
            if (last.isPresent()) {
                return last.map(it -> new Found(it, null));
            }
        }
        long number = chosen.map(it -> it.readable().version()).orElse(0L);
        return StoredVersion.withoutLock(transaction, id, () -> {
            if (head.version() > number && choice.admits(head.version(), head.savedAtMillis())) {
                throw unreadable(id, head.version());
            }
            if (chosen.isEmpty()
                    && choice instanceof VersionChoice.Numbered wanted
                    && !copiesOf(rows, id, wanted.number()).isEmpty()) {
                throw unreadable(id, wanted.number());
            }
            return chosen.map(kept -> read(transaction, id, kept));
        });
    }

    public static Found require(Transaction transaction, ProfileId id, VersionChoice choice) {
        return find(transaction, id, choice).orElseThrow(() -> notKept(transaction, id, choice));
    }

    public static void pin(Transaction transaction, ProfileId id, long version, String label) {
        HeaderRows.guard(transaction, id);
        List<KeptVersion> copies = copiesOf(KeptVersion.allRows(transaction, id), id, version);
        VersionRow content = copies.stream()
                .filter(it -> it.content() != null)
                .findFirst()
                .orElseThrow(() -> copies.isEmpty()
                        ? notKept(transaction, id, new VersionChoice.Numbered(version))
                        : unreadable(id, version))
                .readable();
        // A commit that is about to drop a copy, and sweep its fragments, has seen the old stamp and so conflicts.
        copies.forEach(copy -> transaction.put(copy.row().key(), copy.row().value()));
        transaction.put(Keys.pinnedVersion(id, version), new VersionRow.Pin(label, content.encode()).encode());
    }

    /** Returns whether the version was kept. */
    public static boolean remove(Transaction transaction, ProfileId id, long version) {
        Header header = HeaderRows.get(transaction, id);
        List<KeptVersion> copies = copiesOf(KeptVersion.allRows(transaction, id), id, version);
        if (header.head().exists() && version == header.head().version()) {
            throw new Refusal(
                    Reason.REFUSED,
                    "Version " + version + " is the current one of " + id
                            + ". Restore another first, or erase the key.");
        }
        if (copies.isEmpty()) {
            return false;
        }
        HeaderRows.guard(transaction, id);
        copies.forEach(copy -> transaction.delete(copy.row().key()));
        keepFirstSlotFilled(transaction, id, header.head());
        // An owner may have uploaded fragments that no version names yet. Its next commit sweeps instead.
        if (header.holder() == null) {
            Versions.sweepLeftovers(transaction, id, header);
        }
        return true;
    }

    /** That slot is how a load tells a lost header from a new player, so it gets a copy of the current version. */
    private static void keepFirstSlotFilled(Transaction transaction, ProfileId id, Head head) {
        RowKey first = Keys.recentVersion(id, 0);
        Row current = transaction.get(Keys.recentVersion(id, head.slot()));
        if (current != null && transaction.get(first) == null) {
            transaction.put(first, current.value());
        }
    }

    private static Found read(Transaction transaction, ProfileId id, KeptVersion kept) {
        try {
            return new Found(StoredVersion.read(transaction, id, kept.readable()), kept.label());
        } catch (Refusal refusal) {
            // A removal takes fragments away without moving the header.
            if (transaction.hasMoved(kept.row().key())) {
                throw new StaleRead();
            }
            throw new Refusal(
                    refusal.problem().reason(),
                    "Version " + kept.readable().version() + " of " + id + " cannot be read. " + refusal.getMessage());
        }
    }

    private static List<KeptVersion> copiesOf(List<KeptVersion> rows, ProfileId id, long version) {
        List<KeptVersion> numbered = rows.stream()
                .filter(it -> version > 0 && it.number(id) == version)
                .toList();
        // A damaged row of the ring has no number, but a pin that holds the same bytes does.
        List<ByteBuffer> pinned = numbered.stream()
                .filter(it -> it.label() != null)
                .map(it ->
                        ByteBuffer.wrap(VersionRow.Pin.decode(it.row().value()).original()))
                .toList();
        return rows.stream()
                .filter(it -> numbered.contains(it)
                        || pinned.contains(ByteBuffer.wrap(it.row().value())))
                .toList();
    }

    private static Refusal unreadable(ProfileId id, long version) {
        return new Refusal(
                Reason.DAMAGED, "Version " + version + " of " + id + " is damaged or missing. Choose another version.");
    }

    private static Refusal notKept(Transaction transaction, ProfileId id, VersionChoice choice) {
        List<KeptVersion> kept = KeptVersion.newestFirst(transaction, id);
        if (kept.isEmpty()) {
            return new Refusal(Reason.NOT_FOUND, "Nothing is saved under " + id + ".");
        }
        VersionRow oldest = kept.get(kept.size() - 1).readable();
        return new Refusal(
                Reason.NOT_FOUND,
                "No " + choice + " of " + id + " is kept. Its history runs from version " + oldest.version() + " ("
                        + Instant.ofEpochMilli(oldest.savedAtMillis()) + ") to version "
                        + kept.get(0).readable().version() + ".");
    }
}
