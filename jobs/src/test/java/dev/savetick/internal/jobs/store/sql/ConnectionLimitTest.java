package dev.savetick.internal.jobs.store.sql;

import static dev.savetick.internal.jobs.store.Mutation.ANY;
import static dev.savetick.internal.jobs.store.StoreFixtures.all;
import static dev.savetick.internal.jobs.store.StoreFixtures.apply;
import static dev.savetick.internal.jobs.store.StoreFixtures.await;
import static dev.savetick.internal.jobs.store.StoreFixtures.key;
import static dev.savetick.internal.jobs.store.StoreFixtures.put;
import static dev.savetick.internal.jobs.store.StoreFixtures.race;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.StoreOptions.Access;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.TestDatabases.Kind;
import dev.savetick.internal.jobs.store.connect.SqlStores;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ConnectionLimitTest {
    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB", "MYSQL"})
    void twoConnectionsServeEveryWorkerAndTheHeartbeat(Kind kind) throws Exception {
        TestDatabase database = TestDatabase.of(kind).asNewUser(2);
        try (FaultyLink link = new FaultyLink(database.url());
                Store store = database.at(link.url() + "&autoReconnect=true").open()) {
            for (long round = 1; round <= 2; round++) {
                long stamp = round;
                race(5, thread -> {
                    for (int row = 0; row < 5; row++) {
                        apply(thread == 0 ? store.reserved() : store, put(key(thread * 10L + row), ANY, stamp));
                    }
                    return true;
                });
                link.cutAll();
            }
            assertThat(store.count(all(Table.HEADERS))).isEqualTo(25);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB"})
    void oneConnectionIsEnoughOnlyForReading(Kind kind) throws Exception {
        TestDatabase database = TestDatabase.of(kind).asNewUser(1).with(Duration.ofSeconds(1), 4);
        assertThatThrownBy(database::open).hasMessageContaining("at least two");
        await("the user's last session to end", () -> {
            try (Store reader = database.with(Access.READ_ONLY).open()) {
                return reader.count(all(Table.HEADERS)) == 0;
            } catch (StoreException refused) {
                assertThat(refused).hasMessageContaining("no more connections");
                return false;
            }
        });
    }

    @Test
    void soIsAHostsPoolOfOne() {
        TestDatabase database = TestDatabase.of(Kind.POSTGRES).with(Duration.ofSeconds(1), 4);
        try (HikariDataSource pool = new HikariDataSource()) {
            pool.setJdbcUrl(database.url());
            pool.setMaximumPoolSize(1);
            assertThatThrownBy(() -> SqlStores.dataSource(pool, database.options()))
                    .hasMessageContaining("Make the pool larger");
            assertThat(pool.getHikariPoolMXBean().getActiveConnections()).isZero();
        }
    }
}
