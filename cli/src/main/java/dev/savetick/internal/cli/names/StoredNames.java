package dev.savetick.internal.cli.names;

import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.jobs.feature.everyone.Names;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.feature.shared.leaderboard.LeaderboardRows;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads the names of stores, scopes and keys, on the caller's thread and without any profile's data. */
public final class StoredNames {
    private static final int PAGE_ROWS = 500;

    private final Store store;

    /** A scope of a store, of profiles or of documents. */
    public record Place(ProfileId.Space space, String store, String scope) {
        public static Place of(ProfileId id) {
            return new Place(id.space(), id.store(), id.scope());
        }

        public ProfileId key(String key) {
            return new ProfileId(space, store, scope, key);
        }

        public RowKey headers() {
            return Keys.space(RowKey.in(Table.HEADERS), space).texts(store, scope);
        }
    }

    public StoredNames(Engine engine) {
        store = engine.loop().environment().executor().store().orElseThrow();
    }

    /** All that have ever had a key. It takes one read for each. */
    public List<Place> places() {
        return Stream.of(ProfileId.Space.values())
                .flatMap(space ->
                        Names.stores(reading(), space).stream().map(it -> new Place(space, it.name(), it.scope())))
                .toList();
    }

    public List<LeaderboardRows> boards() {
        return Names.boards(reading()).stream()
                .map(it -> new LeaderboardRows(it.name(), it.scope()))
                .toList();
    }

    /** Whether the database has never had a key, and has no shared entry. */
    public boolean isEmpty() {
        return Stream.of(Table.HEADERS, Table.BOARDS, Table.EXPIRING)
                .allMatch(table -> first(1, RowKey.in(table)).isEmpty());
    }

    public boolean isSaved(ProfileId id) {
        Row header = store.read(Keys.header(id));
        return header != null && isSaved(header);
    }

    /** A damaged header counts, so that its key can be found and dealt with. */
    public static boolean isSaved(Row header) {
        return HeaderRows.readable(header).map(it -> it.head().exists()).orElse(true);
    }

    /** Whether it has no data, no messages and no session. */
    public boolean isUnknown(ProfileId id) {
        return HeaderRows.readable(store.read(Keys.header(id)))
                        .filter(it -> !it.head().exists() && it.holder() == null)
                        .isPresent()
                && !hasMessages(id);
    }

    public boolean hasMessages(ProfileId id) {
        return !first(1, MessageKeys.messages(id)).isEmpty()
                || !first(1, MessageKeys.parked(id)).isEmpty();
    }

    /** Visits the rows under a prefix in order, for as long as the visitor returns true. */
    public void walk(RowKey prefix, Predicate<Row> visitor) {
        Scan scan = Scan.first(PAGE_ROWS, Range.under(prefix));
        for (List<Row> page = store.scan(scan); page.stream().allMatch(visitor) && page.size() == PAGE_ROWS; ) {
            page = store.scan(scan.beyond(page.get(PAGE_ROWS - 1).key()));
        }
    }

    /** For the queries that the engine has already. Nothing commits it. */
    public Transaction reading() {
        return new Transaction(store, 1, 0);
    }

    List<Row> first(int rows, RowKey prefix) {
        return store.scan(Scan.first(rows, Range.under(prefix)));
    }
}
