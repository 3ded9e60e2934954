package dev.savetick.internal.cli;

import static org.assertj.core.api.Assertions.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Message;
import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.store.TestDatabases;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class OperatorCommandsTest {
    private static final Duration WAIT = Duration.ofSeconds(60);

    @TempDir
    Path folder;

    private Savetick game;
    private Session<Json> ann;

    @BeforeEach
    void startAGameWithAnOnlinePlayer() {
        game = Savetick.builder()
                .sqlite(folder.resolve("saves.db"))
                .serverName("lobby")
                .lease(Duration.ofMinutes(5))
                .tickEvery(Duration.ofMillis(2))
                .build();
        Profile<Json> profile = game.profiles(ProfileType.builder("players", Json.class, Json.parse("{\"coins\":1}"))
                        .onMessage("coins", Long.class, (data, amount) -> data.add("/coins", amount))
                        .build())
                .key("ann");
        ann = profile.open().opened().await(WAIT);
        ann.addUserId("7");
        ann.save().await(WAIT);
        profile.purchase("receipt", Message.of("coins", 10L)).await(WAIT);
        profile.send(Message.of("unhandled", "\033[2J")).await(WAIT);
    }

    @AfterEach
    void stopTheGame() {
        game.close();
    }

    private Cli run(String... arguments) {
        return Cli.run(
                new byte[0], Map.of("SAVETICK_DB", folder.resolve("saves.db").toString()), false, arguments);
    }

    @Test
    void verifyNoticesATableThatHasLostItsPrimaryKey() throws SQLException {
        game.close();
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("saves.db"));
                Statement statement = connection.createStatement()) {
            statement.executeUpdate(
                    "CREATE TABLE copy AS SELECT * FROM savetick_users; DROP TABLE savetick_users; ALTER TABLE copy RENAME TO savetick_users");
        }
        Cli verified = run("verify");
        assertThat(verified.status()).isEqualTo(1);
        assertThat(verified.err()).contains("savetick_users", "lost its primary key");
    }

    @Test
    void aBackupOfTheLiveFileIsUsableAndIsNeverReplaced() {
        String copy = folder.resolve("copy?.db").toString();

        assertThat(run("backup", copy, "--json")
                        .json()
                        .get("/file")
                        .orElseThrow()
                        .asText())
                .isEqualTo(copy);
        assertThat(run("get", "ann", "--db", copy).out()).contains("\"coins\"");
        assertThat(run("verify", "--db", copy).status()).isZero();
        assertThat(Cli.outcome(run("backup", copy, "--yes", "--json").json())).isEqualTo("file_error");
        assertThat(run("backup", copy + "2", "--store", "players").status()).isEqualTo(2);
    }

    private Cli typing(String input, String... arguments) {
        return Cli.run(
                input.getBytes(StandardCharsets.UTF_8),
                Map.of("SAVETICK_DB", folder.resolve("saves.db").toString()),
                true,
                arguments);
    }

    private static String at(Cli run, String pointer) {
        assertThat(run.status()).as(run.err()).isZero();
        return run.json().get(pointer).orElseThrow().toString();
    }

    @Test
    void readsWithoutDisturbingThePlayer() {
        Cli get = run("get", "ann", "--json");
        String firstSaved =
                Json.parse(at(run("history", "ann", "--json"), "/1/savedAt")).asText();

        assertThat(at(get, "/data") + at(get, "/version") + at(get, "/holder")).isEqualTo("{\"coins\":11}2\"lobby\"");
        assertThat(get.json().get("/pending")).contains(Json.array(Json.of("\033[2J")));
        assertThat(run("get", "ann").out())
                .contains("\"coins\": 11", "unhandled")
                .doesNotContain("\033");
        assertThat(at(run("get", "ann", "--version", "1", "--json"), "/data/coins"))
                .isEqualTo("1");
        assertThat(at(run("get", "ann", "--at", firstSaved, "--json"), "/data/coins"))
                .isEqualTo("1");
        assertThat(run("history", "ann", "--zone", "Asia/Tokyo").out())
                .contains("SAVED (Asia/Tokyo)")
                .hasLineCount(3);
        assertThat(at(run("list", "a", "--json"), "/0/key")).isEqualTo("\"ann\"");
        assertThat(at(run("who", "--json"), "/servers/0/locks/0/key")).isEqualTo("\"ann\"");
        assertThat(at(run("verify", "--json"), "/checked")).isEqualTo("1");
        assertThat(ann.isOpen()).isTrue();
    }

    @Test
    void aDiffIsColouredOnlyOnATerminal() {
        assertThat(run("diff", "ann").out())
                .contains("- /coins: 1", "+ /coins: 11")
                .doesNotContain("\033");
        assertThat(typing("", "diff", "ann", "1", "now").out()).contains("\033[32m+ /coins: 11\033[0m");
    }

    @Test
    void restoreAsksAndThenNamesWhatItUndid() {
        assertThat(run("restore", "ann", "--version", "1").err()).contains("--yes");
        assertThat(typing("n\n", "restore", "ann", "--version", "1").status()).isOne();
        assertThat(ann.isOpen()).isTrue();

        assertThat(typing("y\n", "restore", "ann", "--version", "1").out())
                .contains("as version 3", "purchase  receipt");
        assertThat(ann.isOpen()).isFalse();
        assertThat(at(run("get", "ann", "--json"), "/data/coins")).isEqualTo("1");
    }

    @Test
    void pinsAndRemovesVersions() {
        assertThat(run("pin", "ann", "before the raid", "--version", "1").status())
                .isZero();
        assertThat(run("history", "ann").out()).contains("before the raid");
        assertThat(run("pin", "ann", "--remove", "--version", "1", "--yes").status())
                .isZero();
        assertThat(run("get", "ann", "--version", "1").err()).contains("The oldest is version 2");
    }

    @Test
    void erasesAUserOnlyWhenConfirmed() {
        assertThat(run("erase", "--user", "7").status()).isOne();
        assertThat(at(run("erase", "--user", "7", "--yes", "--json"), "/keys/0/key"))
                .isEqualTo("\"ann\"");
        assertThat(run("get", "ann").status()).isOne();
        assertThat(at(run("erase", "ann", "--yes", "--json"), "/erased")).isEqualTo("false");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "restore ann",
                "get ann --at soon",
                "get ann --version 1 --at now",
                "erase",
                "import x --format xml",
                "list --limit 0"
            })
    void wrongUsageExitsWithTwo(String line) {
        assertThat(run(line.split(" ")).status()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "get a",
                "list",
                "history a",
                "diff a",
                "pin a",
                "restore a --version 1",
                "erase a",
                "who",
                "verify",
                "export x",
                "import x --format json"
            })
    void aMistypedPathMakesNoDatabase(String line) {
        Path typo = folder.resolve("typo.db");

        assertThat(run(Stream.concat(Stream.of(line.split(" ")), Stream.of("--yes", "--db", typo.toString()))
                                .toArray(String[]::new))
                        .status())
                .isOne();
        assertThat(typo).doesNotExist();
    }

    @Test
    void anExportNeverReplacesTheDatabase() {
        for (String name : List.of("saves.db", "saves.db-wal")) {
            assertThat(run("export", folder.resolve(name).toString(), "--yes").err())
                    .contains("never replaces");
        }
    }

    @Test
    void aBadRecordFailsTheImportButNotItsNeighbours() throws IOException {
        Path file = Files.writeString(
                folder.resolve("in.jsonl"), "{\"id\":\"ann\",\"value\":{}}\n{oops}\n{\"id\":\"bob\",\"value\":{}}\n");

        Cli result = run("import", file.toString(), "--format", "json", "--json");

        assertThat(result.status()).isOne();
        assertThat(result.err()).contains(file + ":2: Invalid JSON");
        assertThat(result.out()).contains("\"imported\":1,\"skipped\":1");
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB"})
    void movesAGameToADatabaseServerWhole(TestDatabases.Kind kind) {
        String url = TestDatabases.url(kind);
        String prefix = TestDatabases.freshPrefix();
        Path first = folder.resolve("first.jsonl");
        Path second = folder.resolve("second.jsonl");
        game.shared().leaderboard("top").set("ann", 11).await(WAIT);
        // More than MariaDB takes in one packet.
        byte[] noise = new byte[5 << 20];
        new SplittableRandom(1).nextBytes(noise);
        ann.update(data -> data.set("/noise", Base64.getEncoder().encodeToString(noise)));
        ann.pin("large").await(WAIT);

        assertThat(at(run("export", first.toString(), "--json"), "/exported")).isEqualTo("1");
        assertThat(at(
                        run(
                                "import",
                                first.toString(),
                                "--format",
                                "savetick",
                                "--db",
                                url,
                                "--table-prefix",
                                prefix,
                                "--json"),
                        "/imported"))
                .isEqualTo("1");
        assertThat(at(
                        run("export", second.toString(), "--db", url, "--table-prefix", prefix, "--json"),
                        "/sharedEntries"))
                .isEqualTo("1");

        assertThat(second).hasSameBinaryContentAs(first);
    }
}
