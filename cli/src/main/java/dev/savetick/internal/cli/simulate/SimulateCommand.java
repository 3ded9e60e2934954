package dev.savetick.internal.cli.simulate;

import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.FileGuard;
import dev.savetick.internal.cli.command.Progress;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.engine.settings.Settings;
import dev.savetick.internal.simulator.Outcome;
import dev.savetick.internal.simulator.Scenario;
import dev.savetick.internal.simulator.Shrinker;
import dev.savetick.internal.simulator.Sweep;
import dev.savetick.internal.simulator.exhaustive.Interleavings;
import dev.savetick.internal.simulator.planted.PlantedBug;
import dev.savetick.internal.simulator.report.Replay;
import dev.savetick.internal.simulator.report.Timeline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs seeds, hunts the planted bugs, or enumerates interleavings. */
@Command(
        name = "simulate",
        description = {
            "Run real engines through seeded faults in virtual time, around a store in the heap.",
            "Checked: the promises P1 to P6; every event, ticket outcome and reason; the order of messages; "
                    + "time bounds in stretches without faults; history, metadata, hooks, damage, budgets, transfers and shared data.",
            "Not checked: SQL, drivers, Redis and real files; races between threads; speed; "
                    + "time bounds during a fault, a backlog or a budget. docs/simulator.md has the full lists.",
            "Every failing seed is listed. The first is shrunk to a few moves, with the command that replays it."
        },
        sortOptions = false)
public final class SimulateCommand extends Subcommand {
    private static final int MAX_DEPTH = 30;

    @Option(names = "--seeds", paramLabel = "N", description = "How many seeds to run. Default: 1000.")
    private int seeds = 1000;

    @Option(names = "--seed", paramLabel = "FIRST", description = "The first seed. Default: 1.")
    private long firstSeed = 1;

    @Option(
            names = "--html",
            paramLabel = "FILE",
            description = "Write a timeline of the first failure, or else of the first seed.")
    private @Nullable Path html;

    @Option(names = "--threads", paramLabel = "N", description = "How many seeds run at once. Default: 1.")
    private int threads = 1;

    @Option(names = "--probes", description = "Also list how often each rare branch was reached.")
    private boolean probes;

    @Option(names = "--planted", description = "Instead, hunt each planted bug.")
    private boolean planted;

    @Option(
            names = "--depth",
            paramLabel = "STEPS",
            description = "Instead, try every interleaving of two servers and one key.")
    private @Nullable Integer depth;

    @Mixin
    private final WorldOptions world = new WorldOptions();

    @Override
    public Integer call() throws IOException {
        if ((planted ? 1 : 0) + (depth != null ? 1 : 0) + (html != null ? 1 : 0) > 1) {
            throw wrongUsage(
                    "Choose one of --planted, --depth and --html. For a timeline of a planted bug, use --bug NAME --html FILE.");
        }
        if (depth != null) {
            return enumerate(Settings.within("depth", depth, 1, MAX_DEPTH));
        }
        return planted ? hunt() : sweep();
    }

    private int sweep() throws IOException {
        Settings.within("number of seeds", seeds, 1, Integer.MAX_VALUE);
        Settings.within("number of threads", threads, 1, 256);
        Scenario first = world.scenario(firstSeed);
        if (html != null) {
            FileGuard.check(html, "a timeline", "<title>Savetick simulation", output());
        }
        // Written first as well, so that a wrong path is refused before the long part.
        writeTimeline(first);
        long startedAt = System.nanoTime();
        Sweep sweep;
        try (Progress progress = output().progress("Seeds")) {
            sweep = Sweep.of(firstSeed, seeds, threads, world::scenario, so -> {
                // At once, so that a long sweep which is stopped has still said what it found.
                if (so.latest().failed() && seeds > 1) {
                    output().note("Seed " + so.latest().scenario().seed() + ": "
                            + so.latest().violation());
                }
                progress.show(so.seeds() + " of " + seeds + ", " + so.failures() + " failed");
            });
        }
        double wallSeconds = (System.nanoTime() - startedAt) / 1e9;
        List<String> lines = new ArrayList<>();
        if (sweep.failures() > 0) {
            Outcome shrunk = Shrinker.shrink(sweep.firstFailures().get(0));
            writeTimeline(shrunk.scenario());
            lines.addAll(Replay.explain(shrunk));
            lines.add("Failing seeds: " + sweep.failingSeeds());
        }
        if (probes) {
            sweep.probes().forEach((name, hits) -> lines.add(String.format(Locale.ROOT, "%9d  %s", hits, name)));
        }
        lines.add(String.format(
                Locale.ROOT,
                "%d of %d seeds failed. %d moves and %.0f simulated seconds took %.1f s. Trace hash %s.",
                sweep.failures(),
                sweep.seeds(),
                sweep.moves(),
                sweep.simulatedSeconds(),
                wallSeconds,
                sweep.traceHash()));
        Optional.ofNullable(html).ifPresent(file -> lines.add("The timeline is in " + file + "."));
        output().result(toJson(sweep, wallSeconds), lines);
        return sweep.failures() == 0 ? OK : FAILED;
    }

