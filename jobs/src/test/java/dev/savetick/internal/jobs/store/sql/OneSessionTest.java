package dev.savetick.internal.jobs.store.sql;

import static dev.savetick.internal.jobs.store.Mutation.ABSENT;
import static dev.savetick.internal.jobs.store.Mutation.ANY;
import static dev.savetick.internal.jobs.store.StoreFixtures.apply;
import static dev.savetick.internal.jobs.store.StoreFixtures.await;
import static dev.savetick.internal.jobs.store.StoreFixtures.key;
import static dev.savetick.internal.jobs.store.StoreFixtures.put;
import static dev.savetick.internal.jobs.store.StoreFixtures.stampOf;
import static dev.savetick.internal.jobs.store.WriteResult.Status.APPLIED;
import static dev.savetick.internal.jobs.store.WriteResult.Status.FAILED;
import static dev.savetick.internal.jobs.store.WriteResult.Status.UNKNOWN;
import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.TestDatabases.Kind;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.jobs.store.connect.SqlStores;
import dev.savetick.internal.jobs.store.sql.FaultyLink.Mishap;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A transaction lives on one session or fails, whatever the driver does about it. */
class OneSessionTest {
    private static final Write TWO_TABLES = Write.of(put(key(1), 1, 2), put(key(Table.VERSIONS, 1), ABSENT, 2));

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SQLITE")
    void aSessionThatIsReplacedInSilenceAtAnyStatementTearsAndLosesNothing(Kind kind) {
        TestDatabase database = TestDatabase.of(kind);
        AtomicInteger statementsLeft = new AtomicInteger(-1);
        List<WriteResult.Status> seen = new ArrayList<>();
        try (Store store = SqlStores.dataSource(replacingSessions(database, statementsLeft), database.options());
                Store observer = database.open()) {
            for (int row = 0; statementsLeft.getAndSet(-1) < 0; row++) {
                apply(observer, put(key(row), ABSENT, 1));
                statementsLeft.set(row);
                WriteResult.Status status = store.write(
                                Write.of(put(key(row), 1, 2), put(key(Table.VERSIONS, row), ABSENT, 2)))
                        .status();
                boolean stored = stampOf(observer, key(row)) == 2;
                assertThat(stampOf(observer, key(Table.VERSIONS, row)) == 2).isEqualTo(stored);
                assertThat(status).isIn(UNKNOWN, stored ? APPLIED : FAILED);
                seen.add(status);
            }
        }
        assertThat(seen).contains(APPLIED, UNKNOWN);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void connectorJGoingBackToItsFirstHostLosesNothing(boolean hostsPool) throws Exception {
        TestDatabase database = TestDatabase.of(Kind.MARIADB_BY_MYSQL_DRIVER);
        try (FaultyLink first = new FaultyLink(database.url());
                FaultyLink second = new FaultyLink(database.url());
                Store observer = database.open()) {
            for (int queries = 1; queries <= 16; queries++) {
                first.refuseAll();
                String url = both(first, second) + "&failOverReadOnly=false&queriesBeforeRetrySource=" + queries;
                try (HikariDataSource pool = pool(url);
                        Store store = hostsPool
                                ? SqlStores.dataSource(pool, database.options())
                                : database.at(url).open()) {
                    first.acceptAgain();
                    for (long stamp = queries * 10L; stamp < queries * 10L + 3; stamp++) {
                        if (store.write(Write.of(put(key(1), ANY, stamp))).status() == APPLIED) {
                            assertThat(stampOf(observer, key(1))).isEqualTo(stamp);
                        }
                    }
                    await(
                            "a save",
                            () -> store.write(Write.of(put(key(2), ANY, 1))).status() == APPLIED);
                }
            }
        }
    }

    /** The driver would run the statements again without looking at what they read. */
    @ParameterizedTest
    @CsvSource({"INSERT, CUT_BEFORE", "COMMIT, CUT_BEFORE", "COMMIT, CUT_AFTER"})
    void aTransactionThatTheDriverReplaysDoesNotPassItsFence(String text, Mishap mishap) throws Exception {
        TestDatabase database = TestDatabase.of(Kind.MARIADB);
        try (FaultyLink link = new FaultyLink(database.url());
                Store rival = database.open();
                HikariDataSource pool = pool(link.url().replace("://", ":sequential://") + "&transactionReplay=true");
                Store store = SqlStores.dataSource(pool, database.options())) {
            apply(store, put(key(1), ABSENT, 1));
            link.on(text.equals("INSERT") ? text : FaultyLink.commitOf(Kind.MARIADB), mishap);
            link.beforeNextConnection(() -> apply(rival, put(key(1), ANY, 7)));
            assertThat(store.write(TWO_TABLES).status()).isNotEqualTo(APPLIED);
            assertThat(link.hasSprung()).isTrue();
            assertThat(stampOf(rival, key(1))).isEqualTo(7);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "MARIADB, :sequential, false", "MARIADB, :sequential, true", "MARIADB, :loadbalance, false",
                "MARIADB, :loadbalance, true",
        "MYSQL, :loadbalance, false", "MYSQL, :loadbalance, true", "POSTGRES, '', false", "POSTGRES, '', true"
    })
    void aBusyStoreOnSeveralHostsOutlivesDroppedConnections(Kind kind, String mode, boolean hostsPool)
            throws Exception {
        TestDatabase database = TestDatabase.of(kind);
        try (FaultyLink first = new FaultyLink(database.url());
                FaultyLink second = new FaultyLink(database.url())) {
            String url = both(first, second).replace("://", mode + "://");
            try (HikariDataSource pool = pool(url);
                    Store store = hostsPool
                            ? SqlStores.dataSource(pool, database.options())
                            : database.at(url).open()) {
                for (int round = 0; round < 3; round++) {
                    first.cutAll();
                    second.cutAll();
                    // Each failure uses up at least one dead connection, and the pool has two.
                    for (Store lane : List.of(store, store.reserved())) {
                        lane.write(Write.of(put(key(1), ANY, 1)));
                        apply(lane, put(key(1), ANY, 2));
                        assertThat(stampOf(lane, key(1))).isEqualTo(2);
                    }
                }
            }
        }
    }

    private static String both(FaultyLink first, FaultyLink second) {
        return first.url().replace(first.address(), first.address() + "," + second.address());
    }

    private static HikariDataSource pool(String url) {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(url);
        pool.setMaximumPoolSize(2);
        pool.setMinimumIdle(0);
        return pool;
    }

    /** Connections that drop their session when the count runs out, and go on in a new one, as failover drivers do. */
    private static DataSource replacingSessions(TestDatabase database, AtomicInteger statementsLeft) {
        return proxy(DataSource.class, (getConnection, none) -> {
            Connection[] session = {database.connect()};
            return proxy(Connection.class, (method, arguments) -> {
                if (Set.of("createStatement", "prepareStatement").contains(method.getName())
                        && statementsLeft.get() >= 0
                        && statementsLeft.getAndDecrement() == 0) {
                    boolean autoCommit = session[0].getAutoCommit();
                    session[0].close();
                    session[0] = database.connect();
                    session[0].setAutoCommit(autoCommit);
                }
                return method.invoke(session[0], arguments);
            });
        });
    }

    private interface Call {
        Object run(Method method, Object[] arguments) throws Exception;
    }

    private static <T> T proxy(Class<T> type, Call call) {
        return type.cast(Proxy.newProxyInstance(
                OneSessionTest.class.getClassLoader(), new Class<?>[] {type}, (self, method, arguments) -> {
                    try {
                        return call.run(method, arguments);
                    } catch (InvocationTargetException thrown) {
                        throw thrown.getCause();
                    }
                }));
    }
}
