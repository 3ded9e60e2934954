package dev.savetick.internal.drill;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.drill.database.ConnectionKiller;
import dev.savetick.internal.drill.system.Relay;
import dev.savetick.internal.drill.system.ServerAddress;
import dev.savetick.internal.drill.system.Waiting;
import dev.savetick.internal.jobs.store.TestDatabases;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ConnectionKillerTest {
    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB", "MYSQL_BY_MARIADB_DRIVER"})
    void itSparesTheSameUsersOtherConnections(TestDatabases.Kind kind) throws SQLException {
        String url = TestDatabases.url(kind);
        try (Relay relay = new Relay(() -> ServerAddress.of(url));
                Connection drills = DriverManager.getConnection(ServerAddress.through(relay, url));
                Connection liveGames = DriverManager.getConnection(url);
                ConnectionKiller killer = new ConnectionKiller(url)) {
            assertThat(killer.kill(relay)).isOne();

            assertThat(Waiting.until(() -> !answers(drills))).isTrue();
            assertThat(answers(liveGames)).isTrue();
        }
    }

    @Test
    void behindAnotherProxyItCannotTellWhoseAConnectionIs() {
        String url = TestDatabases.postgres();
        try (Relay pooler = new Relay(() -> ServerAddress.of(url))) {
            assertThat(ConnectionKiller.worksOn(ServerAddress.through(pooler, url)))
                    .isFalse();
        }
    }

    private static boolean answers(Connection connection) {
        try {
            return connection.isValid(0);
        } catch (SQLException broken) {
            return false;
        }
    }
}
