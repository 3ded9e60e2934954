package dev.savetick.internal.cli.console;

import static dev.savetick.internal.cli.console.Served.WAIT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.Cli;
import dev.savetick.internal.cli.CliProcess;
import dev.savetick.internal.cli.console.Visitor.Seen;
import dev.savetick.internal.jobs.store.TestDatabases;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConsoleCommandTest {
    @TempDir
    Path folder;

    @Test
    void theDemosLastLineOpensItsDataAndASignalStopsIt() throws Exception {
        List<String> said = Cli.run(
                        "demo",
                        "--seconds",
                        "0",
                        "--db",
                        folder.resolve("mine.db").toString(),
                        "--store",
                        "miners")
                .out()
                .lines()
                .toList();
        String command = said.get(said.size() - 1).strip();
        assertThat(command).startsWith("savetick console --db ");

        try (CliProcess console = new CliProcess(
                folder, (command.replace("savetick console", "console") + " --port 0 --json").split(" "))) {
            String link = console.answer().get("/url").orElseThrow().asText();
            assertThat(URI.create(link).getHost()).isEqualTo("127.0.0.1");
            Visitor sam = new Visitor(link);
            assertThat(sam.get("/players", "q", "miner-2").text()).contains("miner-2 key");
            assertThat(sam.get("/servers").text()).contains("No server is running");
            assertThat(sam.confirm(sam.get("/act/export", "key", "miner-2")).text())
                    .contains("Exported 1 key");
            assertThat(exportFolders()).hasSize(1);

            console.signal("TERM");
            assertThat(console.exitStatus()).isZero();
            assertThat(console.nextAnswer()).isEmpty();
            assertThat(console.errors()).isEmpty();
            assertThat(exportFolders()).isEmpty();
        }
        assertThat(Cli.run(
                                "actions",
                                "--json",
                                "--db",
                                folder.resolve("mine.db").toString())
                        .json()
                        .get("/0/operator"))
                .contains(Json.of("Sam"));
    }

    @Test
    void readOnlyWorksWithALoginThatCanOnlyRead() throws Exception {
        String owner = TestDatabases.postgres();
        String prefix = TestDatabases.freshPrefix();
        String role = prefix + "reader";
        try (Savetick game = Savetick.builder()
                        .jdbc(owner)
                        .tablePrefix(prefix)
                        .recoveryFolder(folder)
                        .serverName("lobby")
                        .tickEvery(Duration.ofMillis(2))
                        .build();
                Connection connection = DriverManager.getConnection(owner);
                Statement sql = connection.createStatement()) {
            Profiles<Json> players = game.profiles("players", Json.class, Json.object());
            game.admin().addIndex(players, "name", "/name", true).await(WAIT);
            Session<Json> ann = players.open("k1").opened().await(WAIT);
            ann.addUserId("u1");
            ann.update(data -> data.set("/name", "Ann").set("/coins", 1).set("/sword", true));
            ann.save().await(WAIT);
            sql.execute("CREATE ROLE " + role + " LOGIN PASSWORD 'only-reading'");
            sql.execute("GRANT SELECT ON ALL TABLES IN SCHEMA public TO " + role);
            String reader = owner.replaceAll("\\?.*", "") + "?user=" + role + "&password=only-reading";

            try (CliProcess console = new CliProcess(
                    folder,
                    "console",
                    "--read-only",
                    "--port",
                    "0",
                    "--json",
                    "--db",
                    reader,
                    "--table-prefix",
                    prefix)) {
                Visitor sam =
                        new Visitor(console.answer().get("/url").orElseThrow().asText());
                assertThat(sam.get("/player", "key", "k1").text()).contains("Read-only", "Online on lobby", "coins 1");
                ann.update(data -> data.set("/coins", 2).remove("/sword"));
                ann.save().await(WAIT);
                assertThat(sam.get("/player", "key", "k1").text()).contains("coins 2");
                assertThat(sam.get("/players", "q", "u1").text()).contains("Ann k1");
                assertThat(sam.get("/servers").text()).contains("lobby Alive", "1 player");
                for (String page : List.of(
                        "/players",
                        "/player",
                        "/player/history",
                        "/player/compare",
                        "/player/value",
                        "/player/mail",
                        "/player/receipts",
                        "/player/actions",
                        "/stores",
                        "/everyone",
                        "/actions")) {
                    Seen seen = sam.get(page, "key", "k1", "q", "ann", "path", "/coins");
                    assertThat(seen.status()).as(page).isEqualTo(200);
                    assertThat(seen.html().replace("/act/export", "")).as(page).doesNotContain("/act/", "only-reading");
                }
                for (String act : List.of(
                        "edit",
                        "give-back",
                        "send",
                        "cancel",
                        "pin",
                        "restore",
                        "move",
                        "erase",
                        "index",
                        "everyone-edit",
                        "everyone-erase")) {
                    assertThat(sam.post("/act/" + act, "key", "k1").status())
                            .as(act)
                            .isEqualTo(403);
                    assertThat(sam.get("/act/" + act, "key", "k1").text())
                            .as(act)
                            .contains("read-only, and changes nothing");
                }
                assertThat(sam.get(sam.confirm(sam.get("/act/export", "key", "k1"))
                                        .link("Download the file"))
                                .html())
                        .contains("\"Ann\"");

                console.signal("HUP");
                assertThat(console.exitStatus()).isZero();
                assertThat(console.errors()).isEmpty();
            } finally {
                sql.execute("DROP OWNED BY " + role);
                sql.execute("DROP ROLE " + role);
            }
        }
    }

    @Test
    void whatKeepsItFromStartingIsNamed() throws IOException {
        String file = folder.resolve("saves.db").toString();
        assertThat(Cli.run("console", "--db", file, "--port", "0").status()).isEqualTo(1);
        assertThat(folder.resolve("saves.db")).doesNotExist();

        Savetick.builder().sqlite(Path.of(file)).build().close();
        assertThat(Cli.run("console", "--db", file, "--port", "65536").err())
                .contains("--port must be from 0 to 65535");
        assertThat(Cli.run("console", "--db", file, "--bind", "0.0.0.0").err()).contains("give --public-url too");
        assertThat(Cli.run("console", "--db", file, "--zone", "Mars").err()).contains("not a time zone");
        for (String url : List.of(
                "console.example.invalid",
                "https://example.invalid/console",
                "https://sam:hunter2@example.invalid",
                "https://sam:hunter2 @x")) {
            assertThat(Cli.run("console", "--db", file, "--public-url", url).err())
                    .contains("--public-url must be like")
                    .doesNotContain("hunter2");
        }
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Cli refused = Cli.run("console", "--db", file, "--json", "--port", String.valueOf(taken.getLocalPort()));
            assertThat(Cli.outcome(refused.json())).isEqualTo("cannot_listen");
            assertThat(refused.out()).contains("port " + taken.getLocalPort(), "already in use");
        }
    }

    private List<Path> exportFolders() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(it -> it.getFileName().toString().startsWith("savetick-console"))
                    .toList();
        }
    }
}
