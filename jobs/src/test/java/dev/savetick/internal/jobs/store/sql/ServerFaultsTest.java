package dev.savetick.internal.jobs.store.sql;

import static dev.savetick.internal.jobs.store.Mutation.ABSENT;
import static dev.savetick.internal.jobs.store.Mutation.ANY;
import static dev.savetick.internal.jobs.store.StoreFixtures.all;
import static dev.savetick.internal.jobs.store.StoreFixtures.apply;
import static dev.savetick.internal.jobs.store.StoreFixtures.await;
import static dev.savetick.internal.jobs.store.StoreFixtures.inBackground;
import static dev.savetick.internal.jobs.store.StoreFixtures.key;
import static dev.savetick.internal.jobs.store.StoreFixtures.noise;
import static dev.savetick.internal.jobs.store.StoreFixtures.put;
import static dev.savetick.internal.jobs.store.StoreFixtures.stampOf;
import static dev.savetick.internal.jobs.store.StoreFixtures.statuses;
import static dev.savetick.internal.jobs.store.WriteResult.Status.APPLIED;
import static dev.savetick.internal.jobs.store.WriteResult.Status.FAILED;
import static dev.savetick.internal.jobs.store.WriteResult.Status.UNKNOWN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.TestDatabases;
import dev.savetick.internal.jobs.store.TestDatabases.Kind;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.jobs.store.sql.FaultyLink.Mishap;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.sql.Connection;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ServerFaultsTest {
    private static final Duration SHORT = Duration.ofSeconds(2);

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB", "MYSQL"})
    void onlyACutDuringTheCommitLeavesDoubt(Kind kind) throws Exception {
        TestDatabase database = TestDatabase.of(kind).with(Duration.ofMinutes(1), 1);
        try (FaultyLink link = new FaultyLink(database.url());
                Store store = database.at(link.url()).open()) {
            link.on("INSERT", Mishap.CUT_BEFORE);
            apply(store, put(key(1), ABSENT, 1));
            assertThat(link.hasSprung()).isTrue();

            link.on(FaultyLink.commitOf(kind), Mishap.CUT_AFTER);
            List<WriteResult> results = store.write(List.of(Write.of(put(key(1), 1, 2)), Write.of(put(key(1), 1, 3))));
            assertThat(statuses(results)).containsExactly(UNKNOWN, FAILED);
            assertThat(stampOf(store, key(1))).isEqualTo(2);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB", "MYSQL"})
    void bothLanesOutliveTheirConnections(Kind kind) throws Exception {
        TestDatabase database = TestDatabase.of(kind).with(Duration.ofMinutes(1), 1);
        try (FaultyLink link = new FaultyLink(database.url());
                Store store = database.at(link.url()).open()) {
            for (Store lane : List.of(store, store.reserved())) {
                apply(lane, put(key(1), ANY, 1));
                link.cutAll();
                apply(lane, put(key(1), 1, 2));
                link.cutAll();
                assertThat(stampOf(lane, key(1))).isEqualTo(2);
            }
        }
    }

    /** The stall comes in the middle of a statement, where an idle timeout does not reach. */
    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB"})
    void aStalledClientLosesItsLocksAndItsWriteFails(Kind kind) throws Exception {
        TestDatabase database = TestDatabase.of(kind);
        try (FaultyLink link = new FaultyLink(database.url());
                Store stalling = database.at(link.url()).with(SHORT, 1).open();
                Store healthy = database.with(SHORT, 1).open();
                Store patient = database.open()) {
            apply(patient, put(key(1), ABSENT, 1));
            link.on("value 2", Mishap.FREEZE);
            CompletableFuture<WriteResult> stalled = inBackground(() -> stalling.write(Write.of(put(key(1), 1, 2))));
            await("the stall", () -> link.hasSprung() || stalled.isDone());

            await(
                    "the lock's release",
                    () -> healthy.write(Write.of(put(key(1), ANY, 3))).status() == APPLIED);
            assertThat(stalled.join().status()).isNotEqualTo(UNKNOWN);
            assertThat(stampOf(patient, key(1))).isEqualTo(3);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB", "MYSQL"})
    void aServerThatHearsNothingCostsOneTimeout(Kind kind) throws Exception {
        TestDatabase database = TestDatabase.of(kind);
        try (FaultyLink link = new FaultyLink(database.url());
                Store store =
                        database.at(link.url()).with(Duration.ofSeconds(1), 1).open()) {
            link.on("COUNT", Mishap.FREEZE);
            assertThatThrownBy(() ->
                            inBackground(() -> store.count(all(Table.HEADERS))).join())
                    .hasMessageContaining("did not answer");

            // More than the socket's buffers hold, so that sending blocks.
            link.on("INSERT", Mishap.FREEZE);
            List<Mutation> large = IntStream.range(0, 10)
                    .mapToObj(i -> Mutation.put(key(i), ANY, 1, noise(Row.MAX_VALUE_BYTES, i)))
                    .toList();
            assertThat(inBackground(() -> store.write(new Write(large, List.of())))
                            .join()
                            .status())
                    .isEqualTo(FAILED);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB"})
    void aLockedRowHoldsUpNeitherItsBatchNorTheHeartbeat(Kind kind) throws Exception {
        TestDatabase database = TestDatabase.of(kind).with(Duration.ofSeconds(4), 1);
        try (Store store = database.open();
                Connection admin = database.connect()) {
            apply(store, put(key(1), ABSENT, 1));
            admin.setAutoCommit(false);
            admin.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
            Sql.execute(admin, database.named("UPDATE #headers SET row_stamp = 9"));
            CompletableFuture<List<WriteResult>> batch = inBackground(() ->
                    store.write(List.of(Write.of(put(key(2), ANY, 1)), Write.of(put(key(1), 1, 2)))));

            apply(store.reserved(), put(key(Table.SERVERS, 1), ABSENT, 1));
            assertThat(stampOf(store.reserved(), key(1))).isEqualTo(1);
            assertThat(statuses(batch.join())).containsExactly(APPLIED, FAILED);
            assertThat(batch.join().get(1).error().isPermanent()).isFalse();
        }
    }

    @Test
    void commitsThatWaitForAStandbyAreFewAndLeftToWait() throws Exception {
        try (EmbeddedPostgres server = TestDatabases.startPostgres(Map.of())) {
            TestDatabase database = new TestDatabase(
                            Kind.POSTGRES, server.getJdbcUrl("postgres", "postgres"), TestDatabases.freshOptions())
                    .with(SHORT, 1);
            String waiting = "SELECT pid FROM pg_stat_activity WHERE wait_event = 'SyncRep'";
            database.execute("CREATE ROLE #role", "GRANT ALL ON SCHEMA public TO #role");
            TestDatabase asRole = database.at(database.url() + database.named("&options=-c%20role=#role"));
            try (Store store = asRole.open()) {
                database.execute("ALTER SYSTEM SET synchronous_standby_names = 'absent'", "SELECT pg_reload_conf()");
                await(
                        "a commit that waits",
                        () -> store.write(Write.of(put(key(0), ANY, 1))).status() == UNKNOWN);
                await(
                        "a refusal",
                        () -> String.valueOf(store.write(Write.of(put(key(1), ANY, 1)))
                                        .error())
                                .contains("standby"));
                List<String> stuck = database.select(waiting);

                try (Store restarted = asRole.open()) {
                    for (int row = 2; row < 8; row++) {
                        assertThat((row % 2 == 0 ? store : restarted)
                                        .write(Write.of(put(key(row), ANY, 1)))
                                        .error())
                                .hasMessageContaining("standby");
                    }
                }
                assertThat(database.select(waiting)).isNotEmpty().hasSameElementsAs(stuck);

                database.execute("ALTER SYSTEM RESET synchronous_standby_names", "SELECT pg_reload_conf()");
                await("saves", () -> store.write(Write.of(put(key(9), ANY, 1))).status() == APPLIED);
            }
        }
    }

    @Test
    void aCommitThatNoStandbyConfirmedIsUnknown() throws Exception {
        try (EmbeddedPostgres server = TestDatabases.startPostgres(
                Map.of("synchronous_standby_names", "absent", "synchronous_commit", "local"))) {
            TestDatabase local = new TestDatabase(
                    Kind.POSTGRES, server.getJdbcUrl("postgres", "postgres"), TestDatabases.freshOptions());
            local.open().close();
            try (Store store = local.at(
                            local.url() + "&options=-c%20synchronous_commit=on%20-c%20client_min_messages=error")
                    .open()) {
                CompletableFuture<WriteResult> write =
                        inBackground(() -> store.write(Write.of(put(key(1), ABSENT, 1))));
                await(
                        "the wait for the standby",
                        () -> !local.select(
                                        "SELECT pg_cancel_backend(pid) FROM pg_stat_activity WHERE wait_event = 'SyncRep'")
                                .isEmpty());

                assertThat(write.join().status()).isEqualTo(UNKNOWN);
                assertThat(write.join().error()).hasMessageContaining("standby");
            }
        }
    }
}
