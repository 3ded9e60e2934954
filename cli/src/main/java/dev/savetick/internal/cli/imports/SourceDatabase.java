package dev.savetick.internal.cli.imports;

import dev.savetick.internal.cli.command.CommandFailure;
import dev.savetick.internal.engine.settings.Configuration;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.FieldNames;
import dev.savetick.internal.jobs.store.connect.ServerUrl;
import dev.savetick.internal.jobs.store.sqlite.SqliteUrl;
import dev.savetick.internal.model.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;

/** A connection that can only read, to the database that an import takes its rows from. */
final class SourceDatabase implements AutoCloseable {
    private static final String SQLITE = "jdbc:sqlite:";
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(30);
    private static final int FETCHED_ROWS = 200;

    private final Connection connection;

    /** {@code location} is a JDBC URL or a SQLite file. */
    SourceDatabase(String location, @Nullable String password) throws SQLException, IOException {
        if (location.startsWith(SQLITE)) {
            connection = sqlite(SqliteUrl.file(location.substring(SQLITE.length())));
        } else if (isServer(location)) {
            connection = server(location, password);
        } else if (location.matches(".*[@=].*") && !Files.exists(Path.of(location))) {
            // It may hold a password, so it is not repeated.
            throw new IllegalArgumentException("The source is neither a SQLite file nor a URL that starts with jdbc:.");
        } else {
            connection = sqlite(Path.of(location));
        }
    }

    static boolean isServer(String location) {
        return Configuration.isUrl(location) && !location.startsWith(SQLITE);
    }

    /** Its rows come a few at a time. A limit of 0 is none. Closing this database closes them. */
    ResultSet query(String sql, int mostRows) throws SQLException {
        Statement statement = connection.createStatement();
        statement.setMaxRows(mostRows);
        // Connector/J streams only when asked in this way.
        statement.setFetchSize(
                connection.getMetaData().getDriverName().startsWith("MySQL") ? Integer.MIN_VALUE : FETCHED_ROWS);
        return statement.executeQuery(sql);
    }

    /** Only a name that the database itself lists gets into the SQL, and in quotes. */
    String selectAll(String table) throws SQLException {
        Map<String, String> quoted = new LinkedHashMap<>();
        Set<String> listed = new TreeSet<>();
        String ownSchema = connection.getSchema();
        try (ResultSet tables = connection.getMetaData().getTables(connection.getCatalog(), null, "%", new String[] {
            "TABLE", "VIEW", "PARTITIONED TABLE", "MATERIALIZED VIEW"
        })) {
            while (tables.next()) {
                String schema = tables.getString("TABLE_SCHEM");
                String name = tables.getString("TABLE_NAME");
                String sql = (schema == null ? "" : quote(schema) + ".") + quote(name);
                boolean own = schema == null || schema.equals(ownSchema);
                listed.add(own ? name : schema + "." + name);
                quoted.put(own ? name : schema + "." + name, sql);
                if (schema != null) {
                    quoted.put(schema + "." + name, sql);
                }
            }
        }
        String found = FieldNames.find(quoted.keySet(), table)
                .orElseThrow(() -> new CommandFailure(
                        "not_found",
                        "The source has no table " + Text.quote(table) + ". "
                                + (listed.isEmpty()
                                        ? "It has none at all."
                                        : "It has " + FieldNames.list(listed) + ".")));
        return "SELECT * FROM " + quoted.get(found);
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }

    private String quote(String name) throws SQLException {
        String mark = connection.getMetaData().getIdentifierQuoteString();
        return mark + name.replace(mark, mark + mark) + mark;
    }

    private static Connection sqlite(Path file) throws SQLException, IOException {
        if (!Files.exists(file)) {
            throw new NoSuchFileException(file.toString());
        }
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(true);
        return config.createConnection(SQLITE + file.toAbsolutePath().toUri());
    }

    private static Connection server(String url, @Nullable String password) throws SQLException {
        Connection opened = new ServerUrl(url, null, password, CONNECT_TIMEOUT).connect(url);
        try (Statement statement = opened.createStatement()) {
            // A query may think for long before its first row.
            opened.setNetworkTimeout(Runnable::run, 0);
            // PostgreSQL streams only inside a transaction.
            opened.setAutoCommit(false);
            statement.execute(
                    url.startsWith("jdbc:postgresql:")
                            ? "SET TRANSACTION READ ONLY"
                            : "SET SESSION TRANSACTION READ ONLY");
            return opened;
        } catch (SQLException failed) {
            opened.close();
            throw failed;
        }
    }
}
