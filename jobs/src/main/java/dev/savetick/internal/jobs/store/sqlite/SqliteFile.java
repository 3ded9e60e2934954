package dev.savetick.internal.jobs.store.sqlite;

import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.sql.Connections;
import dev.savetick.internal.jobs.store.sql.Deadline;
import dev.savetick.internal.jobs.store.sql.Sql;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteOpenMode;
import org.sqlite.jdbc4.JDBC4Connection;

/** Opens connections to one file. */
record SqliteFile(Path path, StoreOptions options) {
    private static final int SMALLEST_DATABASE_BYTES = 512;

    /** Makes the folder where that is allowed, and refuses what cannot be a database. */
    void checkPath() {
        try {
            if (Files.isRegularFile(path)) {
                // SQLite takes a file of one byte for an empty database, and would overwrite it.
                long size = Files.size(path);
                if (size > 0 && size < SMALLEST_DATABASE_BYTES) {
                    throw refusal("is not a SQLite database. Name another file.", null);
                }
            } else if (Files.exists(path)) {
                throw refusal("is not a file. Name a file, such as saves.db.", null);
            } else if (options.access() != StoreOptions.Access.CREATE) {
                throw refusal("does not exist. Check the path.", null);
            } else if (path.getParent() != null && !Files.isDirectory(path.getParent())) {
                Files.createDirectories(path.getParent());
            }
        } catch (IOException error) {
            throw refusal("cannot be opened or created. Check the path and its folder's permissions.", error);
        }
    }

    /** A connection that changes nothing by being opened. */
    Connection connect(boolean mayCreate) throws SQLException {
        // A read-only connection cannot remove the log files that it makes, so it is used only where they exist.
        return connect(!mayWrite() && Files.exists(Path.of(path + "-wal")), mayCreate);
    }

    boolean mayWrite() {
        return options.access() != StoreOptions.Access.READ_ONLY;
    }

    private Connection connect(boolean readOnly, boolean mayCreate) throws SQLException {
        SQLiteConfig config = new SQLiteConfig();
        config.setBusyTimeout(Deadline.after(options.timeout()).millisLeft());
        if (readOnly) {
            config.setReadOnly(true);
        } else if (!mayCreate) {
            config.resetOpenMode(SQLiteOpenMode.CREATE);
        }
        Properties properties = config.toProperties();
        properties.setProperty("jdbc.get_generated_keys", "false");
        String uri = path.toUri().toASCIIString();
        // Not through org.sqlite.JDBC, which registers itself globally and so pins a plugin's class loader.
        return new JDBC4Connection("jdbc:sqlite:" + uri, uri, properties);
    }

    Connection reader() throws SQLException {
        return with(connect(false), List.of("query_only = ON"));
    }

    /** Like {@link #readOnly}, it has read, and so has the log open and holds the locks of a user of the file. */
    Connection maintainer() throws SQLException {
        return with(connect(false), List.of("schema_version"));
    }

    void turnLogOn() throws SQLException {
        with(connect(false), List.of("journal_mode = WAL")).close();
    }

    Connection readOnly() throws SQLException {
        return with(connect(true, false), List.of("schema_version"));
    }

    /** Reads in one transaction, which no writer waits for. */
    void copyTo(Path emptyFile) {
        try (Connection source = connect(false)) {
            // An earlier try may have filled it.
            new FileOutputStream(emptyFile.toFile()).close();
            copy(source, emptyFile);
        } catch (SQLException | IOException error) {
            throw SqliteStores.ERRORS.explain(error);
        }
    }

    static void copy(Connection source, Path emptyFile) throws SQLException {
        Sql.update(source, "VACUUM INTO ?", List.of(emptyFile.toAbsolutePath().toString()));
    }

    /** The long log makes checkpoints rare, and lets a page that many saves change be copied back once. */
    Connection writer() throws SQLException {
        return with(
                connect(false),
                List.of(
                        // Overwrites what is deleted, so that erased data does not linger in the file's free space.
                        "secure_delete = ON",
                        "cache_size = -16384",
                        "wal_autocheckpoint = 8000",
                        "journal_size_limit = 67108864",
                        "busy_timeout = 0"));
    }

    /** Every connection syncs in full, because whichever closes last runs a checkpoint. */
    private static Connection with(Connection connection, List<String> pragmas) throws SQLException {
        try {
            Sql.execute(connection, "PRAGMA synchronous = FULL");
            Sql.execute(connection, "PRAGMA fullfsync = ON");
            for (String pragma : pragmas) {
                Sql.execute(connection, "PRAGMA " + pragma);
            }
            return connection;
        } catch (SQLException error) {
            Connections.closeQuietly(connection);
            throw error;
        }
    }

    private StoreException refusal(String problem, @Nullable Throwable cause) {
        return StoreException.permanent(path + " " + problem, cause);
    }
}