    private void writeTimeline(Scenario scenario) throws IOException {
        if (html != null) {
            Files.writeString(html, Timeline.html(scenario.record()));
        }
    }

    private static Json toJson(Sweep sweep, double wallSeconds) {
        return Json.object()
                .set("/seeds", sweep.seeds())
                .set("/failures", sweep.failures())
                .set("/traceHash", sweep.traceHash())
                .set("/simulatedSeconds", Json.of(sweep.simulatedSeconds()))
                .set("/wallSeconds", Json.of(wallSeconds))
                .set("/cpuSeconds", Json.of(sweep.cpuSeconds()))
                .set("/moves", sweep.moves())
                .set(
                        "/failingSeeds",
                        Json.array(sweep.failingSeeds().stream().map(Json::of).toList()))
                .set(
                        "/probes",
                        Json.array(sweep.probes().entrySet().stream()
                                .map(probe -> Json.object()
                                        .set("/name", probe.getKey())
                                        .set("/hits", probe.getValue()))
                                .toList()))
                .set(
                        "/firstFailures",
                        Json.array(sweep.firstFailures().stream()
                                .map(SimulateCommand::toJson)
                                .toList()));
    }

    private static Json toJson(Outcome failure) {
        return Json.object()
                .set("/seed", failure.scenario().seed())
                .set("/violation", String.valueOf(failure.violation()))
                .set("/replay", Replay.command(failure.scenario()));
    }

    private int hunt() {
        Map<String, Optional<Outcome>> finds = new LinkedHashMap<>();
        try (Progress progress = output().progress("Hunting")) {
            for (PlantedBug bug : PlantedBug.ALL) {
                progress.show(bug.name() + ", " + (finds.size() + 1) + " of " + PlantedBug.ALL.size());
                finds.put(bug.name(), bug.hunt(firstSeed));
            }
        }
        long caught = finds.values().stream().filter(Optional::isPresent).count();
        List<Json> bugs = new ArrayList<>();
        finds.forEach((name, find) -> {
            bugs.add(find.map(SimulateCommand::toJson)
                    .orElse(Json.object())
                    .set("/name", name)
                    .set("/caught", find.isPresent()));
            output().line(String.format(
                    Locale.ROOT,
                    "%-32s %s",
                    name,
                    find.map(it -> String.format(
                                    Locale.ROOT,
                                    "seed %-5d %s",
                                    it.scenario().seed(),
                                    it.broken().orElseThrow().statement()))
                            .orElse("NOT CAUGHT in " + PlantedBug.BUDGET_SEEDS + " seeds")));
        });
        output().result(
                        Json.object()
                                .set("/planted", finds.size())
                                .set("/caught", caught)
                                .set("/bugs", Json.array(bugs)),
                        "Caught " + caught + " of " + finds.size() + " planted bugs.");
        return caught == finds.size() ? OK : FAILED;
    }

    private int enumerate(int steps) {
        Interleavings.Report report;
        try (Progress progress = output().progress("Paths")) {
            report = Interleavings.explore(
                    steps, world.scenario(firstSeed).tampering(), paths -> progress.show(Long.toString(paths)));
        }
        Json summary = Json.object()
                .set("/depth", steps)
                .set("/paths", report.paths())
                .set("/failures", report.failure().isPresent() ? 1 : 0);
        output().result(
                        report.failure()
                                .map(it -> summary.set("/violation", it))
                                .orElse(summary),
                        report.failure()
                                .orElse("Every invariant held on all " + report.paths() + " paths of " + steps
                                        + " steps."));
        return report.failure().isEmpty() ? OK : FAILED;
    }
}
