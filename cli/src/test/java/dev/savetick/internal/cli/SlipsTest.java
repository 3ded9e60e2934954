package dev.savetick.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.data.Json;
import dev.savetick.shared.Document;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An operator's slips, beside a game with a type. */
class SlipsTest {
    private static final Duration WAIT = Duration.ofSeconds(60);
    private static final String ID = "069a79f4-44e9-4726-a5be-fca90e38aaf5";

    record Player(long coins) {}

    @TempDir
    Path folder;

    private Savetick game;
    private Profiles<Player> players;

    @BeforeEach
    void startAGame() {
        game = Savetick.builder()
                .sqlite(folder.resolve("saves.db"))
                .tickEvery(Duration.ofMillis(2))
                .build();
        players = game.profiles(ProfileType.builder("players", Player.class, new Player(0))
                .history(2, Duration.ZERO, Duration.ZERO)
                .build());
        save(players, ID, 1);
    }

    @AfterEach
    void stopTheGame() {
        game.close();
    }

    @Test
    void noCommandReplacesAFileThatItWasNotMeantTo() throws IOException {
        Path notes = Files.writeString(folder.resolve("notes.html"), "mine");
        for (String name : List.of("saves.db", "saves.db-wal", "saves.db-journal")) {
            assertThat(run("simulate", "--seeds", "1", "--html", file(name), "--yes")
                            .err())
                    .contains("never replaces");
        }
        assertThat(run("simulate", "--seeds", "1", "--html", notes.toString()).err())
                .contains("is not a timeline", "--yes");
        assertThat(run("export", notes.toString()).err()).contains("is not an export", "--yes");
        assertThat(notes).hasContent("mine");

        Path partial = Files.writeString(folder.resolve("new.jsonl.partial"), "mine");
        assertThat(run("export", file("new.jsonl")).status()).isOne();
        assertThat(partial).hasContent("mine");
    }

    @Test
    void anExportOfNothingLeavesTheBackup() throws IOException {
        run("export", file("backup.jsonl"));
        String backup = Files.readString(folder.resolve("backup.jsonl"));
        assertThat(run("export", file("backup.jsonl"), "--store", "player", "--yes")
                        .err())
                .contains("Did you mean --store \"players\"?");
        assertThat(run("shell", "--db", file("typo.db")).err()).contains("Created a new, empty database");
        assertThat(run("export", file("backup.jsonl"), "--db", file("typo.db"), "--yes")
                        .err())
                .contains("holds nothing");
        assertThat(folder.resolve("backup.jsonl")).hasContent(backup);
        assertThat(run("export", file("backup.jsonl"), "--store", "players", "--yes")
                        .status())
                .isZero();
    }

    @Test
    void aUrlWithoutItsSchemeBecomesNoFile() {
        Cli refused = run("shell", "--db", folder + "/user:hunter 2@db/game");
        assertThat(refused.err()).contains("no scheme").doesNotContain("hunter");
        assertThat(folder.resolve("user:hunter 2@db")).doesNotExist();
    }

    @Test
    void theShellLeavesEditsToTheGameButStillSells() {
        for (String key : List.of(ID, "newcomer")) {
            run("edit", key, "set", "/coins", "\"500\"");
            run("edit", key, "set", "/coins", "7");
            run("edit", key, "add", "/coins", "0.5");
        }
        Cli shell = typing("open " + ID + " steal\nopen newcomer\nbuy " + ID + " receipt /coins 10\n", false, "shell");
        assertThat(shell.outcomes()).containsOnly("ok");
        assertThat(shell.answers().get(0).get("/data/coins")).contains(Json.of(1));
        assertThat(shell.err()).contains("stays pending for the game", "the shell cannot check");
        for (String key : List.of(ID, "newcomer")) {
            assertThat(players.open(key).opened().await(WAIT).data()).isEqualTo(new Player(7));
        }
    }

    @Test
    void everyCommandNamesTheNearMatch() {
        String typed = ID.toUpperCase(Locale.ROOT).replace("-", "");
        for (String line : List.of(
                "get K",
                "history K",
                "diff K",
                "pin K",
                "pin K --remove --version 1",
                "restore K --version 1",
                "erase K",
                "who K",
                "list K",
                "edit K add /coins 1",
                "get K")) {
            Cli run = run((line.replace("K", typed) + " --yes").split(" "));
            assertThat(run.out() + run.err()).as(line).contains("Did you mean \"" + ID + "\"?");
        }
        assertThat(typing("open " + typed, false, "shell").err()).contains("Did you mean \"" + ID + "\"?");
    }

    @Test
    void nearMatchesAreFoundAmongManyKeysAndInOtherPlaces() {
        IntStream.range(0, 450)
                .mapToObj(number -> game.shared()
                        .documents("banks", Long.class)
                        .key("Clan-" + number)
                        .set(1L))
                .toList()
                .forEach(set -> set.await(WAIT));
        save(players.scoped("europe"), "ann", 1);
        assertThat(run("get", "cLAN99", "--store", "banks", "--document").err()).contains("Did you mean \"Clan-99\"?");
        assertThat(run("get", "Calm-99", "--store", "banks", "--document").err())
                .doesNotContain("Did you mean");
        assertThat(run("get", "Clan-999", "--store", "banks", "--document").err())
                .doesNotContain("Did you mean");
        assertThat(run("get", ID.substring(0, 35)).err()).contains(ID);
        assertThat(run("get", "Clan-9", "--store", "banks").err()).contains("--document");
        assertThat(run("list", "--store", "banks").err()).contains("--document");
        assertThat(run("list", "--store", "banks", "--document", "--json")
                        .json()
                        .elements())
                .hasSize(450);
        assertThat(run("get", "ann").err()).contains("saved with --store \"players\" --scope \"europe\"");
        assertThat(run("list", "--scope", "Europe").err()).contains("Did you mean --scope \"europe\"?");
        assertThat(run("list", "--store", "guilds").err()).contains("\"banks\", \"players\"");
    }

