package dev.savetick.internal.bench;

import dev.savetick.Session;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A long run with churn, in which nothing but the history may grow. A third of the players are online and change every second, one in a
 * hundred of those makes way for another each second, and one profile in two hundred is large enough for fragments.
 */
public record SoakBench(String database, int online, Duration time) {
    private static final int SAMPLES = 12;
    private static final int LARGE_EVERY = 200;
    private static final int LARGE_BYTES = 100_000;
    private static final Duration STAY = Duration.ofSeconds(100);

    public Report run(Consumer<String> progress) {
        Report report = new Report(
                "Soak of " + time.toSeconds() + " s with " + online + " players online, on " + Scratch.kind(database));
        try (Scratch scratch = new Scratch(database);
                Census census = new Census(scratch)) {
            progress.accept("storing players");
            try (Host host = new Host(scratch.engine())) {
                host.fillHistory(host.populate(0, 3 * online, SoakBench::profile));
            }
            try (Host host = new Host(scratch.engine())) {
                Crowd crowd = new Crowd(host);
                long start = System.nanoTime();
                for (int sample = 1; sample <= SAMPLES; sample++) {
                    progress.accept("part " + sample + " of " + SAMPLES);
                    host.resetMeters();
                    do {
                        crowd.play();
                        host.tick();
                    } while (System.nanoTime() - start < time.toNanos() / SAMPLES * sample);
                    report.sample(sample(Meters.secondsSince(start), host, census));
                }
            }
        }
        return judge(report);
    }

    /** Compares the last third of the samples with the middle one; the first is left for warming up. */
    static Report judge(Report report) {
        requireFlat(report, "heapMegabytes", "heapGrowth", "heap", 1.1);
        requireFlat(report, "rows", "rowGrowth", "rows", 1.02);
        requireFlat(report, "tableMegabytes", "tableGrowth", "table size", 1.1);
        requireFlat(report, "tickP50Micros", "tickGrowth", "tick time", 1.5);
        return report;
    }

    private static void requireFlat(Report report, String figure, String name, String label, double limit) {
        List<Double> values =
                report.samples().stream().map(sample -> sample.value(figure)).toList();
        int third = values.size() / 3;
        double growth =
                Meters.median(values.subList(2 * third, 3 * third)) / Meters.median(values.subList(third, 2 * third));
        report.add(name, label + ", last third / middle third", growth, "x");
        if (growth > limit) {
            report.fail(String.format(
                    Locale.ROOT, "The %s grew %.2f times, past the limit of %.2f.", label, growth, limit));
        }
    }

    private static Report sample(double seconds, Host host, Census census) {
        Census.Count count = census.count();
        return new Report("")
                .add("seconds", "after", seconds, "s")
                .add("saves", "saves", (double) host.saves(), "")
                .add("heapMegabytes", "heap", Meters.liveHeapBytes() / 1e6, "MB")
                .add("rows", "rows", (double) count.rows(), "")
                .add("checkpoints", "checkpoints", (double) count.checkpoints(), "")
                .add("historyMegabytes", "history", count.historyBytes() / 1e6, "MB")
                .add("tableMegabytes", "tables", census.bytes() * count.share() / 1e6, "MB")
                .add("tickP50Micros", "tick CPU, median", host.tickCpu.micros(50), "us")
                .add("tickP99Micros", "p99", host.tickCpu.micros(99), "us");
    }

    private static Player profile(int index) {
        return index % LARGE_EVERY == 0 ? Samples.hoarder(index, LARGE_BYTES) : Samples.player(index);
    }

    private final class Crowd {
        private final Host host;
        private final List<Session<Player>> sessions;
        private final Deque<String> offline = new ArrayDeque<>();
        private final Activity changes = new Activity(online, Duration.ofSeconds(1));
        private final Activity departures = new Activity(online, STAY);

        Crowd(Host host) {
            this.host = host;
            sessions = host.join(0, online);
            IntStream.range(online, 3 * online).mapToObj(Samples::key).forEach(offline::add);
        }

        void play() {
            changes.nextFrame(seat -> sessions.get(seat).tryUpdate(player -> Change.TYPICAL.apply(player)));
            departures.nextFrame(seat -> {
                Session<Player> leaver = sessions.set(seat, host.players.open(offline.remove()));
                Failure.unless(leaver.isOpen(), "A player could not play: " + leaver.status());
                leaver.release();
                offline.add(leaver.key());
            });
        }
    }
}
