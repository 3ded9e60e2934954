package dev.savetick.internal.jobs.feature.shared.expiring;

import dev.savetick.internal.jobs.format.RowReader;
import dev.savetick.internal.jobs.format.RowWriter;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Shards;
import dev.savetick.internal.jobs.store.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A queue's rows, one for each item: by inverted priority, then by a number above every other of that priority, then by
 * the stamp of the write that added it. Adders therefore never conflict. A read hides items where they stand, and the
 * stamp that it leaves on them is its receipt.
 */
public record QueueRows(RowKey prefix) {
    private static final int MAX_SCAN_ROWS = 512;

    @SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares the bytes.
    public record Item(RowKey key, long expiresAt, long hiddenUntil, byte[] json) {}

    /** What a read has hidden. */
    public record Taken(List<Item> items, long stamp, long hiddenUntil) {}

    public static QueueRows of(String name, int shards) {
        return new QueueRows(Shards.structure('q', name, shards));
    }

    public void add(Transaction transaction, byte[] json, long priority, long lifeMillis) {
        RowKey peers = prefix.number(~priority);
        long number = last(transaction, peers)
                .map(key -> key.after(peers).number() + 1)
                .orElse(0L);
        Item item = new Item(
                peers.number(number).number(transaction.stamp()), transaction.nowMillis() + lifeMillis, 0, json);
        put(transaction, item, 0);
        Expiry.schedule(transaction, item.key, item.expiresAt, null);
    }

    /** Hides the first {@code most} visible items, or none if there are fewer than {@code least}. */
    public Taken take(Transaction transaction, int least, int most, long hideMillis) {
        List<Item> visible = visible(transaction, most);
        Taken taken = new Taken(
                visible.size() < least ? List.of() : visible,
                transaction.stamp(),
                transaction.nowMillis() + hideMillis);
        taken.items.forEach(item -> put(transaction, item, taken.hiddenUntil));
        return taken;
    }

    /** Returns how many items were removed: none once their time is up. */
    public int remove(Transaction transaction, Taken taken) {
        if (transaction.nowMillis() >= taken.hiddenUntil) {
            return 0;
        }
        transaction.prefetch(taken.items.stream().map(Item::key).toList());
        int removed = 0;
        for (Item item : taken.items) {
            Row row = transaction.get(item.key);
            if (row != null && row.stamp() == taken.stamp && item.expiresAt > transaction.nowMillis()) {
                Expiry.cancel(transaction, item.key, item.expiresAt);
                transaction.delete(item.key);
                removed++;
            }
        }
        return removed;
    }

    /** Those that have not expired, hidden or not. */
    public int size(Transaction transaction) {
        int size = 0;
        Scan page = Scan.first(MAX_SCAN_ROWS, Range.under(prefix));
        for (List<Row> rows = transaction.scan(page); !rows.isEmpty(); rows = transaction.scan(page)) {
            size += (int) rows.stream()
                    .flatMap(row -> decode(row).stream())
                    .filter(item -> item.expiresAt > transaction.nowMillis())
                    .count();
            rows.forEach(row -> transaction.forget(row.key()));
            page = page.beyond(rows.get(rows.size() - 1).key());
        }
        return size;
    }

    private List<Item> visible(Transaction transaction, int most) {
        List<Item> visible = new ArrayList<>();
        Scan scan = Scan.first(2 * most, Range.under(prefix));
        while (true) {
            List<Row> rows = transaction.scan(scan);
            rows.stream()
                    .flatMap(row -> decode(row).stream())
                    .filter(item ->
                            item.expiresAt > transaction.nowMillis() && item.hiddenUntil <= transaction.nowMillis())
                    .limit(most - visible.size())
                    .forEach(visible::add);
            if (visible.size() == most || rows.size() < scan.limit()) {
                return List.copyOf(visible);
            }
            Range rest = scan.range().after(rows.get(rows.size() - 1).key());
            scan = Scan.first(Math.min(MAX_SCAN_ROWS, 16 * scan.limit()), rest);
        }
    }

    /** After its first add, a transaction knows the end of the line without asking the store again. */
    private static Optional<RowKey> last(Transaction transaction, RowKey peers) {
        Range range = Range.under(peers);
        RowKey beforeStamp = peers.number(0);
        return transaction
                .savepoint()
                .rows()
                .keysIterator()
                .findLast(key -> range.contains(key) && key.after(beforeStamp).number() == transaction.stamp())
                .toJavaOptional()
                .or(() -> transaction.scan(Scan.last(1, range).withoutValues()).stream()
                        .map(Row::key)
                        .findFirst());
    }

    private static void put(Transaction transaction, Item item, long hiddenUntil) {
        transaction.put(
                item.key,
                new RowWriter()
                        .number(item.expiresAt)
                        .number(hiddenUntil)
                        .bytes(item.json)
                        .finish());
    }

    /** An unreadable item is left to expire, rather than block all those behind it. */
    private static Optional<Item> decode(Row row) {
        try {
            RowReader in = new RowReader(row.value(), "queue item");
            return Optional.of(new Item(row.key(), in.number(), in.number(), in.bytes()));
        } catch (Refusal unreadable) {
            return Optional.empty();
        }
    }
}
