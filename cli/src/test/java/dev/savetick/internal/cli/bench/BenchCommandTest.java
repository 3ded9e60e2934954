package dev.savetick.internal.cli.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.data.Json;
import dev.savetick.internal.cli.Cli;
import dev.savetick.internal.jobs.store.TestDatabases;
import dev.savetick.internal.jobs.store.sql.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each benchmark runs, reports and cleans up. No test here judges a time. */
class BenchCommandTest {
    @TempDir
    Path folder;

    @Test
    void savesLeavesTheNamedFileAndItsFolderAlone() throws IOException {
        Path file = Files.writeString(folder.resolve("game.db"), "precious");

        requirePositive(
                bench("saves --players 20 --seconds 1 --hertz 200 --db " + file),
                "engine",
                "plain",
                "careful",
                "ceiling");

        assertThat(file).hasContent("precious");
        assertThat(folder.toFile().list()).containsExactly("game.db");
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB"})
    void savesDropsItsTablesOnAServer(TestDatabases.Kind kind) throws SQLException {
        String url = TestDatabases.url(kind);

        requirePositive(
                bench("saves --players 20 --seconds 1 --hertz 200 --db " + url),
                "engine",
                "plain",
                "careful",
                "ceiling");

        try (Connection connection = DriverManager.getConnection(url)) {
            assertThat(Sql.texts(connection, "SELECT table_name FROM information_schema.tables"))
                    .isNotEmpty()
                    .noneMatch(name -> name.startsWith("bench_"));
        }
    }

    @Test
    void aNetworkIsMeasuredBesideTheFirstRelease() {
        String jar = TestDatabases.provided("SAVETICK_TEST_FIRST_RELEASE");
        requirePositive(
                bench("network --servers 2 --players 5 --seconds 1 --database-pid "
                        + ProcessHandle.current().pid() + " --db " + TestDatabases.postgres() + " --beside " + jar),
                "every1sSaves",
                "every1sLogKilobytes",
                "every1sDatabaseCores",
                "besideGameCores");
    }

    @Test
    void tickForksJmh() {
        requirePositive(
                bench("tick --players 50 --seconds 1"),
                "idleNanos1k",
                "idleNanos100k",
                "busyP99Micros",
                "inlineP99Micros");
    }

    @Test
    void hopKillsARealProcess() {
        Json report = bench("hop --hops 5 --lease 1s --players 100");

        requirePositive(report, "hopP99Millis", "forcedP99Millis", "takeoverMillis", "samples/2/callsPerSecond");
    }

    @Test
    void anEditOfALargeProfileWritesLittleOfIt() {
        Json report = bench("large --kilobytes 2000 --edits 4");

        assertThat(number(report, "changedPercent")).isBetween(0.001, 0.5);
        assertThat(number(report, "insertedPercent")).isBetween(0.001, 0.5);
    }

    @Test
    void theOtherBenchmarksReport() {
        requirePositive(
                bench("joins --players 20 --rounds 1"),
                "joinMillis",
                "closeMillis",
                "carefulJoinMillis",
                "carefulCloseMillis");
        requirePositive(bench("index --profiles 10000"), "valueRatio", "prefixRatio");
        requirePositive(
                bench("console --profiles 100 --versions 5 --megabytes 1 --rounds 1"),
                "searchMillis",
                "largePlotMillis");
        requirePositive(bench("overload --players 50 --seconds 1"), "changesPerSecond", "autosaveStretch");
        requirePositive(bench("scaling --players 1000 --seconds 1"), "tickGrowth", "samples/2/players");
        assertThat(Cli.run("bench", "memory", "--players", "1000").out()).containsPattern("as the key +-?[\\d,.]+ B");
    }

    @Test
    void aSoakAddsNoRows() {
        Json report = Cli.run("bench", "soak", "--players", "100", "--seconds", "2", "--json")
                .json();

        assertThat(number(report, "rowGrowth")).isBetween(0.98, 1.02);
        assertThat(number(report, "samples/11/rows")).isGreaterThan(300 * 6);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bench",
                "bench saves --players 0",
                "bench tick --seconds 0",
                "bench hop --lease 1h",
                "bench network",
                "bench saves --beside pom.xml"
            })
    void badOptionsAreWrongUsage(String line) {
        assertThat(Cli.run(line.split(" ")).status()).isEqualTo(2);
    }

    @Test
    void aMissingFolderIsNamed() {
        Cli run = Cli.run(
                "bench", "saves", "--db", folder.resolve("absent/game.db").toString());

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("absent", "folder that exists");
    }

    private static Json bench(String line) {
        Cli run = Cli.run(("bench " + line + " --json").split(" "));
        assertThat(run.status()).as(run.err()).isZero();
        return run.json();
    }

    private static void requirePositive(Json report, String... names) {
        for (String name : names) {
            assertThat(number(report, name)).as(name).isPositive();
        }
    }

    private static double number(Json report, String name) {
        return report.get("/" + name).orElseThrow().asDouble();
    }
}
