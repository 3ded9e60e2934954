package dev.savetick.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.TestDatabases;
import dev.savetick.internal.jobs.store.connect.SqlStores;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A network that is half upgraded. The old side is the real command of release 1.0.0, in processes of its own. */
class FirstReleaseTest {
    private static final String[] SHELL = {"shell", "--lease", "1s", "--autosave", "1h"};

    @TempDir
    Path folder;

    private String jar;
    private String url;
    private final String prefix = TestDatabases.freshPrefix();

    @BeforeEach
    void findJar() {
        jar = TestDatabases.provided("SAVETICK_TEST_FIRST_RELEASE");
    }

    @ParameterizedTest
    @EnumSource(names = {"SQLITE", "POSTGRES", "MARIADB"})
    void playersHopBothWaysAndKeepTheirHistory(TestDatabases.Kind kind) throws Exception {
        url = TestDatabases.url(kind);
        try (CliProcess old = old(SHELL);
                CliProcess now = new CliProcess(folder, withDatabase(SHELL))) {
            for (String key : List.of("small", "large")) {
                old.ok(
                        "open " + key,
                        "set " + key + " /items " + items(key.equals("small") ? 200 : 20_000),
                        "set " + key + " /coins 0");
                long coins = 0;
                for (int hop = 0; hop < 4; hop++) {
                    CliProcess server = hop % 2 == 0 ? now : old;
                    assertThat(coins(server.ok("open " + key))).isEqualTo(coins);
                    for (int save = 0; save < 3; save++, coins++) {
                        server.ok(
                                "add " + key + " /coins 1",
                                "set " + key + " /items/" + save + " \"" + "x".repeat(300) + coins + "\"",
                                "save " + key);
                    }
                    // The second round leaves with a change that is not saved yet.
                    if (hop >= 2) {
                        server.ok("add " + key + " /coins 1");
                        coins++;
                    }
                }
                old.ok("buy " + key + " order /coins 100");
                assertThat(coins(now.ok("open " + key))).isEqualTo(coins + 100);
            }
        }
        assertThat(Cli.run(withDatabase("verify")).status()).isZero();
    }

    @Test
    void whatTheOldSideCannotReadItRefusesAndLeavesAlone() throws Exception {
        url = TestDatabases.sqlite();
        try (CliProcess now = new CliProcess(folder, withDatabase(SHELL))) {
            now.ok("open a", "set a /items " + items(20_000), "save a");
            for (int save = 0; save < 7; save++) {
                now.ok("add a /coins 1", "set a /items/0 \"" + "x".repeat(300) + save + "\"", "save a");
            }
            now.kill();
        }
        try (CliProcess old = old(SHELL)) {
            assertThat(old.error("open a")).isEqualTo("too_new");
            assertThat(old.ask("buy a order /coins 100").get("/grant")).isEmpty();
            assertThat(old.endInput()).isZero();
        }
        for (String command : List.of("get a", "restore a --version 8 --yes", "export out.jsonl", "verify")) {
            try (CliProcess old = old(command.split(" "))) {
                assertThat(old.exitStatus()).as(command).isEqualTo(1);
                assertThat(old.errors()).as(command).containsAnyOf("Upgrade Savetick", "Choose another version");
            }
        }
        assertThat(Cli.run(withDatabase("verify")).status()).isZero();

        List<Json> answers =
                Cli.withInput("open a\nrelease a\n", withDatabase(SHELL)).answers();
        assertThat(coins(answers.get(0))).isIn(7L, 107L);
        try (CliProcess old = old(SHELL)) {
            assertThat(coins(old.ok("open a"))).isEqualTo(coins(answers.get(0)));
            old.ok("set a /items " + items(30_000), "save a", "release a");
        }
        assertThat(coins(Cli.run(withDatabase("get", "a", "--version", "7", "--json"))
                        .json()))
                .isEqualTo(6);
        try (CliProcess old = old("erase", "a", "--yes")) {
            assertThat(old.exitStatus()).isZero();
        }
        try (Store store = SqlStores.url(
                url, null, null, new StoreOptions(prefix, StoreOptions.Access.READ_ONLY, Duration.ofMinutes(1), 1))) {
            assertThat(store.count(Range.under(RowKey.in(Table.FRAGMENTS)))).isZero();
        }
    }

    @Test
    void theOldSideWorksBesideIndexesRunsAndTheRecordOfActions() throws Exception {
        url = TestDatabases.sqlite();
        Cli.withInput("open a\nset a /name \"Ann\"\n", withDatabase(SHELL));
        for (String command : List.of(
                "index add name /name", "everyone reset /name --yes", "everyone edit set /coins 5 --id gift --yes")) {
            assertThat(Cli.run(withDatabase(command.split(" "))).status())
                    .as(command)
                    .isZero();
        }
        assertThat(Cli.run(withDatabase("export", folder.resolve("new.jsonl").toString()))
                        .status())
                .isZero();
        for (String command : List.of("verify", "export old.jsonl", "import new.jsonl --format savetick")) {
            try (CliProcess old = old(command.split(" "))) {
                assertThat(old.exitStatus()).as(command + old.errors()).isZero();
            }
        }
        try (CliProcess old = old(SHELL)) {
            assertThat(coins(old.ok("open a"))).isEqualTo(5);
        }
    }

    private CliProcess old(String... arguments) throws IOException {
        return CliProcess.of(jar, folder, withDatabase(arguments));
    }

    private String[] withDatabase(String... arguments) {
        return Stream.concat(Stream.of(arguments), Stream.of("--db", url, "--table-prefix", prefix))
                .toArray(String[]::new);
    }

    private static long coins(Json answer) {
        return answer.get("/data/coins").orElseThrow().asLong();
    }

    private static Json items(int count) {
        return Json.array(
                IntStream.range(0, count).mapToObj(at -> Json.of("item " + at)).toList());
    }
}
