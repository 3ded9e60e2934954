package dev.savetick.internal.jobs.store.sql;

import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** What differs between databases. Connections are in auto-commit mode, except between begin and end. */
public interface Dialect {
    /** The condition for a {@link Range}. */
    String IN_RANGE = " WHERE row_key >= ? AND row_key < ?";

    /** The standard ending that turns an insert into an upsert. */
    String OR_OVERWRITE =
            " ON CONFLICT (row_key) DO UPDATE SET row_stamp = excluded.row_stamp, row_value = excluded.row_value";

    /** How long a transaction waits for a lock, and how long the server waits for a client that has gone quiet. */
    record Patience(Duration forLock, Duration forClient) {}

    Tables tables();

    /** A query of the names of all tables and views in reach. */
    String listTables();

    /** A query with a row if the table keeps {@code row_key} unique in the way that this dialect relies on. */
    String findKey(Table table);

    List<String> createTable(Table table);

    /** What follows the columns of every table. */
    default String tableOptions() {
        return "";
    }

    default String deleteRange(Range range) {
        return "DELETE FROM " + tables().name(range.from().table()) + IN_RANGE;
    }

    /** A query of the time in milliseconds since 1970. */
    String selectNow();

    /** Throws, perhaps after some rows, if they came from a server that must not be read. */
    default void query(Connection connection, String sql, List<?> parameters, Sql.RowHandler handler)
            throws SQLException {
        Sql.query(connection, sql, parameters, handler);
    }

    /**
     * A short cut for {@link #begin} and {@link #apply}. True if all the writes have been made, and only the commit is
     * left. Otherwise no transaction is open, and nothing has changed.
     */
    default boolean applyUnread(Connection connection, Patience patience, List<Write> writes) throws SQLException {
        return false;
    }

    /** Starts a transaction, locks the rows in the order given, and returns the stamps of those that exist. */
    Map<RowKey, Long> begin(Connection connection, Patience patience, List<Chunk> toLock) throws SQLException;

    void apply(Connection connection, Changes changes) throws SQLException;

    /** Throws unless all of the transaction so far ran on one session, and on a server that takes writes. */
    default void confirm(Connection connection) throws SQLException {}

    /** Returns only if the transaction is durable. */
    void commit(Connection connection) throws SQLException;

    /** Rolls back unless committed, and undoes the settings of {@link #begin}. */
    void end(Connection connection, boolean committed) throws SQLException;

    /** Ends transactions of this store that the server's own timeouts miss, and says whether there were any. */
    default boolean dropStalledClients(Connection connection, Duration stalledFor) throws SQLException {
        return false;
    }

    /** Whether a commit of this user has been waiting for a standby for so long. */
    default boolean hasStuckCommit(Connection connection, Duration stuckFor) throws SQLException {
        return false;
    }

    /** Whether this error of a commit proves that the transaction was rolled back. */
    default boolean provesRollback(Fault fault) {
        return fault == Fault.RACE;
    }

    /** Takes rows of key and stamp. */
    static Sql.RowHandler stampsInto(Map<RowKey, Long> stamps, Table table) {
        return row -> stamps.put(new RowKey(table, bytes(row, 1)), row.getLong(2));
    }

    /** Some drivers give null for an empty value. */
    static byte[] bytes(ResultSet row, int column) throws SQLException {
        byte[] bytes = row.getBytes(column);
        return bytes == null ? new byte[0] : bytes;
    }
}
