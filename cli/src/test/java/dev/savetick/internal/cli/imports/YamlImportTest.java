package dev.savetick.internal.cli.imports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.data.Json;
import dev.savetick.internal.cli.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class YamlImportTest extends ImportFixture {
    @Test
    void aFolderIsReadWithItsSubfolders() throws IOException {
        write("users/" + ANN + ".yml", "money: '1250.75'\nhomes:\n  base:\n    x: 10.5\n");
        write("users/old/bob.YAML", "{}");
        write("users/old/cut.yml", "a: 1\n\tb: 2\n");

        Cli result = run("import", folder.resolve("users"), "--format", "yaml");

        assertThat(result.json().get("/imported")).contains(Json.of(2));
        assertThat(result.err().lines())
                .filteredOn(it -> !it.startsWith("Created"))
                .singleElement()
                .asString()
                .contains("cut.yml", "line 2");
        assertThat(run("get", ANN).json().get("/data"))
                .contains(json("{'money':'1250.75','homes':{'base':{'x':10.5}}}"));
    }

    @Test
    void valuesKeepWhatTheyMeant() throws IOException {
        Path file = write("ann.yml", """
                texts: [007, no, 12:30, 2026-01-02, 1e5, '5', !!str 6, !!java.util.UUID 'x']
                others: [1.0E7, -3, 12345678901234567890, TRUE, ~, !!float '2']
                item: &id001
                  ==: org.bukkit.inventory.ItemStack
                  1: a
                again: *id001
                more: {<<: *id001, 1: b}
                perks: !!set {fly: null}
                bytes: !!binary |-
                  AAEC
                  AwQF
                """);

        assertThat(shown(dryRun(file, "yaml"))).containsEntry("ann", json("""
                {'texts':['007','no','12:30','2026-01-02','1e5','5','6','x'],
                 'others':[10000000,-3,12345678901234567890,true,null,2],
                 'item':{'==':'org.bukkit.inventory.ItemStack','1':'a'},
                 'again':{'==':'org.bukkit.inventory.ItemStack','1':'a'},
                 'more':{'==':'org.bukkit.inventory.ItemStack','1':'b'},
                 'perks':['fly'],'bytes':'AAECAwQF'}"""));
    }

    @Test
    void emojiSurviveTheEdgeOfTheParsersBuffer() throws IOException {
        for (String start : List.of("", "x")) {
            String text = start + "🐉".repeat(2000);

            assertThat(shown(dryRun(write("a.yml", "t: " + text), "yaml")))
                    .containsValue(Json.object().set("/t", text));
        }
    }

    @Test
    void oneFileMayHoldEveryone() throws IOException {
        Path file = write("data.yml", "players:\n  ann: {n: 1}\n  bob: {n: 2}\n");

        assertThat(dryRun(file, "yaml").err()).contains("--records /players");
        assertThat(shown(dryRun(file, "yaml", "--records", "/players")))
                .isEqualTo(Map.of("ann", json("{'n':1}"), "bob", json("{'n':2}")));
    }

    @Test
    void whatWouldLoseDataOrFillTheHeapIsRefused() throws IOException {
        String doubling = IntStream.range(1, 40)
                .mapToObj(n -> "k%d: &a%d [*a%d, *a%d]\n".formatted(n, n, n - 1, n - 1))
                .collect(Collectors.joining("", "k0: &a0 x\n", ""));
        Map<String, String> causes = Map.of(
                "a: 1\na: 2",
                "twice",
                "a: 1\n---\nb: 2",
                "second document",
                "# nothing",
                "empty",
                "a: &x [*x]",
                "alias",
                doubling,
                "aliases stand for");
        for (Map.Entry<String, String> bad : causes.entrySet()) {
            Cli result = dryRun(write("in.yml", bad.getKey()), "yaml");

            assertThat(result.status()).isOne();
            assertThat(result.err()).contains(bad.getValue());
        }
        write("both/a/ann.yml", "n: 1");
        write("both/b/ann.yml", "n: 2");
        assertThat(dryRun(folder.resolve("both"), "yaml").err()).contains("came before", "a/ann.yml", "b/ann.yml");
    }

    @Test
    void aFoldersOwnFilesComeBeforeCopiesInItsSubfolders() throws IOException {
        for (int player = 0; player < 8; player++) {
            write("users/backup/p" + player + ".yml", "live: false");
            write("users/p" + player + ".yml", "live: true");
            write("users/old/p" + player + ".yml", "live: false");
        }
        assertThat(shown(dryRun(folder.resolve("users"), "yaml")).values())
                .hasSize(8)
                .containsOnly(json("{'live':true}"));
        write("users/p0.yml", "");
        Cli broken = dryRun(folder.resolve("users"), "yaml");
        assertThat(shown(broken)).hasSize(7).doesNotContainKey("p0");
        assertThat(broken.err()).contains("folder above");
    }

    @Test
    void filesThatAreHardlyPlayersAreNamed() throws IOException {
        for (String name : List.of(ANN, BOB, ANN + " (1)", "worth", ".hidden/" + BOB)) {
            write("users/" + name + ".yml", "n: 1");
        }
        assertThat(dryRun(folder.resolve("users"), "yaml").err().lines())
                .satisfiesExactly(
                        it -> assertThat(it).contains(".hidden", "hidden folder"),
                        it -> assertThat(it).contains(" (1).yml", "does not look like a player's"),
                        it -> assertThat(it).contains("worth.yml", "does not look like a player's"));
    }

    @Test
    @Timeout(20)
    void aLongScalarTakesLinearTime() throws IOException {
        Cli result = dryRun(write("ann.yml", "bag: " + "QUJD".repeat(2 << 20) + "\r\nn: 1\rn: 2"), "yaml");
        assertThat(result.err()).contains("line 3", "twice");
        assertThat(dryRun(write("ann.yml", "n: " + "7".repeat(1 << 20)), "yaml").err())
                .contains("digits");
        assertThat(dryRun(write("ann.yml", "n: 1\nt: a\u0007"), "yaml").err()).contains("Line 2", "U+0007");
    }
}
