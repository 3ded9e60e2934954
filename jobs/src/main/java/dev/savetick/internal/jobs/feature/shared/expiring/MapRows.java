package dev.savetick.internal.jobs.feature.shared.expiring;

import dev.savetick.internal.jobs.feature.shared.IndexRows;
import dev.savetick.internal.jobs.feature.shared.RowPage;
import dev.savetick.internal.jobs.format.RowReader;
import dev.savetick.internal.jobs.format.RowWriter;
import dev.savetick.internal.jobs.store.KeyReader;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Shards;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An expiring map's rows. Each entry has a row by key. A sorted map keeps a copy of it under its sort key, so that a range
 * is one scan, from one moment.
 */
public record MapRows(RowKey prefix, boolean sorted) {
    @SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares the bytes.
    public record Item(String key, Position position, byte[] json, long expiresAt) {}

    public static MapRows of(String name, boolean sorted, int shards) {
        return new MapRows(Shards.structure(sorted ? 's' : 'h', name, shards), sorted);
    }

    public RowKey entry(String key) {
        return prefix.tag('k').text(key);
    }

    /** Where a sort key, and then perhaps a key, stands in a sorted map. */
    public RowKey place(Position position, @Nullable String key) {
        RowKey place = position.appendTo(prefix.tag('o'));
        return key == null ? place : place.text(key);
    }

    /** The rows that {@link #page} reads. */
    public Range all() {
        return Range.under(prefix.tag(sorted ? 'o' : 'k'));
    }

    public Optional<Item> get(Transaction transaction, String key) {
        return stored(transaction, key).filter(item -> isAlive(transaction, item));
    }

    /** Returns whether the key is new. */
    public boolean put(Transaction transaction, String key, Position position, byte[] json, long lifeMillis) {
        boolean replaced = remove(transaction, key);
        long expiresAt = transaction.nowMillis() + lifeMillis;
        RowKey place = place(position, key);
        byte[] placeInMap = Arrays.copyOfRange(place.bytes(), prefix.tag('o').bytes().length, place.bytes().length);
        byte[] value =
                new RowWriter().number(expiresAt).bytes(placeInMap).bytes(json).finish();
        transaction.put(entry(key), value);
        if (sorted) {
            transaction.put(place, value);
        }
        Expiry.schedule(transaction, entry(key), expiresAt, sorted ? place : null);
        return !replaced;
    }

    /** Returns whether there was an entry that had not expired. */
    public boolean remove(Transaction transaction, String key) {
        Item old = stored(transaction, key).orElse(null);
        if (old == null) {
            return false;
        }
        if (sorted) {
            IndexRows.delete(transaction, entry(key), place(old.position, key));
        }
        Expiry.cancel(transaction, entry(key), old.expiresAt);
        transaction.delete(entry(key));
        return isAlive(transaction, old);
    }

    public RowPage<Item> page(Transaction transaction, Scan scan) {
        return RowPage.read(transaction, scan, row -> Optional.of(decode(row)).filter(it -> isAlive(transaction, it)));
    }

    private Optional<Item> stored(Transaction transaction, String key) {
        return Optional.ofNullable(transaction.get(entry(key))).map(MapRows::decode);
    }

    private static boolean isAlive(Transaction transaction, Item item) {
        return item.expiresAt > transaction.nowMillis();
    }

    private static Item decode(Row row) {
        RowReader in = new RowReader(row.value(), "map entry");
        long expiresAt = in.number();
        KeyReader place = new RowKey(Table.EXPIRING, in.bytes()).after(RowKey.in(Table.EXPIRING));
        Position position = Position.readFrom(place);
        return new Item(place.text(), position, in.bytes(), expiresAt);
    }
}
