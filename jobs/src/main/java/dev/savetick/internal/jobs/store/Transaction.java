package dev.savetick.internal.jobs.store;

import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Builds one atomic write from plain reads and changes. A row that was read and then changed or guarded becomes a
 * condition, so the write conflicts if anybody changed it in between. Later reads see earlier changes.
 */
public final class Transaction {
    private static final int PAGE_ROWS = 500;

    private final Store store;
    private final long stamp;
    private final long nowMillis;
    private final Map<RowKey, Long> seenStamps = new HashMap<>();
    private final Map<RowKey, Optional<Row>> seenRows = new HashMap<>();
    private Draft draft = new Draft(io.vavr.collection.TreeMap.empty(), Vector.empty(), Vector.empty());

    /** The changes so far; an empty row is a deletion. Immutable, so keeping one is a savepoint. */
    public record Draft(
            io.vavr.collection.TreeMap<RowKey, Optional<Row>> rows, Vector<RowKey> guards, Vector<Range> clears) {}

    /**
     * @param stamp a positive number that no other write uses
     * @param nowMillis the store's time
     */
    public Transaction(Store store, long stamp, long nowMillis) {
        this.store = store;
        this.stamp = stamp;
        this.nowMillis = nowMillis;
    }

    public long stamp() {
        return stamp;
    }

    public long nowMillis() {
        return nowMillis;
    }

    public @Nullable Row get(RowKey key) {
        if (!isKnown(key)) {
            prefetch(List.of(key));
        }
        if (draft.rows.containsKey(key) || isCleared(key)) {
            return draft.rows.getOrElse(key, Optional.empty()).orElse(null);
        }
        return seenRows.getOrDefault(key, Optional.empty()).orElse(null);
    }

    /** Reads many rows in one round trip, for {@link #get} to find. */
    public void prefetch(Collection<RowKey> keys) {
        List<RowKey> missing =
                keys.stream().filter(key -> !isKnown(key)).distinct().toList();
        if (!missing.isEmpty()) {
            Map<RowKey, Row> found = store.read(missing);
            missing.forEach(key -> saw(key, found.get(key)));
        }
    }

    /** Takes a row, or its absence, as read: the caller fetched it as part of a larger batch. */
    public void saw(RowKey key, @Nullable Row row) {
        seenRows.putIfAbsent(key, Optional.ofNullable(row));
        expect(key, row == null ? Mutation.ABSENT : row.stamp());
    }

    /** Lets go of a row's value. A change to the row stays conditional on what was read. */
    public void forget(RowKey key) {
        seenRows.remove(key);
    }

    /** Makes a later change or guard of the row conditional on this stamp, without reading it. */
    public void expect(RowKey key, long expected) {
        seenStamps.putIfAbsent(key, expected);
    }

    /** Whether the row was read and the store did not have it, whatever this transaction has done since. */
    public boolean wasAbsent(RowKey key) {
        return seenStamps.getOrDefault(key, Mutation.ANY) == Mutation.ABSENT;
    }

    /** Asks the store again whether a row that was read has changed since. */
    public boolean hasMoved(RowKey key) {
        Row row = latest(key);
        return seenStamps.getOrDefault(key, Mutation.ANY) != (row == null ? Mutation.ABSENT : row.stamp());
    }

    /** The row as the store has it now, whatever was read before. Nothing becomes conditional on it. */
    public @Nullable Row latest(RowKey key) {
        return store.read(key);
    }

