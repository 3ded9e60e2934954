package dev.savetick.internal.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateCommandTest {
    @Test
    void reportsTheSameHashOnAnyNumberOfThreads() {
        Cli one = Cli.run("simulate", "--seeds", "6", "--seed", "40", "--json");
        Cli two = Cli.run("simulate", "--seeds", "6", "--seed", "40", "--threads", "2", "--json");
        assertThat(one.status()).isZero();
        assertThat(one.json().members())
                .containsKeys("seeds", "failures", "traceHash", "simulatedSeconds", "wallSeconds");
        assertThat(one.json().get("/traceHash")).isEqualTo(two.json().get("/traceHash"));
    }

    @Test
    void aFailurePrintsACommandThatReplaysIt(@TempDir Path folder) throws IOException {
        Path page = folder.resolve("run.html");
        Cli found = Cli.run(
                "simulate",
                "--seeds",
                "10",
                "--players",
                "7",
                "--bug",
                "unlock-before-last-save",
                "--html",
                page.toString());
        assertThat(found.status()).isEqualTo(1);
        assertThat(Files.readString(page)).contains("rule violation");

        String[] command = found.out()
                .lines()
                .filter(it -> it.startsWith("Replay: savetick "))
                .findFirst()
                .orElseThrow()
                .split("'", -1);
        Stream<String> options = Stream.of(command[0].strip().split(" ", -1)).skip(2);
        Cli replayed = Cli.run(Stream.concat(options, Stream.of(command[1])).toArray(String[]::new));
        assertThat(replayed.out().lines().findFirst())
                .isEqualTo(found.out().lines().findFirst());
    }

    @Test
    void listsEveryFailingSeedAndEveryProbe() {
        Cli run = Cli.run("simulate", "--seeds", "14", "--bug", "no-opened-event", "--json");
        assertThat(run.json().get("/failingSeeds").orElseThrow().elements()).hasSize(14);
        assertThat(run.err()).contains("Seed 1: ", "Seed 14: ");
        assertThat(Cli.run("simulate", "--seeds", "1", "--probes").out()).contains("struck at-takeover");
    }

    @Test
    void mixesInLargeWorlds() {
        Cli run = Cli.run("simulate", "--seeds", "2", "--large-every", "2", "--json");
        assertThat(run.json().get("/simulatedSeconds").orElseThrow().asDouble()).isGreaterThan(60);
    }

    @Test
    void enumerates() {
        Cli run = Cli.run("simulate", "--depth", "3", "--json");
        assertThat(run.status()).isZero();
        assertThat(run.json().get("/paths").orElseThrow().asLong()).isGreaterThan(10);
    }

    @Test
    void refusesWrongUsage() {
        Map<String, String> causes = Map.of(
                "--seeds=0",
                "number of seeds",
                "--servers=9",
                "from 1 to 5",
                "--bug=moth",
                "no-fence",
                "--script=dance",
                "is not a move",
                "--script=+0 dance s0 p0 0",
                "There is no action");
        causes.forEach((option, cause) -> {
            Cli run = Cli.run("simulate", option);
            assertThat(run.status()).as(option).isEqualTo(2);
            assertThat(run.err()).contains(cause);
        });
    }
}
