package dev.savetick.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.data.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EveryoneCommandsTest {
    @TempDir
    Path folder;

    private Cli run(String... words) {
        return Cli.run(Stream.concat(
                        Stream.of(words),
                        Stream.of("--db", folder.resolve("game.db").toString(), "--json"))
                .toArray(String[]::new));
    }

    private Json ok(String line) {
        Cli run = run(line.split(" "));
        assertThat(run.status()).as(run.out() + run.err()).isZero();
        return run.json();
    }

    private String error(String line) {
        return Cli.outcome(run(line.split(" ")).json());
    }

    private List<Json> shell(String... lines) {
        return Cli.withInput(
                        String.join("\n", lines),
                        "shell",
                        "--db",
                        folder.resolve("game.db").toString())
                .answers();
    }

    private static List<Long> counts(Json report) {
        return Stream.of("/changed", "/skipped", "/failed")
                .map(it -> report.get(it).orElseThrow().asLong())
                .toList();
    }

    @BeforeEach
    void play() {
        shell(
                "open a",
                "set a \"\" {\"name\":\"Ann\",\"coins\":1,\"pin\":\"007\"}",
                "open b",
                "set b \"\" {\"name\":\"Anna\",\"coins\":2,\"pin\":7}",
                "buy b order /gems 5",
                "score laps a 3");
    }

    @Test
    void indexesAreAddedUsedAndRemoved() {
        ok("index add name /name --ignore-case");
        ok("index add pin /pin");
        assertThat(run("index", "add", "typo", "/nmae").err()).contains("No profile");
        assertThat(ok("find name ann")).hasToString("[{\"key\":\"a\"}]");
        assertThat(ok("find name ann --prefix").elements()).hasSize(2);
        assertThat(List.of(ok("find pin 007"), ok("find pin 7"), ok("find pin 1 --to 9")))
                .extracting(it -> it.get("/0/key").orElseThrow().asText())
                .containsExactly("a", "b", "b");
        assertThat(counts(ok("everyone edit add /coins 5 --id x --where name Ann --yes")))
                .containsExactly(1L, 0L, 0L);
        ok("index remove name");
        assertThat(ok("index list").elements()).hasSize(2);
        assertThat(List.of(
                        error("find name ann"), error("index add n /name --store player"), error("index add n name")))
                .containsExactly("not_found", "not_found", "usage");
    }

    @Test
    void workOnEveryoneAsksCountsAndActsOnce() {
        assertThat(error("everyone edit add /coins 500 --id gift")).isEqualTo("not_confirmed");
        assertThat(counts(ok("everyone edit add /coins 500 --id gift --dry-run")))
                .containsExactly(2L, 0L, 0L);
        assertThat(ok("mail a").elements()).isEmpty();
        assertThat(counts(ok("everyone edit add /coins 500 --id gift --yes"))).containsExactly(2L, 0L, 0L);
        assertThat(counts(ok("everyone edit add /coins 500 --id gift --yes"))).containsExactly(0L, 2L, 0L);
        ok("mail b --cancel gift");
        assertThat(shell("open a", "open b"))
                .extracting(it -> it.get("/data/coins").orElseThrow().asLong())
                .containsExactly(501L, 2L);

        String reset = ok("everyone reset /coins --archive laps=laps1 --yes")
                .get("/id")
                .orElseThrow()
                .asText();
        assertThat(ok("get a").get("/data/coins")).isEmpty();
        assertThat(ok("board laps1").get("/0/score")).contains(Json.of(3));
        ok("everyone undo " + reset + " --yes");
        assertThat(ok("get a").get("/data/coins")).contains(Json.of(501));

        assertThat(counts(ok("everyone restore --at 2020-01-01 --yes"))).containsExactly(2L, 0L, 0L);
        assertThat(ok("get b").get("/data")).contains(Json.object());
        assertThat(ok("everyone list").elements()).hasSize(4);
        assertThat(List.of(
                        error("everyone restore --at 2999-01-01 --yes"),
                        error("everyone reset --store player --yes"),
                        error("everyone restore --at 2020-01-01 --board lap --yes")))
                .containsExactly("usage", "not_found", "not_found");
        assertThat(counts(ok("everyone erase --not-seen-since 2020-01-01 --yes")))
                .containsExactly(0L, 2L, 0L);
    }

    @Test
    void supportCanMoveAKeyAndLookAround() {
        assertThat(run("move", "a", "b").status()).isEqualTo(1);
        ok("move a c");
        assertThat(ok("board laps").get("/0/key")).contains(Json.of("c"));
        ok("move b c --keep to --yes");
        assertThat(ok("get c").get("/data/name")).contains(Json.of("Ann"));
        assertThat(ok("receipts c").get("/0/id")).contains(Json.of("order"));
        ok("board laps --remove c --yes");
        assertThat(ok("stores")).hasToString("[{\"kind\":\"profiles\",\"name\":\"players\",\"scope\":\"\"}]");
        assertThat(ok("unlock c").get("/ended")).contains(Json.of(false));
        assertThat(ok("queue lobby").get("/size")).contains(Json.of(0));
    }

    @Test
    void eachChangeIsRecordedAndAnErasureLeavesNoKeyInTheRecord() {
        ok("edit a add /coins 5 --operator kim --reason refund");
        ok("pin a");
        assertThat(error("move a b")).isEqualTo("refused");
        ok("everyone edit add /coins 1 --id gift --yes");

        Json own = ok("actions a");
        assertThat(own.elements().stream()
                        .map(it -> it.get("/description").orElseThrow().asText().split(" ", 2)[0]))
                .startsWith("Move", "Pin", "Send")
                .contains("In");
        assertThat(own.get("/0/outcome").orElseThrow().asText()).startsWith("Refused");
        assertThat(own.get("/2").orElseThrow().toString()).contains("\"kim\"", "\"refund\"", "Sent.");
        assertThat(ok("actions").get("/0/outcome").orElseThrow().asText()).startsWith("Changed 2");

        ok("erase a --yes");
        assertThat(ok("actions a").elements()).isEmpty();
        assertThat(ok("actions").toString()).contains("Erase a key").doesNotContain("\"a\"", "refund");
    }

    @Test
    void oneKeyIsExportedAllScopesAreListedAndADocumentIsEdited() {
        Path file = folder.resolve("a.jsonl");
        assertThat(ok("export " + file + " --key a").get("/exported")).contains(Json.of(1));
        assertThat(run("export", file.toString(), "--key", "A", "--yes").err()).contains("Did you mean \"a\"");
        assertThat(error("export " + file + " --user nobody --yes")).isEqualTo("not_found");

        ok("import " + file + " --format savetick --store players");
        ok("move b b2");
        Cli.withInput(
                "open z\nset z /x 1\nincr kills 4",
                "shell",
                "--scope",
                "eu",
                "--db",
                folder.resolve("game.db").toString());
        assertThat(ok("list --all-scopes").elements().stream()
                        .map(it -> it.get("/scope").orElseThrow().asText() + "/"
                                + it.get("/key").orElseThrow().asText()))
                .containsExactly("/a", "/b2", "eu/z");
        assertThat(ok("edit kills add  3 --document --store counters --scope eu")
                        .get("/data"))
                .contains(Json.of(7));

        ok("index add name /name --ignore-case");
        assertThat(run("get", "ann").err()).contains("By the index \"name\"");
    }

    @Test
    void theRecordHoldsNoPasswordAndClaimsNoChangeThatWasNotMade() {
        assertThat(error("mail a --cancel nope --reason jdbc:mariadb://h/g?user=u&pass=S3CRET"))
                .isEqualTo("not_found");
        ok("unlock u:S3CRET@h/g");

        assertThat(ok("actions a").get("/0/outcome")).contains(Json.of("There was nothing to change."));
        assertThat(ok("actions").toString()).doesNotContain("S3CRET");
        for (String pasted : List.of("user/S3CRET@h/game", ":S3CRET@db", "h/game?user=u&pass=S3CRET")) {
            Cli refused = Cli.run("shell", "--db", pasted);
            assertThat(refused.status()).isEqualTo(2);
            assertThat(refused.err()).doesNotContain("S3CRET");
        }
    }

    @Test
    void mistypedBoardsAndStoresGetTheirNearMatches() {
        assertThat(run("board", "Laps", "--remove", "a").err()).contains("Did you mean \"laps\"");
        assertThat(run("board", "laps", "--remove", "A").err()).contains("Did you mean \"a\"");
        assertThat(run("index", "list", "--store", "player").err()).contains("--store \"players\"");
        assertThat(run("everyone", "reset", "--archive", "Laps=old", "--yes").err())
                .contains("Did you mean \"laps\"");
    }
}
