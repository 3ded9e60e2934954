package dev.savetick.internal.drill;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.drill.system.Relay;
import dev.savetick.internal.drill.system.ServerAddress;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.TestDatabases;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.jobs.store.connect.SqlStores;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each cut does to a real commit what its name says, so a drill's count of them means something. */
class RelayTest {
    @ParameterizedTest
    @CsvSource({
        "POSTGRES, BEFORE",
        "POSTGRES, AFTER",
        "POSTGRES, LATE",
        "MARIADB, BEFORE",
        "MARIADB, AFTER",
        "MARIADB, LATE"
    })
    void theClientCannotTellWhetherACutCommitLanded(TestDatabases.Kind kind, Relay.Cut cut) {
        String url = TestDatabases.url(kind);
        RowKey key = RowKey.in(Table.META).text("probe");
        try (Relay relay = new Relay(() -> ServerAddress.of(url));
                Store store =
                        SqlStores.url(ServerAddress.through(relay, url), null, null, TestDatabases.freshOptions())) {
            relay.arm(cut);
            WriteResult first = store.write(Write.of(Mutation.put(key, Mutation.ABSENT, 1, new byte[1])));
            // This one waits for the first one's row lock, and so learns how that transaction ended.
            WriteResult second = store.write(Write.of(Mutation.put(key, Mutation.ABSENT, 2, new byte[1])));

            assertThat(first.status()).isEqualTo(WriteResult.Status.UNKNOWN);
            assertThat(second).isEqualTo(cut == Relay.Cut.BEFORE ? WriteResult.APPLIED : WriteResult.CONFLICT);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "jdbc:postgresql://127.0.0.1/game | 5432",
                "jdbc:mariadb://127.0.0.1/game?user=a | 3306",
                "jdbc:mysql://[::1]:3307/game | 3307",
                "jdbc:postgresql://127.0.0.1:1,127.0.0.2:2/game |",
                "jdbc:sqlite:saves.db |"
            })
    void onlyAUrlWithOneHostCanBeRelayed(String url, Integer port) {
        assertThat(ServerAddress.isIn(url) ? (Integer) ServerAddress.of(url).getPort() : null)
                .isEqualTo(port);
    }
}
