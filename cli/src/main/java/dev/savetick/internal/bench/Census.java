package dev.savetick.internal.bench;

import com.zaxxer.hikari.HikariDataSource;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.KeyReader;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.jobs.store.sql.Sql;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.simulator.checks.Patches;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Measures the tables of a running engine. */
final class Census implements AutoCloseable {
    private static final int PAGE_ROWS = 2000;

    private final Scratch scratch;
    private final Store store;
    private final HikariDataSource pool;

    Census(Scratch scratch) {
        this.scratch = scratch;
        store = scratch.open();
        pool = scratch.pool(1);
    }

    /**
     * @param rows those that are not history
     * @param share theirs of all the bytes in rows
     */
    record Count(long rows, double share, long checkpoints, long historyBytes) {}

    /** History is meant to grow until its retention is reached. It is the checkpoints, the chains, and the fragments that a kept version needs. */
    Count count() {
        long[] rows = new long[2];
        long[] bytes = new long[2];
        long checkpoints = 0;
        Map<ProfileId, Set<RowKey>> needed = new HashMap<>();
        for (Table table : Table.values()) {
            Scan page = Scan.first(PAGE_ROWS, Range.under(RowKey.in(table)));
            for (List<Row> found = store.scan(page); !found.isEmpty(); found = store.scan(page)) {
                for (Row row : found) {
                    int history = isHistory(row.key(), needed) ? 1 : 0;
                    rows[history]++;
                    bytes[history] += row.key().bytes().length + Long.BYTES + row.value().length;
                    checkpoints += table == Table.VERSIONS ? history : 0;
                }
                page = page.beyond(found.get(found.size() - 1).key());
            }
        }
        return new Count(rows[0], (double) bytes[0] / (bytes[0] + bytes[1]), checkpoints, bytes[1]);
    }

    /** What the tables and their indexes take on disk, free space included. */
    long bytes() {
        String ours = " LIKE '" + scratch.prefix() + "%'";
        String sql = scratch.isSqlite()
                ? "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size"
                : scratch.isPostgres()
                        ? "SELECT SUM(pg_total_relation_size(oid)) FROM pg_class WHERE relkind = 'r' AND relname" + ours
                        : "SELECT SUM(data_length + index_length) FROM information_schema.tables WHERE table_name"
                                + ours;
        try (Connection connection = pool.getConnection()) {
            return Long.parseLong(Sql.text(connection, sql));
        } catch (SQLException e) {
            throw Failure.of("The size of the tables could not be read", e);
        }
    }

    @Override
    public void close() {
        store.close();
    }

    private boolean isHistory(RowKey row, Map<ProfileId, Set<RowKey>> needed) {
        if (row.table() != Table.VERSIONS && row.table() != Table.FRAGMENTS) {
            return false;
        }
        KeyReader key = row.after(RowKey.in(row.table()));
        ProfileId id = Keys.profileId(key);
        return row.table() == Table.VERSIONS
                ? key.tag() == 'h'
                : Patches.isLink(id, row)
                        || needed.computeIfAbsent(id, first -> Patches.neededRows(new Transaction(store, 1, 0), id))
                                .contains(row);
    }
}
