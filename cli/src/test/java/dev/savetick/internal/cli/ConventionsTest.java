package dev.savetick.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.internal.cli.command.Output;
import dev.savetick.internal.cli.command.Terminal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for every subcommand. */
class ConventionsTest {
    @TempDir
    Path folder;

    @Test
    void sharedOptionsWorkOnEitherSideOfTheSubcommand() {
        String file = folder.resolve("my saves #1.db").toString();
        Cli.withInput(
                "open a\nadd a /n 1",
                "--db",
                file,
                "--store",
                "guilds",
                "shell",
                "--scope",
                "eu",
                "--table-prefix",
                "x_");

        assertThat(open(file, "--scope", "eu", "--table-prefix", "x_", "shell", "--store", "guilds"))
                .isEqualTo("{\"n\":1}");
        assertThat(open("jdbc:sqlite:" + file, "--scope", "eu", "--table-prefix", "x_", "shell", "--store", "guilds"))
                .isEqualTo("{\"n\":1}");
        assertThat(open(file, "shell", "--scope", "eu", "--table-prefix", "x_")).isEqualTo("{}");
        assertThat(open(file, "shell", "--store", "guilds", "--table-prefix", "x_"))
                .isEqualTo("{}");
        assertThat(open(file, "shell", "--store", "guilds", "--scope", "eu")).isEqualTo("{}");
    }

    @Test
    void aMistypedPathIsRefusedAndNotCreated() {
        Cli run = Cli.run(
                "--json",
                "edit",
                "a",
                "remove",
                "/x",
                "--db",
                folder.resolve("typo.db").toString());

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.outcomes()).containsExactly("store_error");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aFileThatIsNotADatabaseIsRefusedAndKept() throws IOException {
        Path notes = Files.writeString(folder.resolve("notes.txt"), "Remember the milk. ".repeat(100));
        Cli run = Cli.run("shell", "--db", notes.toString());

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("notes.txt").hasLineCount(1);
        assertThat(notes).hasContent("Remember the milk. ".repeat(100));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--json",
                "--bogus --json",
                "edti --json",
                "edit --json",
                "shell --lease soon --json",
                "shell --lease 1ms --json"
            })
    void wrongUsageIsOneJsonValueToo(String line) {
        Cli run = Cli.run(line.split(" ", -1));

        assertThat(run.status()).isEqualTo(2);
        assertThat(Cli.outcome(run.json())).isEqualTo("usage");
    }

    /** None of these gets as far as a connection. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "shell jdbc:postgresql://db/game?password=hunter2",
                "jdbc:postgresql://db/game?password=hunter2",
                "shell --bd=jdbc:postgresql://db/game?password=hunter2",
                "shell --password hunter2",
                "shell -phunter2",
                "list --db user:hunter2@db/game",
                "list --db db/game?password=hunter2",
                "list --db jdbc:oracle:thin:user/hunter2@db",
                "list --config user:hunter2@db/game",
                "who a user:hunter2@db",
                "shell --lease jdbc:mariadb://db/game?user=u&password=hunter2",
                "shell --server --db=jdbc:mariadb://db/game?password=hunter2",
                "shell --db postgres://user:hunter2@db/game",
                "shell --db jdbc:mysql://user:hunter2@db/game"
            })
    void noErrorShowsAPassword(String line) {
        Cli run = Cli.run((line + " --json").split(" ", -1));

        assertThat(run.status()).isNotZero();
        assertThat(run.out() + run.err()).contains("savetick: ").doesNotContain("hunter2", "\tat ");
    }

    @Test
    void versionNamesTheReleaseOnlyBeforeACommand() {
        assertThat(Cli.run("--version").out()).startsWith("savetick ");
        assertThat(Cli.run("--version", "--json").json().get("/version")).isPresent();
        assertThat(Cli.run("--version", "3", "get", "a").status()).isEqualTo(2);
    }

    @Test
    void completionKnowsTheCommandsAndTheirOptions() {
        assertThat(Cli.run("completion").out())
                .contains("complete -F", "restore", "--table-prefix")
                .doesNotContain("\\u00");
        assertThat(Cli.run("completion", "fish").status()).isEqualTo(2);
    }

    @Test
    void errorsEscapeControlCharacters() {
        Cli run = Cli.run("edit", "a", "remove", "/x", "--db", folder + "/\033[2J\n.db");

        assertThat(run.err()).contains("[2J").doesNotContain("\033").hasLineCount(1);
    }

    @Test
    void onlyAPersonWhoSaysYesConfirms() {
        output("Yes\n", true).confirm("Erase?");

        assertThatThrownBy(() -> output("\n", true).confirm("Erase?")).hasMessage("Nothing was changed.");
        assertThatThrownBy(() -> output("yes\n", false).confirm("Erase?")).hasMessageContaining("--yes");
    }

    private static Output output(String input, boolean typed) {
        PrintWriter ignored = new PrintWriter(new StringWriter());
        return new Output(new Terminal(
                new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
                ignored,
                ignored,
                Map.of(),
                typed,
                typed));
    }

    private static String open(String database, String... arguments) {
        Cli run = Cli.run("open a".getBytes(StandardCharsets.UTF_8), Map.of("SAVETICK_DB", database), false, arguments);
        return run.json().get("/data").orElseThrow().toString();
    }
}
