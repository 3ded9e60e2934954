package dev.savetick.internal.jobs.store.mariadb;

import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.sql.Changes;
import dev.savetick.internal.jobs.store.sql.Chunk;
import dev.savetick.internal.jobs.store.sql.Dialect;
import dev.savetick.internal.jobs.store.sql.Fault;
import dev.savetick.internal.jobs.store.sql.ServerDialect;
import dev.savetick.internal.jobs.store.sql.Sql;
import dev.savetick.internal.jobs.store.sql.SqlStore;
import dev.savetick.internal.jobs.store.sql.Tables;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The SQL of MariaDB and MySQL. Changes are multi-row statements whose row counts are never consulted, so no option of
 * either driver affects an outcome.
 *
 * <p>Both drivers can replace a connection's session unasked, and {@code read_only} does not stop a privileged user. So
 * the server is asked after every read, and on both sides of every commit, whether it is still the same session of a
 * primary: before, so that no part of a write is committed alone, and after, so that none is acknowledged wrongly.
 *
 * @param readOnlyFlags the variables by which this server can say that it takes no writes; none if the store only reads
 * @param namesNewRow whether an upsert can name its new row, which MySQL wants in place of {@code VALUES(column)}
 */
public record MariaDbDialect(
        Tables tables, Duration timeout, boolean galera, List<String> readOnlyFlags, boolean namesNewRow)
        implements ServerDialect {
    /** MySQL has no timeout for an idle transaction, so the one for an idle session is lowered while it lasts. */
    private static final List<String> CLIENT_TIMEOUTS =
            List.of("wait_timeout", "net_read_timeout", "net_write_timeout");

    private static final String ROW_LOCK_TIMEOUT = "innodb_lock_wait_timeout";

    /** Reads, transactions, updates and deletes first wait for the node to catch up with the cluster. */
    private static final long SYNC_WAIT = 3;

    /** {@link #configure} puts it aside, so only a session that was configured has this variable. */
    private static final String SESSION_MARK = "@savetick_lock_wait_timeout";

    private static final Pattern MYSQL_SINCE_8_0_19 =
            Pattern.compile("8\\.0\\.(19|[2-9]\\d)|8\\.[1-9]|(9|[1-9]\\d)\\.");

    public static MariaDbDialect of(Connection connection, StoreOptions options) throws SQLException {
        Map<String, String> found = variables(
                connection,
                "'wsrep_on', 'wsrep_reject_queries', 'version', 'read_only', 'innodb_read_only', 'transaction_read_only', 'tx_read_only'");
        String version = found.getOrDefault("version", "");
        // The name that the product's other versions have too, since a failover may lead to one of them.
        boolean oldName = version.contains("MariaDB")
                ? found.containsKey("tx_read_only")
                : !found.containsKey("transaction_read_only");
        List<String> flags = Stream.of(
                        "read_only",
                        "innodb_read_only",
                        "wsrep_reject_queries",
                        oldName ? "tx_read_only" : "transaction_read_only")
                .filter(flag -> found.containsKey(flag) && options.access() != StoreOptions.Access.READ_ONLY)
                .toList();
        return new MariaDbDialect(
                new Tables(options.tablePrefix()),
                options.timeout(),
                "ON".equals(found.get("wsrep_on")),
                flags,
                namesNewRow(version));
    }

    static boolean namesNewRow(String version) {
        return !version.contains("MariaDB")
                && MYSQL_SINCE_8_0_19.matcher(version).lookingAt();
    }

    /** READ COMMITTED takes no gap locks, which would make inserts of neighbouring keys deadlock. */
    @Override
    public Undo configure(Connection connection) throws SQLException {
        Map<String, Long> settings =
                new HashMap<>(Map.of("lock_wait_timeout", Math.max(1, timeout.toSeconds()), "completion_type", 0L));
        if (galera) {
            settings.put("wsrep_sync_wait", SYNC_WAIT);
        }
        int isolation = connection.getTransactionIsolation();
        connection.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
        Sql.execute(connection, override(settings));
        return () -> {
            Sql.execute(connection, restore(settings.keySet()));
            connection.setTransactionIsolation(isolation);
        };
    }

    @Override
    public void requirePrimary(Connection connection) throws SQLException {
        StringBuilder sql = new StringBuilder("SELECT " + SESSION_MARK + " IS NULL");
        readOnlyFlags.forEach(flag -> sql.append(", @@").append(flag));
        Sql.queryOnce(connection, sql.toString(), row -> {
            if (row.getBoolean(1)) {
                throw Fault.SESSION_CHANGED.error("the session's settings are gone");
            }
            for (int i = 0; i < readOnlyFlags.size(); i++) {
                if (!Set.of("0", "OFF", "NONE").contains(String.valueOf(row.getString(i + 2)))) {
                    throw Fault.READ_ONLY.error(readOnlyFlags.get(i) + " is on");
                }
            }
        });
    }

    @Override
    public void query(Connection connection, String sql, List<?> parameters, Sql.RowHandler handler)
            throws SQLException {
        Sql.query(connection, sql, parameters, handler);
        requirePrimary(connection);
    }

    @Override
    public Fault sort(SQLException error) {
        return MariaDbFaults.sort(error);
    }

    @Override
    public List<String> unsafeSettings(Connection connection) throws SQLException {
        String flush = "innodb_flush_log_at_trx_commit";
        Map<String, String> found = variables(connection, "'" + flush + "', 'log_bin', 'sync_binlog'");
        List<String> unsafe = new ArrayList<>();
        if (!Set.of("1", "3").contains(found.getOrDefault(flush, "1"))) {
            unsafe.add(flush + "=" + found.get(flush));
        }
        if ("ON".equals(found.get("log_bin")) && !"1".equals(found.get("sync_binlog"))) {
            unsafe.add("sync_binlog=" + found.get("sync_binlog"));
        }
        return unsafe;
    }

    @Override
    public String listTables() {
        return "SHOW TABLES";
    }

    @Override
    public String findKey(Table table) {
        return "SELECT 1 FROM information_schema.statistics WHERE table_schema = DATABASE() AND table_name = '"
                + tables.name(table) + "'"
                + " AND index_name = 'PRIMARY' GROUP BY index_name HAVING GROUP_CONCAT(column_name) = 'row_key' AND MAX(sub_part) IS NULL";
    }

    /** Binary keys, because every collation merges some keys that differ. */
    @Override
    public List<String> createTable(Table table) {
        return List.of("CREATE TABLE IF NOT EXISTS " + tables.name(table) + " (row_key VARBINARY(" + RowKey.MAX_BYTES
                + ") NOT NULL PRIMARY KEY, row_stamp BIGINT NOT NULL, row_value MEDIUMBLOB NOT NULL)" + tableOptions());
    }

    @Override
    public String tableOptions() {
        return " ENGINE = InnoDB ROW_FORMAT = DYNAMIC";
    }

    /** In UTC, because local time is ambiguous for an hour each year. */
    @Override
    public String selectNow() {
        return "SELECT TIMESTAMPDIFF(MICROSECOND, '1970-01-01 00:00:00', UTC_TIMESTAMP(3)) DIV 1000";
    }

    @Override
    public Map<RowKey, Long> begin(Connection connection, Patience patience, List<Chunk> toLock) throws SQLException {
        Map<String, Long> settings = new HashMap<>(
                Map.of(ROW_LOCK_TIMEOUT, patience.forLock().plusMillis(500).toSeconds()));
        CLIENT_TIMEOUTS.forEach(
                name -> settings.put(name, Math.max(1, patience.forClient().toSeconds())));
        // Through the driver, so that it knows of the transaction, and a session that replaces this one commits
        // nothing.
        connection.setAutoCommit(false);
        Sql.execute(connection, override(settings));
        Map<RowKey, Long> stamps = new HashMap<>();
        for (Chunk chunk : toLock) {
            String sql = "SELECT row_key, row_stamp FROM " + byKey(chunk) + " WHERE " + chunk.keyIsListed()
                    + " ORDER BY row_key FOR UPDATE";
            Sql.query(connection, sql, chunk.keys(), Dialect.stampsInto(stamps, chunk.table()));
        }
        return stamps;
    }

    @Override
    public void apply(Connection connection, Changes changes) throws SQLException {
        for (Chunk chunk : changes.claims()) {
            insert(connection, chunk, "");
        }
        for (Chunk chunk : changes.checks()) {
            rewriteUnchanged(connection, chunk);
        }
        for (Range range : changes.clears()) {
            Sql.update(connection, deleteRange(range), SqlStore.bounds(range));
        }
        for (Chunk chunk : changes.deletes()) {
            String sql =
                    "DELETE " + tables.name(chunk.table()) + " FROM " + byKey(chunk) + " WHERE " + chunk.keyIsListed();
            Sql.update(connection, sql, chunk.keys());
        }
        for (Chunk chunk : changes.puts()) {
            insert(
                    connection,
                    chunk,
                    namesNewRow
                            ? " AS given ON DUPLICATE KEY UPDATE row_stamp = given.row_stamp, row_value = given.row_value"
                            : " ON DUPLICATE KEY UPDATE row_stamp = VALUES(row_stamp), row_value = VALUES(row_value)");
        }
    }

    @Override
    public void confirm(Connection connection) throws SQLException {
        requirePrimary(connection);
    }

    /**
     * As text, because Connector/J may change hosts in {@code commit()}. As the bare word, because the MariaDB driver
     * would replay the transaction behind any other, without its conditions.
     */
    @Override
    public void commit(Connection connection) throws SQLException {
        Sql.execute(connection, "COMMIT");
        try {
            requirePrimary(connection);
        } catch (SQLException error) {
            // Whatever this error is, it must not be taken for a rollback.
            throw sort(error) == Fault.RACE ? Fault.OTHER.error(String.valueOf(error.getMessage())) : error;
        }
    }

    @Override
    public boolean hasStuckCommit(Connection connection, Duration stuckFor) throws SQLException {
        return !Sql.texts(
                        connection,
                        "SELECT id FROM information_schema.processlist WHERE state LIKE '%semi-sync%'" + " AND time >= "
                                + Math.max(1, stuckFor.toSeconds()))
                .isEmpty();
    }

    @Override
    public void end(Connection connection, boolean committed) throws SQLException {
        if (!committed) {
            Sql.execute(connection, "ROLLBACK");
        }
        Sql.execute(
                connection,
                restore(Stream.concat(CLIENT_TIMEOUTS.stream(), Stream.of(ROW_LOCK_TIMEOUT))
                        .toList()));
        connection.setAutoCommit(true);
    }

    /** A cluster certifies written rows, not locked ones, and skips an update that changes nothing. */
    private void rewriteUnchanged(Connection connection, Chunk chunk) throws SQLException {
        String negate = "UPDATE " + byKey(chunk) + " SET row_stamp = -row_stamp WHERE " + chunk.keyIsListed();
        Sql.update(connection, negate, chunk.keys());
        Sql.update(connection, negate, chunk.keys());
    }

    private void insert(Connection connection, Chunk chunk, String ending) throws SQLException {
        List<Object> values = new ArrayList<>();
        chunk.rows().forEach(row -> Collections.addAll(values, row.key().bytes(), row.stamp(), row.value()));
        String rows = Sql.repeat("(?,?,?)", chunk.rows().size());
        Sql.update(connection, "INSERT INTO " + tables.name(chunk.table()) + " VALUES " + rows + ending, values);
    }

    /** A scan of a small table would wait for locks on rows that were not asked for. */
    private String byKey(Chunk chunk) {
        return tables.name(chunk.table()) + " FORCE INDEX (PRIMARY)";
    }

    private static String override(Map<String, Long> settings) {
        return set(
                settings.keySet(),
                name -> "@savetick_" + name + " = @@SESSION." + name + ", SESSION " + name + " = "
                        + settings.get(name));
    }

    private static String restore(Collection<String> names) {
        return set(names, name -> "SESSION " + name + " = @savetick_" + name + ", @savetick_" + name + " = NULL");
    }

    private static String set(Collection<String> names, UnaryOperator<String> assignment) {
        return names.stream().map(assignment).collect(Collectors.joining(", ", "SET ", ""));
    }

    private static Map<String, String> variables(Connection connection, String names) throws SQLException {
        return Sql.settings(connection, "SHOW VARIABLES WHERE variable_name IN (" + names + ")");
    }
}
