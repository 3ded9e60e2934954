package dev.savetick.internal.jobs.store.sql;

import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.Table;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Checks and creates the tables. The format's row is written last, so a creation that was cut short is simply finished
 * by the next start, while a table that is missing after that has been lost, and is never replaced by an empty one.
 */
public final class Schema {
    private static final int FORMAT = 1;
    private static final String FORMAT_COLUMN = "savetick_format";
    private static final List<String> COLUMNS = List.of("row_key", "row_stamp", "row_value");
    private static final Duration MIN_TIMEOUT = Duration.ofSeconds(30);

    private final Backend backend;
    private final Dialect dialect;
    private final Tables tables;

    public Schema(Backend backend) {
        this.backend = backend;
        this.dialect = backend.dialect();
        this.tables = dialect.tables();
    }

    /** Tables are made once, by statements that sync many files, while other servers may be doing the same. */
    public static Duration timeout(StoreOptions options) {
        return Collections.max(List.of(MIN_TIMEOUT, options.timeout()));
    }

    /** Only reads. Says whether tables remain to be created, and throws if this database must not be used. */
    public boolean needsCreation(Connection connection) throws SQLException {
        boolean complete = names(connection).contains(tables.format()) && hasFormat(connection);
        List<String> missing =
                new ArrayList<>(Stream.of(Table.values()).map(tables::name).toList());
        missing.removeAll(existingTables(connection));
        if (complete && !missing.isEmpty()) {
            throw StoreException.permanent(
                    "The table " + missing.get(0) + " is missing, or hidden from this user. Grant the user access"
                            + " to it, or restore the database from a backup.",
                    null);
        }
        if (!complete && backend.options().access() != StoreOptions.Access.CREATE) {
            throw StoreException.permanent(
                    "The database has no Savetick tables with the prefix " + tables.prefix()
                            + ". Check the database's name and the table prefix.",
                    null);
        }
        boolean writes = backend.options().access() != StoreOptions.Access.READ_ONLY;
        List<String> withoutKey = complete && writes ? tablesWithoutKey(connection) : List.of();
        if (!withoutKey.isEmpty()) {
            throw StoreException.permanent(withoutKey.get(0) + ": " + Store.LOST_KEY, null);
        }
        return !complete;
    }

    List<String> tablesWithoutKey(Connection connection) throws SQLException {
        List<String> names = new ArrayList<>();
        for (Table table : Table.values()) {
            if (Sql.texts(connection, dialect.findKey(table)).isEmpty()) {
                names.add(tables.name(table));
            }
        }
        return names;
    }

    /** Creates what is missing. A race with another creator is repeated, and then finds its work done. */
    public void prepare(Connection connection) throws SQLException {
        Deadline deadline = Deadline.after(timeout(backend.options()));
        for (int tries = 0; ; tries++) {
            try {
                if (needsCreation(connection)) {
                    create(connection);
                }
                return;
            } catch (SQLException error) {
                Fault fault = backend.errors().sort(error);
                if (deadline.hasPassed() || (fault != Fault.RACE && fault != Fault.LOCKED)) {
                    throw error;
                }
                BatchWriter.pause(tries);
            }
        }
    }

    /** Drops nothing if any of the names belongs to somebody else's table. */
    public void drop(Connection connection) throws SQLException {
        List<String> ours = existingTables(connection);
        if (names(connection).contains(tables.format())) {
            hasFormat(connection);
            ours.add(0, tables.format());
        }
        for (String name : ours) {
            Sql.execute(connection, "DROP TABLE IF EXISTS " + name);
        }
    }

    private List<String> existingTables(Connection connection) throws SQLException {
        Set<String> names = names(connection);
        List<String> existing = new ArrayList<>();
        for (Table table : Table.values()) {
            String name = tables.name(table);
            if (names.contains(name)) {
                requireOurs(name, columns(connection, name).equals(COLUMNS));
                existing.add(name);
            }
        }
        return existing;
    }

    private void create(Connection connection) throws SQLException {
        boolean committed = false;
        try {
            dialect.begin(connection, backend.patience(timeout(backend.options())), List.of());
            Sql.execute(
                    connection,
                    "CREATE TABLE IF NOT EXISTS " + tables.format() + " (" + FORMAT_COLUMN
                            + " INTEGER NOT NULL PRIMARY KEY)" + dialect.tableOptions());
            if (!hasFormat(connection)) {
                for (Table table : Table.values()) {
                    for (String sql : dialect.createTable(table)) {
                        Sql.execute(connection, sql);
                    }
                }
                Sql.execute(connection, "INSERT INTO " + tables.format() + " VALUES (" + FORMAT + ")");
            }
            dialect.commit(connection);
            committed = true;
        } finally {
            dialect.end(connection, committed);
        }
    }

    private boolean hasFormat(Connection connection) throws SQLException {
        requireOurs(tables.format(), columns(connection, tables.format()).contains(FORMAT_COLUMN));
        List<Long> formats = new ArrayList<>();
        Sql.query(
                connection,
                "SELECT " + FORMAT_COLUMN + " FROM " + tables.format(),
                List.of(),
                row -> formats.add(row.getLong(1)));
        for (long format : formats) {
            requireOurs(tables.format(), format >= 1);
            if (format > FORMAT) {
                throw StoreException.permanent(
                        "The database was written by a newer Savetick: it has format " + format + ", and this version"
                                + " reads format " + FORMAT + ". Upgrade Savetick.",
                        null);
            }
        }
        return !formats.isEmpty();
    }

    private Set<String> names(Connection connection) throws SQLException {
        return new HashSet<>(Sql.texts(connection, dialect.listTables()));
    }

    private static List<String> columns(Connection connection, String table) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery("SELECT * FROM " + table + " WHERE 1 = 0")) {
            ResultSetMetaData shape = rows.getMetaData();
            List<String> columns = new ArrayList<>();
            for (int i = 1; i <= shape.getColumnCount(); i++) {
                columns.add(shape.getColumnName(i));
            }
            return columns;
        }
    }

    private static void requireOurs(String table, boolean ours) {
        if (!ours) {
            throw StoreException.permanent(
                    "The database has a table named " + table + " that is not Savetick's. Nothing was changed. Choose"
                            + " another table prefix or another database.",
                    null);
        }
    }
}