    /** Rows that are added to the range by others in the meantime cause no conflict. */
    public List<Row> scan(Scan scan) {
        if (scan.range().isEmpty()) {
            return List.of();
        }
        Map<RowKey, Optional<Row>> own = changesIn(scan.range());
        TreeMap<RowKey, Row> rows = new TreeMap<>();
        int pageRows = (int) Math.min(Integer.MAX_VALUE, (long) scan.limit() + own.size());
        Scan page = new Scan(scan.range(), pageRows, scan.descending(), scan.keysOnly());
        while (rows.size() < scan.limit()) {
            List<Row> stored = store.scan(page);
            for (Row row : stored) {
                if (!own.containsKey(row.key()) && !isCleared(row.key())) {
                    rows.put(row.key(), row);
                    note(row, scan.keysOnly());
                }
            }
            if (stored.size() < page.limit()) {
                break;
            }
            page = page.beyond(stored.get(stored.size() - 1).key());
        }
        own.forEach((key, row) -> row.ifPresent(present -> rows.put(key, present)));
        return (scan.descending() ? rows.descendingMap() : rows)
                .values().stream().limit(scan.limit()).toList();
    }

    /** Every row of a range that is known to be of modest size. */
    public List<Row> scanAll(Range range, boolean keysOnly) {
        List<Row> all = new ArrayList<>();
        Scan page = new Scan(range, PAGE_ROWS, false, keysOnly);
        for (int before = 0; all.addAll(scan(page)) && all.size() - before == PAGE_ROWS; before = all.size()) {
            page = page.beyond(all.get(all.size() - 1).key());
        }
        return all;
    }

    public long count(Range range) {
        if (!draft.clears.isEmpty()) {
            return scanAll(range, true).size();
        }
        Map<RowKey, Optional<Row>> own = changesIn(range);
        long replaced = own.isEmpty() ? 0 : store.read(own.keySet()).size();
        long added = own.values().stream().filter(Optional::isPresent).count();
        return range.isEmpty() ? 0 : store.count(range) - replaced + added;
    }

    public void put(RowKey key, byte[] value) {
        put(key, stamp, value);
    }

    public void put(RowKey key, long rowStamp, byte[] value) {
        Optional<Row> row = Optional.of(new Row(key, rowStamp, value));
        draft = new Draft(draft.rows.put(key, row), draft.guards, draft.clears);
    }

    public void delete(RowKey key) {
        draft = new Draft(draft.rows.put(key, Optional.empty()), draft.guards, draft.clears);
    }

    public void clear(Range range) {
        draft = new Draft(draft.rows.filterKeys(key -> !range.contains(key)), draft.guards, draft.clears.append(range));
    }

    /** Makes the write conditional on a row that was read, and exists, without changing that row. */
    public void guard(RowKey key) {
        if (!draft.rows.containsKey(key)) {
            draft = new Draft(draft.rows, draft.guards.append(key), draft.clears);
        }
    }

    public Draft savepoint() {
        return draft;
    }

    public void rollBackTo(Draft savepoint) {
        draft = savepoint;
    }

    public boolean changesAnything() {
        return !draft.rows.isEmpty() || !draft.clears.isEmpty();
    }

    public Write toWrite() {
        List<Mutation> mutations = new ArrayList<>();
        draft.rows.forEach((key, row) -> {
            long expected = seenStamps.getOrDefault(key, Mutation.ANY);
            if (row.isPresent()) {
                mutations.add(
                        Mutation.put(key, expected, row.get().stamp(), row.get().value()));
            } else if (expected != Mutation.ABSENT) {
                mutations.add(Mutation.delete(key, expected));
            }
        });
        for (RowKey key : draft.guards.distinct()) {
            if (!draft.rows.containsKey(key)) {
                mutations.add(Mutation.check(key, seenStamps.getOrDefault(key, Mutation.ANY)));
            }
        }
        return new Write(mutations, draft.clears.asJava());
    }

    private void note(Row row, boolean keyOnly) {
        if (keyOnly) {
            expect(row.key(), row.stamp());
        } else {
            saw(row.key(), row);
        }
    }

    private boolean isKnown(RowKey key) {
        return seenRows.containsKey(key) || draft.rows.containsKey(key) || isCleared(key);
    }

    private boolean isCleared(RowKey key) {
        return draft.clears.exists(range -> range.contains(key));
    }

    private Map<RowKey, Optional<Row>> changesIn(Range range) {
        return draft.rows.filterKeys(range::contains).toJavaMap();
    }
}
