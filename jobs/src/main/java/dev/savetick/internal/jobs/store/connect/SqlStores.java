package dev.savetick.internal.jobs.store.connect;

import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.sql.Secrets;
import dev.savetick.internal.jobs.store.sql.Tables;
import dev.savetick.internal.jobs.store.sqlite.SqliteStores;
import dev.savetick.internal.jobs.store.sqlite.SqliteUrl;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Opens stores on SQL databases. Each method connects at once, and throws a {@link StoreException} that says what to
 * do, or an {@link IllegalArgumentException} for a bad table prefix.
 */
public final class SqlStores {
    private static final String SQLITE = "jdbc:sqlite:";

    /**
     * Reading values out of SQL text takes the server a third of its time. Statements vary with the batch, so a cache of
     * them would only use up the server's limit.
     */
    public static final Map<String, String> MARIADB_OPTIONS =
            Map.of("useServerPrepStmts", "true", "cachePrepStmts", "false");

    private SqlStores() {}

    public static Store sqlite(Path file, StoreOptions options) {
        Library.SQLITE.require();
        return SqliteStores.open(file, options);
    }

    /** For {@code jdbc:sqlite:}, {@code jdbc:postgresql:}, {@code jdbc:mariadb:} and {@code jdbc:mysql:}. */
    public static Store url(String jdbcUrl, @Nullable String user, @Nullable String password, StoreOptions options) {
        if (jdbcUrl.startsWith(SQLITE)) {
            return sqlite(SqliteUrl.file(jdbcUrl.substring(SQLITE.length())), options);
        }
        Tables.check(options.tablePrefix());
        return ServerStores.open(new ServerUrl(jdbcUrl, user, password, options.timeout()), options);
    }

    /** Never closes the source, and gives each connection back with the settings that it came with. */
    public static Store dataSource(DataSource hostsOwn, StoreOptions options) {
        Tables.check(options.tablePrefix());
        return ServerStores.open(hostsOwn, options);
    }

    /** Removes a store for good. For drills and benchmarks. */
    public static void dropTables(
            String jdbcUrl, @Nullable String user, @Nullable String password, String tablePrefix) {
        StoreOptions options = new StoreOptions(tablePrefix, StoreOptions.Access.EXISTING, Duration.ofSeconds(30), 1);
        if (jdbcUrl.startsWith(SQLITE)) {
            Library.SQLITE.require();
            SqliteStores.dropTables(SqliteUrl.file(jdbcUrl.substring(SQLITE.length())), options);
        } else {
            Tables.check(tablePrefix);
            ServerStores.dropTables(new ServerUrl(jdbcUrl, user, password, options.timeout()), options);
        }
    }

    /** The text without the passwords of any URL in it. */
    public static String redact(String textThatMayHoldAUrl) {
        return Secrets.redact(textThatMayHoldAUrl);
    }
}
