package dev.savetick.internal.bench;

import dev.savetick.Session;
import dev.savetick.Statistics;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** Asks for more autosaves than the database can take, and shows what the host sees of it. */
public record OverloadBench(String database, int players, Duration time) {
    private static final Duration AUTOSAVE = Duration.ofMillis(100);

    public Report run(Consumer<String> progress) {
        try (Scratch scratch = new Scratch(database);
                Host host = new Host(scratch.engine().autosave(AUTOSAVE))) {
            progress.accept("storing players");
            List<Session<Player>> sessions = host.populate(0, players, Samples::player);
            progress.accept("overloading");
            Activity activity = new Activity(players, AUTOSAVE);
            host.resetMeters();
            long start = System.nanoTime();
            double changes = 0;
            for (long left = Frames.in(time); left > 0; left--) {
                changes += (double)
                        activity.nextFrame(player -> sessions.get(player).update(Player::earning));
                host.tick();
            }
            double seconds = Meters.secondsSince(start);
            Statistics seen = host.engine.statistics();
            Report report = new Report(
                            players + " players who change and are due every 100 ms, on " + Scratch.kind(database))
                    .add("changesPerSecond", "changes", changes / seconds, "/s")
                    .add("savesPerSecond", "saves", host.saves() / seconds, "/s")
                    .add("autosaveStretch", "autosaveStretch(), as the host sees it", seen.autosaveStretch(), "x")
                    .add(
                            "oldestUnsavedMillis",
                            "oldestUnsavedChange()",
                            (double) seen.oldestUnsavedChange().toMillis(),
                            "ms")
                    .add("tickP99Millis", "tick, CPU time, p99", host.tickCpu.millis(99), "ms");
            start = System.nanoTime();
            host.await(List.of(host.engine.saveAll()));
            return report.add(
                    "catchUpMillis", "all saved once the changes stop", 1000 * Meters.secondsSince(start), "ms");
        }
    }
}
