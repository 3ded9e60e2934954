package dev.savetick.internal.jobs.store.sql;

import static dev.savetick.internal.jobs.store.StoreFixtures.apply;
import static dev.savetick.internal.jobs.store.StoreFixtures.inBackground;
import static dev.savetick.internal.jobs.store.StoreFixtures.key;
import static dev.savetick.internal.jobs.store.StoreFixtures.put;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.TestDatabases;
import dev.savetick.internal.jobs.store.TestDatabases.Kind;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.jobs.store.connect.SqlStores;
import dev.savetick.internal.model.Text;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class OpeningTest {
    private static final String SECRET = "hunter2";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "Game_",
                "1st_",
                "a-b",
                "x; DROP TABLE y",
                "sqlite_x",
                "a_prefix_that_is_longer_than_forty_letters"
            })
    void aBadPrefixIsRefusedBeforeAnyFileIsMade(String prefix, @TempDir Path folder) {
        StoreOptions options = new StoreOptions(prefix, StoreOptions.Access.CREATE, Duration.ofSeconds(5), 1);
        assertThatIllegalArgumentException().isThrownBy(() -> SqlStores.sqlite(folder.resolve("a.db"), options));
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            jdbc:mysql://h/db?user=a&password=p%40 ss&ssl=true | jdbc:mysql://h/db?user=a&password=***&ssl=true
            at jdbc:postgresql://h/db?sslPassword=p@ss         | at jdbc:postgresql://h/db?sslPassword=***
            redis://:p@s/s@h:6379 failed                       | redis://:***@h:6379 failed
            jdbc:mariadb://root:12345@h/db                     | jdbc:mariadb://root:***@h/db
            jdbc:mysql://(host=h,password=pass)/db             | jdbc:mysql://(host=h,password=***
            jdbc:mariadb://[::1]:3306/db?password=p@ss         | jdbc:mariadb://[::1]:3306/db?password=***
            jdbc:postgresql://h:5432/db?user=me@corp           | jdbc:postgresql://h:5432/db?user=me@corp
            no file /srv/root:p@s/s@h/db here                  | no file /srv/root:***@h/db here
            jdbc:sqlite:/home/me@corp/saves.db                 | jdbc:sqlite:/home/me@corp/saves.db
            """)
    void redactionRemovesPasswords(String text, String redacted) {
        assertThat(SqlStores.redact(text)).isEqualTo(redacted);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            postgres://127.0.0.1/db?password=hunter2             | must start with
            jdbc:mysql://root:hunter2@127.0.0.1/db               | Pass them separately
            jdbc:postgresql://127.0.0.1:port/db?password=hunter2 | URL is not valid
            jdbc:mariadb://127.0.0.1:port/db?password=hunter2    | URL is not valid
            jdbc:mysql://127.0.0.1:port/db?password=hunter2      | URL is not valid
            jdbc:sqlite::memory:                                 | names no file
            jdbc:sqlite:saves.db?synchronous=OFF                 | has options
            """)
    void aBadUrlSaysWhatToDo(String url, String advice) {
        assertExplained(url, null, advice, true);
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB", "MYSQL"})
    void soDoesAWrongLoginDatabaseOrPort(Kind kind) throws IOException {
        String url = TestDatabases.url(kind);
        assertExplained(withoutLogin(url), "nobody", "refused the login", true);
        assertExplained(url.replaceFirst("/\\w+\\?", "/absent?"), null, "does not exist", true);
        try (FaultyLink link = new FaultyLink(url)) {

            link.refuseAll();
            assertExplained(link.url(), null, "check the host and port", false);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "POSTGRES, sslmode=require, does not offer it",
        "MARIADB, sslMode=verify-full, does not offer it",
        "MARIADB_BY_MYSQL_DRIVER, sslMode=REQUIRED, does not offer it",
        "MYSQL, sslMode=VERIFY_CA, does not trust",
        "MYSQL_BY_MARIADB_DRIVER, sslMode=verify-full, does not trust"
    })
    void soDoesTlsThatCannotBeHad(Kind kind, String option, String advice) {
        assertExplained(TestDatabases.url(kind).replace("&sslMode=DISABLED", "") + "&" + option, null, advice, true);
    }

    @ParameterizedTest
    @EnumSource(names = {"MYSQL", "MYSQL_BY_MARIADB_DRIVER"})
    void soDoesMySqlsDefaultLoginWithoutTls(Kind kind) throws SQLException {
        TestDatabase database = TestDatabase.of(kind);
        database.execute("CREATE USER #user@'127.0.0.1' IDENTIFIED BY '" + SECRET + "'");
        String url = withoutLogin(database.url()).replace("Retrieval=true", "Retrieval=false");
        assertExplained(url, database.named("#user"), "add allowPublicKeyRetrieval=true", true);
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB"})
    void theDocumentedPrivilegesAreNeededAndEnough(Kind kind) throws SQLException {
        TestDatabase database = TestDatabase.of(kind);
        String user = kind == Kind.POSTGRES ? "#user" : "#user@'127.0.0.1'";
        Supplier<Store> asUser =
                () -> SqlStores.url(withoutLogin(database.url()), database.named("#user"), SECRET, database.options());
        database.execute(
                "CREATE USER " + user + (kind == Kind.POSTGRES ? " PASSWORD '" : " IDENTIFIED BY '") + SECRET + "'");
        if (kind == Kind.POSTGRES) {
            database.execute("REVOKE CREATE ON SCHEMA public FROM PUBLIC");
        }
        assertThatThrownBy(asUser::get).hasMessageContaining("lacks a privilege");

        database.open().close();
        database.execute(database.tables().stream()
                .map(table -> "GRANT SELECT, INSERT, UPDATE, DELETE ON " + table + " TO " + user)
                .toArray(String[]::new));
        try (Store store = asUser.get()) {
            apply(store, put(key(1), Mutation.ABSENT, 1), put(key(2), Mutation.ANY, 1));
            apply(store, Mutation.check(key(1), 1), Mutation.delete(key(2), 1));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aHostsPoolStaysOpenAndGetsItsConnectionsBackAsTheyWere(Kind kind) throws SQLException {
        TestDatabase database = TestDatabase.of(kind);
        try (HikariDataSource pool = new HikariDataSource()) {
            pool.setJdbcUrl(database.url());
            pool.setMaximumPoolSize(2);
            pool.setAutoCommit(false);
            List<String> before = sessions(pool, kind);
            try (Store store = SqlStores.dataSource(pool, database.options())) {
                apply(store.reserved(), put(key(1), Mutation.ABSENT, 1));
                apply(store, put(key(1), 1, 2));
                assertThat(store.write(Write.of(put(key(1), 1, 3)))).isEqualTo(WriteResult.CONFLICT);
            }
            assertThat(sessions(pool, kind)).containsExactlyInAnyOrderElementsOf(before);
            assertThat(database.select("SELECT row_stamp FROM #headers")).containsExactly("2");
        }
    }

    @Test
    void aHostsExhaustedPoolCostsOneTimeoutAndSparesTheHeartbeat() throws SQLException {
        TestDatabase database = TestDatabase.of(Kind.POSTGRES).with(Duration.ofSeconds(2), 4);
        try (HikariDataSource pool = new HikariDataSource()) {
            pool.setJdbcUrl(database.url());
            pool.setMaximumPoolSize(2);
            pool.setConnectionTimeout(Duration.ofHours(1).toMillis());
            try (Store store = SqlStores.dataSource(pool, database.options())) {
                long start = store.reserved().nowMillis();
                try (Connection taken = pool.getConnection()) {
                    CompletableFuture<String> outcome = inBackground(() ->
                            store.write(Write.of(put(key(1), Mutation.ANY, 1))).status() + " " + Thread.interrupted());
                    assertThat(outcome.join()).isEqualTo("FAILED false");
                    assertThat(store.reserved().nowMillis()).isGreaterThan(start);
                    assertThat(taken.isValid(0)).isTrue();
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void closingLeavesNoThread(Kind kind) {
        TestDatabase database = TestDatabase.of(kind);
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        try (Store store = database.open()) {
            apply(store, put(key(1), Mutation.ANY, 1));
            apply(store.reserved(), put(key(1), 1, 2));
        }
        assertThat(Thread.getAllStackTraces().keySet())
                .filteredOn(thread -> !before.contains(thread))
                .noneMatch(thread -> thread.getName().contains("savetick"));
    }

    @Test
    void aServerThatDoesNotSyncIsReportedOnce() {
        TestDatabase database = TestDatabase.of(Kind.POSTGRES);
        List<String> warnings = new CopyOnWriteArrayList<>();
        Logger log = Logger.getLogger("dev.savetick");
        log.setFilter(entry -> !warnings.add(entry.getMessage()));
        try (Store durable = database.open();
                Store lax = database.at(database.url() + "&options=-c%20synchronous_commit=off")
                        .open()) {
            apply(durable, put(key(1), Mutation.ANY, 1));
            apply(lax, put(key(1), 1, 2));
        } finally {
            log.setFilter(null);
        }
        assertThat(warnings).singleElement().asString().contains("synchronous_commit=off");
    }

    @Test
    void aDatabaseNeedsOnlyItsDriverAndAMissingOneIsNamed() throws Exception {
        openWithOnly(TestDatabases.sqlite(), org.sqlite.SQLiteConfig.class);
        assertThatThrownBy(() -> openWithOnly(TestDatabases.postgres()))
                .cause()
                .hasMessageContaining("org.postgresql:postgresql");
        openWithOnly(TestDatabases.postgres(), org.postgresql.Driver.class);
    }

    private static void openWithOnly(String url, Class<?>... libraries) throws Exception {
        URL[] path = Stream.concat(Stream.of(SqlStores.class, Text.class), Stream.of(libraries))
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .toArray(URL[]::new);
        try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
            Class<?> options = loader.loadClass(StoreOptions.class.getName());
            Method open = loader.loadClass(SqlStores.class.getName())
                    .getMethod("url", String.class, String.class, String.class, options);
            ((AutoCloseable) open.invoke(
                            null, url, null, null, options.getField("DEFAULTS").get(null)))
                    .close();
        }
    }

    /** Which sessions the pool has, and the settings of each. */
    private static List<String> sessions(DataSource pool, Kind kind) throws SQLException {
        String sql = switch (kind) {
            case SQLITE -> "PRAGMA busy_timeout";
            case POSTGRES -> "SELECT pg_backend_pid() || string_agg(setting, ',') FROM pg_settings";
            default ->
                "SELECT CONCAT_WS(',', CONNECTION_ID(), @@autocommit, @@wait_timeout,"
                        + " @@net_read_timeout, @@net_write_timeout, @@lock_wait_timeout, @@innodb_lock_wait_timeout)";
        };
        try (Connection first = pool.getConnection();
                Connection second = pool.getConnection()) {
            return List.of(session(first, sql), session(second, sql));
        }
    }

    private static String session(Connection connection, String sql) throws SQLException {
        return Sql.text(connection, sql) + " " + connection.getTransactionIsolation();
    }

    private static String withoutLogin(String url) {
        return url.replaceAll("(user|password)=\\w+&?", "");
    }

    private static void assertExplained(String url, String user, String advice, boolean permanent) {
        assertThatThrownBy(() -> SqlStores.url(url, user, user == null ? null : SECRET, TestDatabases.freshOptions()))
                .hasMessageContaining(advice)
                .matches(error -> ((StoreException) error).isPermanent() == permanent)
                .matches(error ->
                        !org.assertj.core.util.Throwables.getStackTrace(error).contains(SECRET));
    }
}
