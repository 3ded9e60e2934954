package dev.savetick.internal.jobs.feature.admin;

import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.job.StaleRead;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A run of neighbouring keys with all their rows. The four tables of a profile sort alike, so a few range scans read
 * hundreds of profiles. The stamps are then read again, and a key whose rows have moved meanwhile is read anew.
 *
 * @param rest the headers that follow; empty at the end
 */
public record KeyBatch(List<StoredRows> keys, Range rest) {
    public static final Range EVERYTHING = Range.under(RowKey.in(Table.HEADERS));

    /** Fragments are named by their content, so those that unmoved versions need cannot have changed. */
    private static final List<Table> CHANGING = List.of(Table.HEADERS, Table.VERSIONS, Table.LEDGER);

    private static final int PAGE_ROWS = 250;
    private static final int BYTES_PER_TABLE = 2 << 20;
    private static final int ROW_OVERHEAD_BYTES = 200;
    private static final int TRIES = 20;

    /** Reads from the start of a range of headers: at least one key, and no more than fit in a few megabytes. */
    public static KeyBatch read(Transaction transaction, Range headers) {
        List<Row> rows = new ArrayList<>();
        Range covered = collect(transaction, headers, rows);
        Map<ProfileId, List<Row>> later = stamps(transaction, covered);
        List<StoredRows> keys = new ArrayList<>();
        byKey(rows, covered)
                .forEach((id, own) -> keys.add(
                        unmoved(own, later.getOrDefault(id, List.of()))
                                ? new StoredRows(id, own)
                                : again(transaction, id)));
        return new KeyBatch(keys, new Range(covered.to(), headers.to()));
    }

    private static StoredRows again(Transaction transaction, ProfileId id) {
        Range only = Range.under(Keys.header(id));
        for (int tries = 0; tries < TRIES; tries++) {
            List<Row> rows = new ArrayList<>();
            collect(transaction, only, rows);
            if (unmoved(rows, stamps(transaction, only).getOrDefault(id, List.of()))) {
                return new StoredRows(id, rows);
            }
        }
        throw new StaleRead();
    }

    /** Returns the part of the range whose rows were read from every table. */
    private static Range collect(Transaction transaction, Range headers, List<Row> into) {
        Range covered = headers;
        for (Table table : CHANGING) {
            covered = collect(transaction, table, covered, into);
        }
        return collect(transaction, Table.FRAGMENTS, covered, into);
    }

    private static Range collect(Transaction transaction, Table table, Range headers, List<Row> into) {
        Range covered = headers;
        Range unread = in(table, covered);
        long bytes = 0;
        while (true) {
            List<Row> page = transaction.scan(Scan.first(PAGE_ROWS, unread));
            into.addAll(page);
            if (page.size() < PAGE_ROWS) {
                return covered;
            }
            Row last = page.get(PAGE_ROWS - 1);
            bytes += page.stream()
                    .mapToLong(row -> row.value().length + ROW_OVERHEAD_BYTES)
                    .sum();
            if (table == Table.HEADERS || bytes > BYTES_PER_TABLE) {
                covered = covered.before(
                        Range.under(Keys.header(StoredRows.idOf(last))).to());
            }
            unread = in(table, covered).after(last.key());
        }
    }

    private static Map<ProfileId, List<Row>> stamps(Transaction transaction, Range covered) {
        List<Row> rows = new ArrayList<>();
        CHANGING.forEach(table -> rows.addAll(transaction.scanAll(in(table, covered), true)));
        return byKey(rows, covered);
    }

    private static Map<ProfileId, List<Row>> byKey(List<Row> rows, Range covered) {
        return rows.stream()
                .filter(row ->
                        covered.contains(new RowKey(Table.HEADERS, row.key().bytes())))
                .collect(Collectors.groupingBy(StoredRows::idOf, LinkedHashMap::new, Collectors.toList()));
    }

    private static boolean unmoved(List<Row> first, List<Row> later) {
        return stampsOf(first).equals(stampsOf(later));
    }

    private static Map<RowKey, Long> stampsOf(List<Row> rows) {
        return rows.stream()
                .filter(row -> row.key().table() != Table.FRAGMENTS)
                .collect(Collectors.toMap(Row::key, Row::stamp));
    }

    private static Range in(Table table, Range headers) {
        return new Range(
                new RowKey(table, headers.from().bytes()),
                new RowKey(table, headers.to().bytes()));
    }
}
