package dev.savetick.internal.jobs.feature.shared;

import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One page of a range.
 *
 * @param rest reads the next page; null after the last
 */
public record RowPage<T>(List<T> items, @Nullable Scan rest) {
    /** A page ends early rather than pass over more dead rows than this, so that one call stays short. */
    private static final int MAX_SKIPPED_ROWS = 10_000;

    private static final int ROWS_WHILE_SKIPPING = 256;

    /** Reads up to the scan's limit of items. A row for which {@code decode} gives nothing is passed over. */
    public static <T> RowPage<T> read(Transaction transaction, Scan scan, Function<Row, Optional<T>> decode) {
        return read(transaction, scan, rows -> {}, decode);
    }

    /** {@code prepare} sees rows before they are decoded, to fetch what they refer to in one round trip. */
    public static <T> RowPage<T> read(
            Transaction transaction, Scan scan, Consumer<List<Row>> prepare, Function<Row, Optional<T>> decode) {
        List<T> items = new ArrayList<>();
        Scan rest = scan;
        // One row more than the page tells whether another page follows.
        for (int skipped = 0, ask = scan.limit() + 1; skipped < MAX_SKIPPED_ROWS; ask = ROWS_WHILE_SKIPPING) {
            List<Row> rows = transaction.scan(new Scan(rest.range(), ask, scan.descending(), scan.keysOnly()));
            prepare.accept(rows);
            for (Row row : rows) {
                Optional<T> item = decode.apply(row);
                if (item.isPresent() && items.size() == scan.limit()) {
                    return new RowPage<>(List.copyOf(items), rest);
                }
                item.ifPresent(items::add);
                skipped += item.isPresent() ? 0 : 1;
                rest = rest.beyond(row.key());
            }
            if (rows.size() < ask) {
                return new RowPage<>(List.copyOf(items), null);
            }
        }
        return new RowPage<>(List.copyOf(items), rest);
    }

    public <U> RowPage<U> map(Function<T, U> convert) {
        return new RowPage<>(items.stream().map(convert).toList(), rest);
    }
}
