package dev.savetick.internal.cli.imports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.data.Json;
import dev.savetick.internal.cli.Cli;
import dev.savetick.internal.jobs.store.TestDatabases;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class JdbcImportTest extends ImportFixture {
    private static void execute(String url, String... statements) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        }
    }

    @Test
    void aSqliteTableGivesItsRowsAndNamesTheBadOnes() throws SQLException {
        Path old = folder.resolve("old.db");
        execute(
                "jdbc:sqlite:" + old,
                "CREATE TABLE \"my \"\"players\" (UUID BLOB, name TEXT, rank TEXT, cash REAL, homes TEXT)",
                "INSERT INTO \"my \"\"players\" VALUES (x'" + ANN.replace("-", "")
                        + "', '[1]', '007', 0.1, '{\"x\":1}'),"
                        + " ('bob', NULL, '[VIP]', 2, '[]'), ('cut', '', '', 0, '{\"x\":'), (NULL, '', '', 0, '{}')",
                "ALTER TABLE \"my \"\"players\" ADD vip BOOLEAN DEFAULT 1");

        Cli result = run("import", old, "--format", "jdbc", "--table", "my \"players");

        assertThat(result.json().get("/imported")).contains(Json.of(2));
        assertThat(result.err().lines())
                .filteredOn(it -> !it.startsWith("Created"))
                .satisfiesExactly(
                        it -> assertThat(it).contains(":3:", "\"cut\"", "\"homes\""),
                        it -> assertThat(it).contains(":4:", "no key"));
        assertThat(run("get", ANN).json().get("/data"))
                .contains(
                        json("{'UUID':'" + ANN + "','name':'[1]','rank':'007','cash':0.1,'homes':{'x':1},'vip':true}"));
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB", "MYSQL"})
    void aServersTypesBecomeJsonAndItIsNeverWritten(TestDatabases.Kind kind) throws SQLException {
        String url = TestDatabases.url(kind);
        String table = TestDatabases.freshPrefix() + "old";
        execute(
                url,
                "CREATE TABLE " + table
                        + " (who BIGINT, cash DECIMAL(9,2), vip BOOLEAN, seen TIMESTAMP NULL, born DATE, bag JSON)",
                "INSERT INTO " + table
                        + " VALUES (7, 1250.75, TRUE, '2026-03-08 02:30:00', '2001-02-03', '{\"a\":[1]}')");
        try {
            assertThat(dryRun(url, "jdbc", "--query", "DELETE FROM " + table + " RETURNING who")
                            .status())
                    .isOne();
            assertThat(shown(dryRun(url, "jdbc", "--table", table, "--key-field", "WHO")))
                    .isEqualTo(
                            Map.of(
                                    "7",
                                    json(
                                            "{'who':7,'cash':1250.75,'vip':true,'seen':'2026-03-08T02:30:00','born':'2001-02-03','bag':{'a':[1]}}")));
            assertThat(shown(dryRun(
                            url, "jdbc", "--query", "SELECT who AS id, bag FROM " + table, "--data-field", "bag")))
                    .isEqualTo(Map.of("7", json("{'a':[1]}")));
        } finally {
            execute(url, "DROP TABLE " + table);
        }
    }

    @Test
    void aMistakeCreatesNothingAndShowsNoPassword() throws SQLException {
        Path old = folder.resolve("old.db");
        execute("jdbc:sqlite:" + old, "CREATE TABLE players (who TEXT)");

        assertThat(run("import", old, "--format", "jdbc", "--table", "player; DROP TABLE players")
                        .err())
                .contains("It has \"players\"");
        assertThat(run("import", old, "--format", "jdbc", "--table", "players").err())
                .contains("--key-field", "\"who\"");
        assertThat(run("import", old, "--format", "jdbc", "--query", "SELEC 1").err())
                .contains("syntax");
        assertThat(run("import", folder.resolve("typo.db"), "--format", "jdbc", "--table", "t")
                        .err())
                .contains("no file");
        for (String source : List.of("me:hunter2@host/game", "jdbc:oracle://host/game?password=hunter2")) {
            Cli result = run("import", source, "--format", "jdbc", "--table", "t");

            assertThat(result.status()).isNotZero();
            assertThat(result.out() + result.err()).doesNotContain("hunter2");
        }
        assertThat(folder.toFile().list()).containsExactly("old.db");
    }

    @Test
    void sqliteTextInAnotherEncodingIsDecodedOrRefused() throws SQLException {
        Path old = folder.resolve("old.db");
        execute(
                "jdbc:sqlite:" + old,
                "CREATE TABLE t (uuid TEXT)",
                "INSERT INTO t VALUES (CAST(x'52656ee9' AS TEXT)), (CAST(x'd0fbf6e0f0fc' AS TEXT)), ('Zoë' || char(65533))");

        Cli guessed = dryRun(old, "jdbc", "--table", "t");

        assertThat(shown(guessed)).containsOnlyKeys("René", "Zoë\uFFFD");
        assertThat(guessed.err().lines())
                .satisfiesExactly(
                        it -> assertThat(it).contains("warning: t:1", "Windows-1252"),
                        it -> assertThat(it).contains("error: t:2", "--encoding"));
        assertThat(shown(dryRun(old, "jdbc", "--table", "t", "--encoding", "cp1251")))
                .containsKey("Рыцарь");
    }

    @Test
    void jsonThatOnlyLateRowsHoldIsReadOrNamed() throws SQLException {
        Path old = folder.resolve("old.db");
        execute(
                "jdbc:sqlite:" + old,
                "CREATE TABLE t (uuid TEXT, homes TEXT, bag TEXT)",
                "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 1000) INSERT INTO t SELECT i, NULL, 'none' FROM n",
                "INSERT INTO t VALUES ('late', '[1]', '[2]')");

        assertThat(run("import", old, "--format", "jdbc", "--table", "t").err()).contains("\"bag\" is stored as text");
        assertThat(run("get", "late").json().get("/data/homes")).contains(json("[1]"));
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB"})
    void aPasswordIsNeverShownAndAGarbledOneIsRefused(TestDatabases.Kind kind) {
        String url = TestDatabases.url(kind).replaceFirst("\\?.*", "?user=nobody_here");
        String[] command = words("import", url, "--format", "jdbc", "--table", "t");

        Cli wrong = Cli.run(new byte[0], Map.of("SAVETICK_SOURCE_PASSWORD", "hunter2"), false, command);
        Cli garbled = Cli.run(new byte[0], Map.of("SAVETICK_SOURCE_PASSWORD", "hunter2\uFFFD"), false, command);
        Cli inUrl = dryRun(url + "&password=hunter2", "jdbc", "--table", "t");

        assertThat(List.of(wrong, inUrl)).allSatisfy(it -> assertThat(it.err()).contains("nobody_here"));
        assertThat(garbled.err()).contains("SAVETICK_SOURCE_PASSWORD", "UTF-8 locale");
        assertThat(List.of(wrong, garbled, inUrl))
                .allSatisfy(it -> assertThat(it.out() + it.err()).doesNotContain("hunter2"));
    }
}