    @Test
    void anEditOfAnUnknownKeyAsksAPersonAndIsListed() {
        assertThat(typing("n\n", true, "edit", "Notch", "add", "/coins", "500").status())
                .isOne();
        assertThat(run("list").out()).doesNotContain("Notch");
        assertThat(run("edit", "Notch", "add", "/coins", "500").err()).contains("Nothing is saved");
        assertThat(run("list").out()).containsPattern("Notch .*messages wait");
        Cli json = run("list", "--json");
        assertThat(json.json().elements()).hasSize(1);
        assertThat(json.err()).contains("\"Notch\"");
    }

    @Test
    void erasingAUserSaysWhatElseHasTheId() {
        Session<Player> session = players.open(ID).opened().await(WAIT);
        session.addUserId("u7");
        session.release().await(WAIT);
        Profiles<Player> pets = game.profiles(
                ProfileType.builder("pets", Player.class, new Player(0)).build());
        List.of("u7", "Pet_u7", "Pet_u71").forEach(key -> save(pets, key, 1));
        game.shared().leaderboard("top").set(ID, 5).await(WAIT);

        assertThat(run("get", "u7").err()).contains("user id of players \"" + ID);
        assertThat(run("erase", "--user", "U7").err()).contains("Did you mean \"u7\"?");
        assertThat(run("erase", "--user", "u7", "--yes", "--json")
                        .json()
                        .get("/remaining")
                        .orElseThrow()
                        .elements())
                .extracting(left -> left.get("/key").orElseThrow().asText())
                .containsExactly("Pet_u7", "u7", ID);
    }

    @Test
    void aGapInTheHistoryIsNeverTakenForNoChange() {
        run("pin", ID);
        String second = save(players, ID, 2).toString();
        String third = save(players, ID, 3).toString();
        save(players, ID, 4);
        save(players, ID, 1);

        Cli diff = run("diff", ID, second, third);
        assertThat(diff.out())
                .contains("2 versions of that span are no longer kept")
                .doesNotContain("No differences");
        assertThat(diff.err()).contains("Version 1 was saved", "before that", "Versions 2 to 3 are no longer kept");
        assertThat(run("diff", ID, "5", "1", "--json").json().get("/missingVersions"))
                .contains(Json.of(2));
        assertThat(run("diff", ID, "1", "1").out()).contains("No differences.");
        assertThat(run("get", ID, "--at", third, "--json").json().get("/missingVersions"))
                .contains(Json.of(2));
        assertThat(run("history", ID, "--since", second, "--until", third).err())
                .contains("Versions 2 to 3");
    }

    @Test
    void aRestoreToTheFutureIsRefusedAndAnEmptyRangeIsNamed() {
        Cli restore = run("restore", ID, "--at", "tomorrow noon", "--yes");
        assertThat(restore.status()).isEqualTo(2);
        assertThat(restore.err()).contains("in the future");
        assertThat(run("get", ID, "--at", "tomorrow noon").err()).contains("in the future", "still the current one");
        assertThat(run("history", ID, "--since", "2020-12-19", "--until", "2020-12-19")
                        .err())
                .contains("from 2020-12-19 00:00:00", "means its start", "--until 2020-12-20");
    }

    @Test
    void aValueOfManyBuffersIsPrintedIntact() {
        Json text = Json.of("a😀\u202e\n".repeat(20_000));
        game.shared()
                .documents("notes", Json.class)
                .key("long")
                .set(Json.array(text))
                .await(WAIT);
        String shown = run("get", "long", "--store", "notes", "--document").out();
        assertThat(shown).hasLineCount(4).doesNotContain("\u202e", "\\ud83d");
        assertThat(Json.parse(shown.substring(shown.indexOf('[')))).isEqualTo(Json.array(text));
    }

    @Test
    void largeVersionsDifferAsSmallOnesDo() {
        Json before = Json.object();
        for (int at = 0; at < 8000; at++) {
            before = before.set("/map/k" + at, at).set("/list/-", "item, " + at);
        }
        Json after = before.set("/map/k1", Json.parse("1.0"))
                .set("/map/k2", 0)
                .remove("/map/k7990")
                .set("/map/a~1b", true)
                .set("/map/k7999", 0)
                .remove("/list/5");
        Document<Json> document = game.shared().documents("notes", Json.class).key("large");
        document.set(before).await(WAIT);
        document.set(after).await(WAIT);
        assertThat(run("diff", "large", "--store", "notes", "--document")
                        .out()
                        .lines()
                        .skip(2))
                .containsExactly(
                        "- /map/k2: 2",
                        "+ /map/k2: 0",
                        "- /map/k7990: 7990",
                        "- /map/k7999: 7999",
                        "+ /map/k7999: 0",
                        "+ /map/a~1b: true",
                        "- /list/5: \"item, 5\"");
    }

    private static Instant save(Profiles<Player> store, String key, long coins) {
        Session<Player> session = store.open(key).opened().await(WAIT);
        session.update(old -> new Player(coins));
        session.release().await(WAIT);
        return session.metadata().savedAt().orElseThrow();
    }

    private String file(String name) {
        return folder.resolve(name).toString();
    }

    private Cli run(String... arguments) {
        return typing("", false, arguments);
    }

    private Cli typing(String input, boolean onTerminal, String... arguments) {
        return Cli.run(
                input.getBytes(StandardCharsets.UTF_8), Map.of("SAVETICK_DB", file("saves.db")), onTerminal, arguments);
    }
}
