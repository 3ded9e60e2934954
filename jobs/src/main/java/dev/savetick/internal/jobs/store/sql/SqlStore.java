package dev.savetick.internal.jobs.store.sql;

import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A store on any SQL database: reads go through one set of connections, and writes to a function. */
public final class SqlStore implements Store {
    /** A way to the database. A store has one for the heartbeat and one for everything else. */
    public record Lane(Connections readers, Function<List<Write>, List<WriteResult>> writer) {}

    private final Backend backend;
    private final Lane lane;
    private final Store reserved;
    private final Runnable closer;

    public SqlStore(Backend backend, Lane main, Lane reserved, Runnable closer) {
        this.backend = backend;
        this.lane = main;
        this.reserved = new SqlStore(backend, reserved);
        this.closer = closer;
    }

    private SqlStore(Backend backend, Lane lane) {
        this.backend = backend;
        this.lane = lane;
        this.reserved = this;
        this.closer = () -> {};
    }

    @Override
    public Map<RowKey, Row> read(Collection<RowKey> keys) {
        Map<RowKey, Row> found = new HashMap<>();
        for (Chunk chunk : Chunk.ofKeys(keys)) {
            String sql = "SELECT row_key, row_stamp, row_value FROM " + name(chunk.table()) + " WHERE "
                    + chunk.keyIsListed();
            select(sql, chunk.keys(), row -> row(chunk.table(), row, false)).forEach(row -> found.put(row.key(), row));
        }
        return found;
    }

    @Override
    public List<Row> scan(Scan scan) {
        if (scan.range().isEmpty() || scan.limit() <= 0) {
            return List.of();
        }
        Table table = scan.range().from().table();
        String sql = "SELECT row_key, row_stamp" + (scan.keysOnly() ? "" : ", row_value") + " FROM " + name(table)
                + Dialect.IN_RANGE + " ORDER BY row_key" + (scan.descending() ? " DESC" : "") + " LIMIT "
                + scan.limit();
        return select(sql, bounds(scan.range()), row -> row(table, row, scan.keysOnly()));
    }

    @Override
    public long count(Range range) {
        String sql = "SELECT COUNT(*) FROM " + name(range.from().table()) + Dialect.IN_RANGE;
        return range.isEmpty()
                ? 0
                : select(sql, bounds(range), row -> row.getLong(1)).get(0);
    }

    @Override
    public List<WriteResult> write(List<Write> writes) {
        if (backend.options().access() == StoreOptions.Access.READ_ONLY) {
            return Collections.nCopies(writes.size(), refusal("The store was opened read-only."));
        }
        List<Write> fitting = writes.stream().filter(SqlStore::fits).toList();
        Iterator<WriteResult> answers =
                (fitting.isEmpty() ? List.<WriteResult>of() : lane.writer.apply(fitting)).iterator();
        List<WriteResult> results = new ArrayList<>(writes.size());
        for (Write write : writes) {
            results.add(fits(write) ? answers.next() : refusal("A key or value is too large to store."));
        }
        return results;
    }

    @Override
    public long nowMillis() {
        return select(backend.dialect().selectNow(), List.of(), row -> row.getLong(1))
                .get(0);
    }

    @Override
    public List<String> tablesWithoutKey() {
        return backend.call(lane.readers, backend.options().timeout(), new Schema(backend)::tablesWithoutKey);
    }

    @Override
    public Store reserved() {
        return reserved;
    }

    @Override
    public void close() {
        closer.run();
    }

    public static List<byte[]> bounds(Range range) {
        return List.of(range.from().bytes(), range.to().bytes());
    }

    private interface Decoder<T> {
        T decode(ResultSet row) throws SQLException;
    }

    private <T> List<T> select(String sql, List<?> parameters, Decoder<T> decoder) {
        return backend.call(lane.readers, backend.options().timeout(), connection -> {
            List<T> rows = new ArrayList<>();
            backend.dialect().query(connection, sql, parameters, row -> rows.add(decoder.decode(row)));
            return rows;
        });
    }

    private String name(Table table) {
        return backend.dialect().tables().name(table);
    }

    private static Row row(Table table, ResultSet row, boolean keyOnly) throws SQLException {
        return new Row(
                new RowKey(table, Dialect.bytes(row, 1)),
                row.getLong(2),
                keyOnly ? new byte[0] : Dialect.bytes(row, 3));
    }

    private static boolean fits(Write write) {
        for (Mutation mutation : write.mutations()) {
            if (mutation.key().bytes().length > RowKey.MAX_BYTES || mutation.value().length > Row.MAX_VALUE_BYTES) {
                return false;
            }
        }
        return true;
    }

    private static WriteResult refusal(String message) {
        return WriteResult.failed(StoreException.permanent(message, null));
    }
}
