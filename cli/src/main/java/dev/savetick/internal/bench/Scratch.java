package dev.savetick.internal.bench;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.savetick.Savetick;
import dev.savetick.internal.engine.EngineBuilder;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.connect.SqlStores;
import dev.savetick.internal.jobs.store.sql.Sql;
import dev.savetick.internal.jobs.store.sqlite.SqliteUrl;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HexFormat;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tables that exist for one measurement. On SQLite they lie in a new file beside the one that was named: the disk is the
 * same, and a running game's file is neither locked nor grown.
 */
final class Scratch implements AutoCloseable {
    private static final String SQLITE = "jdbc:sqlite:";
    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    private final Path folder;
    private final String url;
    private final String prefix =
            "bench_" + HexFormat.of().toHexDigits(UUID.randomUUID().getLeastSignificantBits()) + "_";
    private final Deque<Runnable> cleanUps = new ArrayDeque<>();

    Scratch(String database) {
        boolean sqlite = database.startsWith(SQLITE);
        folder = newFolder(sqlite ? SqliteUrl.file(database.substring(SQLITE.length())) : null);
        url = sqlite ? SQLITE + folder.resolve("bench.db") : database;
        cleanUps.push(this::deleteFolder);
        try {
            open().close();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        if (!sqlite) {
            cleanUps.push(() -> SqlStores.dropTables(url, null, null, prefix));
        }
    }

    static String kind(String database) {
        return database.startsWith(SQLITE)
                ? "SQLite"
                : database.startsWith("jdbc:postgresql:") ? "PostgreSQL" : "MariaDB or MySQL";
    }

    String url() {
        return url;
    }

    String prefix() {
        return prefix;
    }

    boolean isSqlite() {
        return url.startsWith(SQLITE);
    }

    boolean isPostgres() {
        return url.startsWith("jdbc:postgresql:");
    }

    Place place() {
        return new Place(url, prefix, folder.resolve("recovery").toString());
    }

    Savetick.Builder engine() {
        return place().engine();
    }

    EngineBuilder engine(Traffic traffic) {
        return new EngineBuilder()
                .tablePrefix(prefix)
                .recoveryFolder(folder.resolve("recovery"))
                .store(options -> traffic.watch(SqlStores.url(url, null, null, options)));
    }

    Store open() {
        return SqlStores.url(url, null, null, new StoreOptions(prefix, StoreOptions.Access.CREATE, TIMEOUT, 1));
    }

    /** A pool that is as durable as the engine's own connections, sends values as they do, and is closed with this. SQLite has only one writer. */
    HikariDataSource pool(int connections) {
        HikariConfig config = new HikariConfig();
        if (url.startsWith("jdbc:mariadb:")) {
            SqlStores.MARIADB_OPTIONS.forEach(config::addDataSourceProperty);
        }
        config.setJdbcUrl(url);
        config.setMaximumPoolSize(isSqlite() ? 1 : connections);
        if (isSqlite()) {
            config.addDataSourceProperty("journal_mode", "WAL");
            config.addDataSourceProperty("synchronous", "FULL");
            config.addDataSourceProperty("cache_size", "-16384");
            config.addDataSourceProperty("jdbc.get_generated_keys", "false");
        }
        HikariDataSource pool = new HikariDataSource(config);
        cleanUps.push(pool::close);
        if (isSqlite()) {
            execute(pool, "PRAGMA fullfsync = ON");
            execute(pool, "PRAGMA wal_autocheckpoint = 8000");
        }
        return pool;
    }

    /** Returns the table's full name. */
    String createTable(HikariDataSource pool, String name, String columns) {
        execute(pool, "CREATE TABLE " + prefix + name + " (" + columns + ")");
        cleanUps.push(() -> execute(pool, "DROP TABLE " + prefix + name));
        return prefix + name;
    }

    @Override
    public void close() {
        Runnable next = cleanUps.poll();
        if (next != null) {
            try {
                next.run();
            } finally {
                close();
            }
        }
    }

    private static void execute(HikariDataSource pool, String sql) {
        try (Connection connection = pool.getConnection()) {
            Sql.execute(connection, sql);
        } catch (SQLException e) {
            throw Failure.of("The database refused a statement of the benchmark", e);
        }
    }

    private static Path newFolder(@Nullable Path beside) {
        Path parent = beside == null ? null : beside.toAbsolutePath().getParent();
        try {
            return parent == null
                    ? Files.createTempDirectory("savetick-bench")
                    : Files.createTempDirectory(parent, "savetick-bench");
        } catch (IOException e) {
            throw Failure.of(
                    "The benchmark cannot make a folder for its files. Name a file in a folder that exists and is writable",
                    e);
        }
    }

    private void deleteFolder() {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw Failure.of("Delete " + folder + " yourself; the benchmark could not", e);
        }
    }
}
