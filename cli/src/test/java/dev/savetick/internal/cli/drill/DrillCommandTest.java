package dev.savetick.internal.cli.drill;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.cli.Cli;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrillCommandTest {
    @Test
    void withNoDatabaseItDrillsATemporaryFileAndPrintsOneJsonValue() {
        Cli run = Cli.run("drill", "--faults", "1", "--servers", "2", "--only", "kill", "--json");

        // On a starved machine a server can be slow, which must then be the only finding.
        long slow = run.json().get("/slow").orElseThrow().asLong();
        assertThat(run.status()).as(run.out() + run.err()).isEqualTo(slow == 0 ? 0 : 1);
        assertThat(Stream.of("/faults", "/lost", "/duplicated", "/torn", "/phantom", "/broken")
                        .map(field -> run.json().get(field).orElseThrow().asLong()))
                .containsExactly(1L, 0L, 0L, 0L, 0L, 0L);
        assertThat(run.json().get("/acknowledged").orElseThrow().asLong()).isPositive();
        assertThat(run.json().get("/faultsByKind/kill").orElseThrow().asLong()).isOne();
        assertThat(run.json().get("/slowestRecoveryMillis").orElseThrow().asLong())
                .isPositive();
    }

    @ParameterizedTest
    @CsvSource({
        "--faults 0, number of faults",
        "--servers 1, number of servers",
        "--start oracle, Choose from",
        "--only fire, killed-connections",
        "--driver oracle, mariadb",
        "--failover random, loadbalance",
        "--start postgres --db saves.db, Leave out --db",
        "--node jdbc:sqlite:saves.db, Name the first node"
    })
    void wrongUsageNamesTheRemedy(String arguments, String remedy) {
        Cli run = Cli.run(("drill " + arguments).split(" "));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(remedy);
    }

    @ParameterizedTest
    @CsvSource({
        "--only switchover, files-copied",
        "--driver mysql, MariaDB and MySQL",
        "--failover sequential, needs a database server",
        "--server-jar missing.jar, Cannot read missing.jar"
    })
    void whatDoesNotSuitTheDatabaseIsRefused(String arguments, String remedy) {
        Cli run = Cli.run(("drill " + arguments).split(" "));

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains(remedy);
    }

    @Test
    void theFilesOfAGivenDatabaseAreNeverCopiedOrDeleted(@TempDir Path folder) {
        for (String fault : List.of("files-copied", "files-deleted")) {
            Cli run = Cli.run("drill", "--db", folder.resolve("saves.db").toString(), "--only", fault);

            assertThat(run.err()).contains("Choose from kill, pause, hurried-close.");
        }
    }

    @Test
    void aDatabaseThatCannotBeUsedIsRefusedWithoutItsPassword() {
        Cli run = Cli.run("drill", "--db", "jdbc:oracle://127.0.0.1/game?password=hunter2");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("must start with jdbc:sqlite:").doesNotContain("hunter2");
    }
}
