package dev.savetick.internal.jobs.store.postgres;

import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.sql.Changes;
import dev.savetick.internal.jobs.store.sql.Chunk;
import dev.savetick.internal.jobs.store.sql.Dialect;
import dev.savetick.internal.jobs.store.sql.Fault;
import dev.savetick.internal.jobs.store.sql.Overwrites;
import dev.savetick.internal.jobs.store.sql.ServerDialect;
import dev.savetick.internal.jobs.store.sql.Sql;
import dev.savetick.internal.jobs.store.sql.SqlStore;
import dev.savetick.internal.jobs.store.sql.Tables;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * PostgreSQL's SQL. A batch takes three round trips: lock, change, commit. Ordinary saves lock and change in one. Every
 * setting is local to a transaction, so a pooler may hand each one to another session. Nothing here ever cancels a
 * statement, which could cut a commit's wait for its standby short.
 *
 * @param genuine false for CockroachDB and YugabyteDB, which have other storage and other system views
 * @param needsPrimary false if the store only reads
 */
public record PostgresDialect(Tables tables, Duration timeout, boolean genuine, boolean needsPrimary)
        implements ServerDialect {
    private static final String ROWS = " SELECT * FROM unnest(?::bytea[], ?::bigint[], ?::bytea[])";
    private static final String KEY_IS_LISTED = " WHERE row_key = ANY (?::bytea[])";
    private static final String SET_IF_UNCHANGED = " SET row_stamp = new_stamp, row_value = new_value"
            + " FROM unnest(?::bytea[], ?::bigint[], ?::bytea[], ?::bigint[])"
            + " AS given (given_key, new_stamp, new_value, old_stamp)"
            + KEY_IS_LISTED + " AND row_key = given_key AND row_stamp = old_stamp";

    /** On for a standby, and for a primary that was told to take no writes. */
    private static final String IS_READ_ONLY = "SELECT current_setting('transaction_read_only')";

    /** Set for the length of a transaction. Reading it as a boolean fails in any other. */
    private static final String TRANSACTION_MARK = "savetick.writing";

    private static final Set<String> MARK_IS_MISSING = Set.of("42704", "22P02");

    public static PostgresDialect of(Connection connection, StoreOptions options) throws SQLException {
        String version = Sql.text(connection, "SELECT version()");
        return new PostgresDialect(
                new Tables(options.tablePrefix()),
                options.timeout(),
                !version.contains("CockroachDB") && !version.contains("-YB-"),
                options.access() != StoreOptions.Access.READ_ONLY);
    }

    @Override
    public Undo configure(Connection connection) {
        return Undo.NOTHING;
    }

    @Override
    public void requirePrimary(Connection connection) throws SQLException {
        Sql.queryOnce(connection, IS_READ_ONLY, this::refuseReadOnly);
    }

    @Override
    public void refuseHiddenTables(Connection connection) throws SQLException {
        SearchPath.of(connection).refuseHidden(connection, tables);
    }

    @Override
    public PostgresDialect boundToTables(Connection connection) throws SQLException {
        return new PostgresDialect(SearchPath.bind(connection, tables), timeout, genuine, needsPrimary);
    }

    @Override
    public Fault sort(SQLException error) {
        return PostgresFaults.sort(error);
    }

    @Override
    public List<String> unsafeSettings(Connection connection) throws SQLException {
        return !genuine
                ? List.of()
                : Sql.texts(
                        connection,
                        "SELECT name || '=off' FROM pg_settings"
                                + " WHERE name IN ('fsync', 'synchronous_commit', 'full_page_writes') AND setting = 'off'");
    }

    @Override
    public String listTables() {
        return "SELECT relname FROM pg_class WHERE pg_table_is_visible(oid)";
    }

    @Override
    public String findKey(Table table) {
        return "SELECT 1 FROM pg_index JOIN pg_attribute ON attrelid = indrelid AND attnum = indkey[0]"
                + " JOIN pg_class ON pg_class.oid = indrelid WHERE reltype = pg_typeof(NULL::" + tables.name(table)
                + ")::oid"
                + " AND indisunique AND indisvalid AND indpred IS NULL AND indnkeyatts = 1 AND attname = 'row_key'";
    }

    /**
     * Free room in each page lets a save put the new row beside the old one, with no work on the index. Values are
     * compressed already, and stay in their row for as long as it fits a page.
     */
    @Override
    public List<String> createTable(Table table) {
        String name = tables.name(table);
        String create = "CREATE TABLE IF NOT EXISTS " + name
                + " (row_key bytea NOT NULL PRIMARY KEY, row_stamp bigint NOT NULL, row_value bytea NOT NULL)";
        int fillPercent = switch (table) {
            case HEADERS, SERVERS, VERSIONS -> 50;
            default -> 90;
        };
        return !genuine
                ? List.of(create)
                : List.of(
                        create + " WITH (fillfactor = " + fillPercent + ", toast_tuple_target = 8160)",
                        "ALTER TABLE " + name + " ALTER row_value SET STORAGE EXTERNAL");
    }

    @Override
    public String selectNow() {
        return "SELECT floor(extract(epoch FROM clock_timestamp()) * 1000)::bigint";
    }

    /**
     * Without a limit of its own, the server would go on waiting for a table's lock after the client gave up. Bitmap
     * scans are ruled out because the planner, taking a new range for a small one, would sort all of it for one page.
     */
    @Override
    public void query(Connection connection, String sql, List<?> parameters, Sql.RowHandler handler)
            throws SQLException {
        new Pipeline(connection)
                .add(
                        IS_READ_ONLY + ", set_config('lock_timeout', '" + millis(timeout)
                                + "', true), set_config('enable_seqscan', 'off', true)"
                                + (genuine ? ", set_config('enable_bitmapscan', 'off', true)" : ""),
                        List.of())
                .add(sql, parameters)
                .send(this::refuseReadOnly, handler);
    }

    /**
     * An update that had to wait for a row judges its stamp again, so a full count proves that every condition held. The
     * plans that are left read only the listed keys, once, and lock them in order, as every other transaction does.
     */
    @Override
    public boolean applyUnread(Connection connection, Patience patience, List<Write> writes) throws SQLException {
        Overwrites rows = genuine ? Overwrites.of(writes).orElse(null) : null;
        if (rows == null) {
            return false;
        }
        Pipeline pipeline = opening(connection, patience)
                .add("SET LOCAL enable_nestloop = off", List.of())
                .add("SET LOCAL enable_bitmapscan = off", List.of());
        long expected = 0;
        for (Chunk chunk : rows.conditional()) {
            List<Object> values = new ArrayList<>(columns(chunk));
            values.add(chunk.rows().stream().mapToLong(Mutation::expected).toArray());
            values.addAll(keys(chunk));
            pipeline.add(mark() + "UPDATE " + name(chunk) + SET_IF_UNCHANGED, values);
            expected += chunk.rows().size();
        }
        for (Chunk chunk : rows.unconditional()) {
            put(pipeline, chunk);
            expected += chunk.rows().size();
        }
        pipeline.send();
        boolean allHeld = pipeline.changedRows() == expected;
        if (!allHeld) {
            end(connection, false);
        }
        return allHeld;
    }

    @Override
    public Map<RowKey, Long> begin(Connection connection, Patience patience, List<Chunk> toLock) throws SQLException {
        Pipeline pipeline = opening(connection, patience);
        Map<RowKey, Long> stamps = new HashMap<>();
        for (Chunk chunk : toLock) {
            String sql =
                    "SELECT row_key, row_stamp FROM " + name(chunk) + KEY_IS_LISTED + " ORDER BY row_key FOR UPDATE";
            pipeline.add(mark() + sql, keys(chunk)).send(Dialect.stampsInto(stamps, chunk.table()));
        }
        pipeline.send();
        return stamps;
    }

    @Override
    public void apply(Connection connection, Changes changes) throws SQLException {
        Pipeline pipeline = new Pipeline(connection);
        for (Chunk chunk : changes.claims()) {
            pipeline.add(mark() + "INSERT INTO " + name(chunk) + ROWS, columns(chunk));
        }
        for (Range range : changes.clears()) {
            pipeline.add(mark() + deleteRange(range), SqlStore.bounds(range));
        }
        for (Chunk chunk : changes.deletes()) {
            pipeline.add(mark() + "DELETE FROM " + name(chunk) + KEY_IS_LISTED, keys(chunk));
        }
        for (Chunk chunk : changes.puts()) {
            put(pipeline, chunk);
        }
        pipeline.send();
    }

    /**
     * The server skips the commit unless this is the transaction that was begun. One whose wait for the standby was
     * cancelled succeeds, with only a warning to tell.
     */
    @Override
    public void commit(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute((genuine ? "SELECT current_setting('" + TRANSACTION_MARK + "')::bool;" : "") + "COMMIT");
            for (SQLWarning warning = statement.getWarnings(); warning != null; warning = warning.getNextWarning()) {
                if (!"00000".equals(warning.getSQLState())) {
                    throw new SQLException(
                            "the commit may not have reached a standby: " + warning.getMessage(), "01000");
                }
            }
        } catch (SQLException error) {
            throw MARK_IS_MISSING.contains(String.valueOf(error.getSQLState()))
                    ? Fault.SESSION_CHANGED.error("the transaction was not the one that was begun")
                    : error;
        }
    }

    @Override
    public boolean hasStuckCommit(Connection connection, Duration stuckFor) throws SQLException {
        return anyOwnSession(connection, "true", "wait_event = 'SyncRep'", stuckFor);
    }

    @Override
    public void end(Connection connection, boolean committed) throws SQLException {
        if (!committed) {
            Sql.execute(connection, "ROLLBACK");
        }
        connection.setAutoCommit(true);
    }

    /** The idle timeout does not cover a client that stops halfway through sending a statement. */
    @Override
    public boolean dropStalledClients(Connection connection, Duration stalledFor) throws SQLException {
        String stalled = "wait_event IN ('ClientRead', 'ClientWrite') AND strpos(query, '" + mark() + "') = 1";
        return anyOwnSession(connection, "pg_terminate_backend(pid)", stalled, stalledFor);
    }

    /** Asks as the login itself, since a role that it has taken on may not see the login's sessions. */
    private boolean anyOwnSession(Connection connection, String test, String condition, Duration age)
            throws SQLException {
        List<Boolean> answers = new ArrayList<>();
        if (genuine) {
            new Pipeline(connection)
                    .add("SELECT set_config('role', 'none', true)", List.of())
                    .add(
                            "SELECT " + test + " FROM pg_stat_activity WHERE datname = current_database()"
                                    + " AND usename = session_user AND state = 'active' AND " + condition
                                    + " AND query_start < now() - interval '" + millis(age) + " ms'",
                            List.of())
                    .send(row -> answers.add(row.getBoolean(1)));
        }
        return answers.contains(true);
    }

    /** Table scans are ruled out because a plan that was made for a new, small table can outlive its smallness. */
    private Pipeline opening(Connection connection, Patience patience) throws SQLException {
        // Through the driver, so that it knows of the transaction, and a session that replaces this one commits
        // nothing.
        connection.setAutoCommit(false);
        Pipeline pipeline = new Pipeline(connection)
                .add("SET TRANSACTION ISOLATION LEVEL READ COMMITTED", List.of())
                .add("SET LOCAL lock_timeout = " + millis(patience.forLock()), List.of())
                .add("SET LOCAL idle_in_transaction_session_timeout = " + millis(patience.forClient()), List.of())
                .add("SET LOCAL client_min_messages = warning", List.of())
                .add("SET LOCAL enable_seqscan = off", List.of());
        return genuine ? pipeline.add("SET LOCAL " + TRANSACTION_MARK + " = on", List.of()) : pipeline;
    }

    private void refuseReadOnly(ResultSet row) throws SQLException {
        if (needsPrimary && row.getString(1).equals("on")) {
            throw Fault.READ_ONLY.error("transaction_read_only is on");
        }
    }

    private void put(Pipeline pipeline, Chunk chunk) throws SQLException {
        pipeline.add(mark() + "INSERT INTO " + name(chunk) + ROWS + OR_OVERWRITE, columns(chunk));
    }

    /** Starts each statement that takes row locks, so that {@link #dropStalledClients} knows its own kind. */
    private String mark() {
        return "/* savetick " + tables.prefix() + " */ ";
    }

    private String name(Chunk chunk) {
        return tables.name(chunk.table());
    }

    private static long millis(Duration duration) {
        return Math.max(1, Math.min(Integer.MAX_VALUE, duration.toMillis()));
    }

    private static List<Object> keys(Chunk chunk) {
        return List.<Object>of((Object) chunk.keys().toArray(byte[][]::new));
    }

    private static List<Object> columns(Chunk chunk) {
        return List.of(
                chunk.keys().toArray(byte[][]::new),
                chunk.rows().stream().mapToLong(Mutation::stamp).toArray(),
                chunk.rows().stream().map(Mutation::value).toArray(byte[][]::new));
    }
}
