package dev.savetick.internal.jobs.store.sql;

import static dev.savetick.internal.jobs.store.Mutation.ABSENT;
import static dev.savetick.internal.jobs.store.Mutation.ANY;
import static dev.savetick.internal.jobs.store.StoreFixtures.all;
import static dev.savetick.internal.jobs.store.StoreFixtures.apply;
import static dev.savetick.internal.jobs.store.StoreFixtures.await;
import static dev.savetick.internal.jobs.store.StoreFixtures.key;
import static dev.savetick.internal.jobs.store.StoreFixtures.put;
import static dev.savetick.internal.jobs.store.StoreFixtures.race;
import static dev.savetick.internal.jobs.store.StoreFixtures.stampOf;
import static dev.savetick.internal.jobs.store.WriteResult.Status.FAILED;
import static dev.savetick.internal.jobs.store.WriteResult.Status.UNKNOWN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreOptions.Access;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.TestDatabases;
import dev.savetick.internal.jobs.store.TestDatabases.Kind;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.connect.SqlStores;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DemotedPrimaryTest {
    private static PrivateMariaDb first;
    private static PrivateMariaDb second;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        first = new PrivateMariaDb(folder.resolve("first"));
        second = new PrivateMariaDb(folder.resolve("second"));
    }

    @AfterAll
    static void stop() {
        for (PrivateMariaDb server : new PrivateMariaDb[] {first, second}) {
            if (server != null) {
                server.close();
            }
        }
    }

    @BeforeEach
    void promoteTheFirst() throws SQLException {
        first.database().execute("SET GLOBAL read_only = 0");
        second.database().execute("SET GLOBAL read_only = 0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jdbc:mariadb:sequential://%s/game?user=root",
                "jdbc:mysql://%s/game?user=root&failOverReadOnly=false"
            })
    void aPrivilegedUserFollowsASwitchoverAndDoesNotGoBack(String form) throws SQLException {
        TestDatabase old = first.database();
        TestDatabase promoted = old.at(second.database().url());
        String url = form.formatted(first.address() + "," + second.address());
        try (Store seed = promoted.open();
                Store store = old.at(url).open()) {
            apply(seed, put(key(1), ABSENT, 5));
            apply(store, put(key(1), ABSENT, 1));
            old.execute("SET GLOBAL read_only = 1");
            assertThat(stampOf(store, key(1))).isEqualTo(5);
            apply(store.reserved(), put(key(1), 5, 6));

            old.execute("SET GLOBAL read_only = 0");
            assertThat(race(4, thread -> stampOf(store, key(1)))).containsOnly(6L);
            assertThat(old.select("SELECT row_stamp FROM #headers")).containsExactly("1");
        }
    }

    @Test
    void soDoesOneOfPostgres() throws Exception {
        TestDatabase promoted = TestDatabase.of(Kind.POSTGRES);
        try (EmbeddedPostgres server = TestDatabases.startPostgres(Map.of())) {
            TestDatabase old = promoted.at(server.getJdbcUrl("postgres", "postgres"));
            String url = promoted.url().replace("//", "//127.0.0.1:" + server.getPort() + ",");
            try (Store seed = promoted.open();
                    Store store = old.at(url).open()) {
                apply(seed, put(key(1), ABSENT, 5));
                apply(store, put(key(1), ABSENT, 1));
                old.execute("ALTER SYSTEM SET default_transaction_read_only = on", "SELECT pg_reload_conf()");
                await("the move", () -> stampOf(store, key(1)) == 5 && stampOf(store.reserved(), key(1)) == 5);
                apply(store, put(key(1), 5, 6));
                assertThatThrownBy(old::open).hasMessageContaining("takes no writes");
                try (Store dryRun = old.with(Access.READ_ONLY).open()) {
                    assertThat(stampOf(dryRun, key(1))).isEqualTo(1);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aReadOnlyServerIsNeitherWrittenNorReadUntilItIsPromoted(boolean hostsPool) throws SQLException {
        TestDatabase database = first.database();
        try (HikariDataSource pool = new HikariDataSource()) {
            pool.setJdbcUrl(database.url());
            try (Store store = hostsPool ? SqlStores.dataSource(pool, database.options()) : database.open()) {
                apply(store, put(key(1), ABSENT, 1));
                database.execute("SET GLOBAL read_only = 1");
                for (Store lane : List.of(store, store.reserved())) {
                    assertThat(lane.write(Write.of(put(key(1), 1, 2))).status()).isEqualTo(FAILED);
                    assertThat(lane.write(Write.of(put(key(1), 9, 2))).error()).hasMessageContaining("read_only is on");
                    assertThatThrownBy(() -> lane.read(key(1))).hasMessageContaining("takes no writes");
                }
                assertThatThrownBy(first.database()::open).hasMessageContaining("takes no writes");
                try (Store dryRun = database.with(Access.READ_ONLY).open()) {
                    assertThat(stampOf(dryRun, key(1))).isEqualTo(1);
                }
                database.execute("SET GLOBAL read_only = 0");
                apply(store, put(key(1), 1, 2));
            }
        }
    }

    @Test
    void aHostThatOnlyRefusesNewConnectionsIsNotLeft() throws Exception {
        TestDatabase database = first.database();
        database.at(second.database().url()).open().close();
        try (FaultyLink link = new FaultyLink(database.url());
                Store store = database.at(link.url().replace(link.address(), link.address() + "," + second.address()))
                        .open()) {
            link.refuseAll();
            race(4, thread -> {
                for (long row = 0; row < 10; row++) {
                    apply(store, put(key(thread * 10L + row), ABSENT, 1));
                }
                return true;
            });
            assertThat(database.select("SELECT COUNT(*) FROM #headers")).containsExactly("40");

            link.cutAll();
            assertThat(store.count(all(Table.HEADERS))).isZero();
            assertThat(store.reserved().count(all(Table.HEADERS))).isZero();
        }
    }

    @Test
    void aCommitThatRacesWithTheDemotionIsNotAcknowledged() throws Exception {
        TestDatabase database = first.database();
        try (FaultyLink link = new FaultyLink(database.url());
                Store store = database.at(link.url()).open()) {
            apply(store, put(key(1), ABSENT, 1));
            link.before(FaultyLink.commitOf(Kind.MARIADB), () -> database.execute("SET GLOBAL read_only = 1"));
            assertThat(store.write(Write.of(put(key(1), 1, 2))).status()).isEqualTo(UNKNOWN);
        }
    }

    @Test
    void hostsThatTheUrlCallsReplicasAreLeftAloneWithAHint() throws SQLException {
        first.database().execute("SET GLOBAL read_only = 1");
        TestDatabase database =
                first.database().at("jdbc:mysql://" + first.address() + "," + second.address() + "/game?user=root");
        assertThatThrownBy(database::open).hasMessageContaining("failOverReadOnly=false");
    }

    @Test
    void aCommitThatWaitsForAReplicaIsNeitherKilledNorJoinedByMore(@TempDir Path folder) throws Exception {
        try (PrivateMariaDb server = new PrivateMariaDb(folder)) {
            TestDatabase database = server.database().with(Duration.ofSeconds(2), 1);
            String waiting = "SELECT id FROM information_schema.processlist WHERE info = 'COMMIT'";
            try (Store store = database.open()) {
                database.execute(
                        "SET GLOBAL rpl_semi_sync_master_timeout = 1000000, GLOBAL rpl_semi_sync_master_wait_point = AFTER_SYNC,"
                                + " GLOBAL rpl_semi_sync_master_enabled = 1");
                assertThat(store.write(Write.of(put(key(0), ANY, 1))).status()).isEqualTo(UNKNOWN);
                await(
                        "a refusal",
                        () -> String.valueOf(store.write(Write.of(put(key(1), ANY, 1)))
                                        .error())
                                .contains("replica"));
                List<String> stuck = database.select(waiting);
                assertThat(store.write(Write.of(put(key(2), ANY, 1))).status()).isEqualTo(FAILED);
                assertThat(database.select(waiting)).isNotEmpty().hasSameElementsAs(stuck);
                assertThat(stampOf(store, key(0))).isEqualTo(ABSENT);
            }
        }
    }
}
