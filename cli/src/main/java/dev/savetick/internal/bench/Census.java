package dev.savetick.internal.bench;

import com.zaxxer.hikari.HikariDataSource;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.KeyReader;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.sql.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.stream.Stream;

/** Measures the tables of a running engine. */
final class Census implements AutoCloseable {
    private final Scratch scratch;
    private final Store store;
    private final HikariDataSource pool;

    Census(Scratch scratch) {
        this.scratch = scratch;
        store = scratch.open();
        pool = scratch.pool(1);
    }

    long rows() {
        return Stream.of(Table.values())
                .mapToLong(table -> store.count(Range.under(RowKey.in(table))))
                .sum();
    }

    /** The hourly versions, which the history is meant to gather until its retention is reached. */
    long checkpoints() {
        RowKey versions = RowKey.in(Table.VERSIONS);
        return store.scan(Scan.first(Integer.MAX_VALUE, Range.under(versions)).withoutValues()).stream()
                .map(row -> row.key().after(versions))
                .filter(Census::isCheckpoint)
                .count();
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

    private static boolean isCheckpoint(KeyReader key) {
        Keys.profileId(key);
        return key.tag() == 'h';
    }
}
