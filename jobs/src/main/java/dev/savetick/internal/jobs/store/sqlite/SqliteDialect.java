package dev.savetick.internal.jobs.store.sqlite;

import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.sql.Changes;
import dev.savetick.internal.jobs.store.sql.Chunk;
import dev.savetick.internal.jobs.store.sql.Deadline;
import dev.savetick.internal.jobs.store.sql.Dialect;
import dev.savetick.internal.jobs.store.sql.Fault;
import dev.savetick.internal.jobs.store.sql.Sql;
import dev.savetick.internal.jobs.store.sql.SqlStore;
import dev.savetick.internal.jobs.store.sql.Tables;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** SQLite's SQL. Its calls cost no round trip, so changes are one prepared statement run for each row. */
final class SqliteDialect implements Dialect {
    private static final int BUSY = 5;

    private final Tables tables;
    private final WriteTurns turns = new WriteTurns();
    private final @Nullable Guard guard;
    private Guard.@Nullable WriteLock lock;

    /** Only one connection may write through it. Without a guard, it trusts the files. */
    SqliteDialect(Tables tables, @Nullable Guard guard) {
        this.tables = tables;
        this.guard = guard;
    }

    static Fault sort(SQLException error) {
        return switch (error.getErrorCode() & 0xFF) {
            case 0 -> Fault.ofState(error);
            case 1 -> String.valueOf(error.getMessage()).contains("no such table") ? Fault.NO_TABLE : Fault.REJECTED;
            case 3, 8, 14 -> Fault.FILE;
            case BUSY, 6, 15 -> Fault.LOCKED;
            case 11, 26 -> Fault.DAMAGED;
            case 13 -> Fault.FULL;
            case 18, 19, 20 -> Fault.REJECTED;
            default -> Fault.OTHER;
        };
    }

    @Override
    public Tables tables() {
        return tables;
    }

    @Override
    public String listTables() {
        return "SELECT lower(name) FROM sqlite_master WHERE type IN ('table', 'view')";
    }

    @Override
    public String findKey(Table table) {
        return "SELECT 1 FROM pragma_index_list('" + tables().name(table)
                + "') AS list WHERE list.\"unique\" AND NOT partial"
                + " AND (SELECT group_concat(name) FROM pragma_index_info(list.name)) = 'row_key'";
    }

    /** Small rows live in the key's own tree. Large ones would spill from there, so they get a rowid. */
    @Override
    public List<String> createTable(Table table) {
        boolean large = table == Table.VERSIONS || table == Table.FRAGMENTS;
        return List.of("CREATE TABLE IF NOT EXISTS " + tables.name(table)
                + " (row_key BLOB NOT NULL PRIMARY KEY, row_stamp INTEGER NOT NULL, row_value BLOB NOT NULL)"
                + (large ? "" : " WITHOUT ROWID"));
    }

    @Override
    public String selectNow() {
        return "SELECT CAST(round((julianday('now') - 2440587.5) * 86400000) AS INTEGER)";
    }

    @Override
    public Map<RowKey, Long> begin(Connection connection, Patience patience, List<Chunk> toLock) throws SQLException {
        Deadline deadline = Deadline.after(patience.forLock());
        if (guard == null) {
            turns.take(connection, "BEGIN IMMEDIATE", deadline);
        } else {
            releaseLock();
            turns.take(deadline, () -> {
                lock = guard.begin(connection, deadline);
                return lock != null;
            });
        }
        Map<RowKey, Long> stamps = new HashMap<>();
        for (Chunk chunk : toLock) {
            String sql =
                    "SELECT row_key, row_stamp FROM " + tables.name(chunk.table()) + " WHERE " + chunk.keyIsListed();
            Sql.query(connection, sql, chunk.keys(), Dialect.stampsInto(stamps, chunk.table()));
        }
        return stamps;
    }

    @Override
    public void apply(Connection connection, Changes changes) throws SQLException {
        put(connection, changes.claims());
        for (Range range : changes.clears()) {
            Sql.update(connection, deleteRange(range), SqlStore.bounds(range));
        }
        for (Chunk chunk : changes.deletes()) {
            Sql.update(
                    connection,
                    "DELETE FROM " + tables.name(chunk.table()) + " WHERE " + chunk.keyIsListed(),
                    chunk.keys());
        }
        put(connection, changes.puts());
        if (guard != null) {
            guard.beforeCommit(Objects.requireNonNull(lock));
        }
    }

    @Override
    public void commit(Connection connection) throws SQLException {
        if (guard == null) {
            Sql.execute(connection, "COMMIT");
        } else {
            guard.commit(connection, Objects.requireNonNull(lock));
        }
    }

    @Override
    public void end(Connection connection, boolean committed) throws SQLException {
        try {
            if (!committed && guard != null && lock != null) {
                guard.rollBack(connection, lock);
            } else if (!committed) {
                Sql.execute(connection, "ROLLBACK");
            }
        } catch (SQLException error) {
            // After some errors SQLite has rolled back by itself.
            if (!String.valueOf(error.getMessage()).contains("no transaction is active")) {
                throw error;
            }
        } finally {
            releaseLock();
            turns.ended();
        }
    }

    /** A connection that broke is closed without {@link #end}, which does not free a lock that the holder has. */
    void releaseLock() {
        if (lock != null) {
            lock.release();
            lock = null;
        }
    }

    /** With no room for the commit's frame in the log, there is no commit. */
    @Override
    public boolean provesRollback(Fault fault) {
        return fault == Fault.FULL;
    }

    private void put(Connection connection, List<Chunk> chunks) throws SQLException {
        for (Chunk chunk : chunks) {
            try (PreparedStatement statement = connection.prepareStatement(
                    "INSERT INTO " + tables.name(chunk.table()) + " VALUES (?, ?, ?)" + OR_OVERWRITE)) {
                for (Mutation row : chunk.rows()) {
                    statement.setBytes(1, row.key().bytes());
                    statement.setLong(2, row.stamp());
                    statement.setBytes(3, row.value());
                    statement.addBatch();
                }
                statement.executeBatch();
            }
        }
    }
}
