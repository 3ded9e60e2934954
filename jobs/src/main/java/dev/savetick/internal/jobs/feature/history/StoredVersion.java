package dev.savetick.internal.jobs.feature.history;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.Chain;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.job.StaleRead;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Head;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A version, read and verified. */
public record StoredVersion(VersionRow row, Json json) {
    public static StoredVersion read(Transaction transaction, ProfileId id, VersionRow row) {
        return new StoredVersion(row, Bodies.read(transaction, id, row.body()));
    }

    /** The version that the header points at, which must exist. */
    public static StoredVersion current(Transaction transaction, ProfileId id, Header header) {
        return read(transaction, id, currentRow(transaction, id, header));
    }

    /** The current version, for a reader that holds no lock. Null if the key was never saved. */
    public static @Nullable StoredVersion ifSaved(Transaction transaction, ProfileId id, Header header) {
        return ifSaved(transaction, id, header, row -> read(transaction, id, row))
                .orElse(null);
    }

    /** The same, for a reader that makes something else of the version's row. */
    public static <R> Optional<R> ifSaved(
            Transaction transaction, ProfileId id, Header header, Function<VersionRow, R> read) {
        return withoutLock(transaction, id, () -> {
            if (header.head().exists()) {
                VersionRow row = currentRow(transaction, id, header);
                R current = read.apply(row);
                if (row.savedAtMillis() != header.head().savedAtMillis()) {
                    requireNoErasure(transaction, id);
                }
                return Optional.of(current);
            }
            requireNoneLeft(transaction, id);
            return Optional.empty();
        });
    }

    /** If the current version builds on a change that is damaged, the last version of its chain that can still be read. */
    public static Optional<StoredVersion> beforeDamage(Transaction transaction, ProfileId id, Head head) {
        Row row = head.exists() ? transaction.get(Keys.recentVersion(id, head.slot())) : null;
        VersionRow current = row == null ? null : KeptVersion.of(row, id).content();
        Chain chain = current == null ? null : current.body().chain();
        if (chain == null) {
            return Optional.empty();
        }
        transaction.prefetch(
                chain.allLinks().stream().map(it -> Keys.fragment(id, it)).toList());
        VersionRow intact = null;
        try {
            for (int position = 0; position < chain.links(); position++) {
                intact = Bodies.link(chain, position, Bodies.fragmentsIn(transaction, id));
            }
            return Optional.empty();
        } catch (Refusal damaged) {
            return Optional.ofNullable(intact).flatMap(last -> ifIntact(transaction, id, last));
        }
    }

    public static Optional<StoredVersion> ifIntact(Transaction transaction, ProfileId id, VersionRow row) {
        try {
            return Optional.of(read(transaction, id, row));
        } catch (Refusal damaged) {
            return Optional.empty();
        }
    }

    /** For a key whose header names no version. A saved key always has its first slot, which tells a lost header from a new key. */
    public static void requireNoneLeft(Transaction transaction, ProfileId id) {
        if (transaction.get(Keys.recentVersion(id, 0)) != null) {
            requireUnmoved(transaction, Keys.recentVersion(id, 0));
            throw new Refusal(
                    Reason.DAMAGED,
                    "The store holds versions of the key, but its header is missing. Read what you need from its history, then erase it.");
        }
    }

    public static VersionRow currentRow(Transaction transaction, ProfileId id, Header header) {
        Row row = transaction.get(Keys.recentVersion(id, header.head().slot()));
        VersionRow version = row == null ? null : VersionRow.decode(row.value());
        if (version == null || version.version() != header.head().version()) {
            requireUnmoved(transaction, Keys.recentVersion(id, header.head().slot()));
            throw new Refusal(Reason.DAMAGED, "Version " + header.head().version() + " is missing from the store.");
        }
        return version;
    }

    /**
     * For a reader that holds no lock: what looks like damage is a {@link StaleRead} if the header has moved, since the
     * owner may have reused the slot or swept a fragment.
     */
    public static <R> R withoutLock(Transaction transaction, ProfileId id, Supplier<R> read) {
        try {
            return read.get();
        } catch (Refusal refusal) {
            if (refusal.problem().reason() == Reason.DAMAGED && transaction.hasMoved(Keys.header(id))) {
                throw new StaleRead();
            }
            throw refusal;
        }
    }

    /** Versions count from 1 again after an erasure, so one of the new profile could pass for one of the old. */
    public static <R> R withinOneLife(Transaction transaction, ProfileId id, Supplier<R> read) {
        transaction.prefetch(List.of(Keys.header(id)));
        R result = read.get();
        requireNoErasure(transaction, id);
        return result;
    }

    public MigrationLevel level() {
        return row.body().level();
    }

    /** An earlier operation of the same transaction may have read the row before the header. */
    private static void requireUnmoved(Transaction transaction, RowKey slot) {
        if (transaction.hasMoved(slot)) {
            throw new StaleRead();
        }
    }

    private static void requireNoErasure(Transaction transaction, ProfileId id) {
        if (erasedEpoch(transaction.latest(Keys.header(id))) > erasedEpoch(transaction.get(Keys.header(id)))) {
            throw new StaleRead();
        }
    }

    private static long erasedEpoch(@Nullable Row header) {
        return HeaderRows.readable(header).map(it -> it.lock().erasedEpoch()).orElse(0L);
    }
}
