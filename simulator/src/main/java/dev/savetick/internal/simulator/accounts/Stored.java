package dev.savetick.internal.simulator.accounts;

import dev.savetick.Metadata;
import dev.savetick.history.Version;
import dev.savetick.internal.jobs.feature.history.KeptVersion;
import dev.savetick.internal.jobs.feature.history.NamedMessageStatus;
import dev.savetick.internal.jobs.feature.history.StoredVersion;
import dev.savetick.internal.jobs.feature.message.MessageStatus;
import dev.savetick.internal.jobs.feature.shared.leaderboard.LeaderboardRows;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Holder;
import dev.savetick.internal.model.profile.ProfileId;
import java.time.Instant;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What the rows of one key held after a write.
 *
 * @param kept the readable versions, by number
 * @param settled the ids and receipts that are recorded as applied, rejected or cancelled
 * @param past the model of how it came to be
 */
record Stored(
        Header header,
        NavigableMap<Long, Kept> kept,
        Set<String> settled,
        Set<String> pending,
        OptionalLong score,
        Past past) {

    record Kept(long number, long savedAt, Optional<String> label) {
        static Kept of(Version version) {
            return new Kept(version.number(), version.savedAt().toEpochMilli(), version.label());
        }
    }

    static Stored nothing() {
        return new Stored(Header.ABSENT, new TreeMap<>(), Set.of(), Set.of(), OptionalLong.empty(), new Past());
    }

    /** Each version that {@code past} does not know yet is read, and added to it. */
    static Stored read(Transaction rows, ProfileId id, Past past) {
        NavigableMap<Long, Kept> kept = new TreeMap<>();
        for (KeptVersion version : KeptVersion.newestFirst(rows, id)) {
            VersionRow row = version.readable();
            kept.put(row.version(), new Kept(row.version(), row.savedAtMillis(), Optional.ofNullable(version.label())));
            past.savedAt.putIfAbsent(row.version(), row.savedAtMillis());
            past.values.computeIfAbsent(
                    row.version(),
                    missing -> Account.of(StoredVersion.read(rows, id, row).json()));
        }
        Set<String> settled = new TreeSet<>();
        Set<String> pending = new TreeSet<>();
        NamedMessageStatus.all(rows, id)
                .forEach(it -> (it.status().state() == MessageStatus.State.PENDING ? pending : settled).add(it.id()));
        return new Stored(
                HeaderRows.get(rows, id),
                kept,
                settled,
                pending,
                new LeaderboardRows(Policy.BOARD, id.scope()).score(rows, id.key()),
                past);
    }

    long version() {
        return header.head().version();
    }

    boolean exists() {
        return version() > 0;
    }

    long savedAt() {
        return header.head().savedAtMillis();
    }

    Account value() {
        return valueOf(version());
    }

    Account valueOf(long version) {
        return past.values.getOrDefault(version, Account.NEW);
    }

    State state() {
        return new State(
                value().mark(),
                header.labels().tags(),
                new TreeSet<>(header.labels().userIds()));
    }

    Optional<String> labelOf(long version) {
        return Optional.ofNullable(kept.get(version)).flatMap(Kept::label);
    }

    boolean hasUser(String user) {
        return header.labels().userIds().contains(user);
    }

    /** Whether a view's or a listing's metadata is of this moment. */
    boolean shows(Metadata metadata) {
        return metadata.version() == version()
                && metadata.savedAt().map(Instant::toEpochMilli).orElse(0L) == savedAt()
                && metadata.createdAt().toEpochMilli() == header.createdAtMillis()
                && metadata.loadCount() == header.loadCount()
                && metadata.holder().equals(Optional.ofNullable(header.holder()).map(Holder::server))
                && State.of(value(), metadata).equals(state());
    }

    @Override
    public String toString() {
        return "version " + version() + " (" + value() + ", " + header.labels() + "), keeping " + kept.keySet();
    }
}
