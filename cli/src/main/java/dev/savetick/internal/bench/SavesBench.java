package dev.savetick.internal.bench;

import dev.savetick.Event;
import dev.savetick.Session;
import dev.savetick.Ticket;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** Durable saves a second, when every player is saved again as soon as the last save is acknowledged. */
public record SavesBench(String database, int players, Duration time, int hertz) {
    private static final int LONE_SAVES = 11;

    public Report run(Consumer<String> progress) {
        Report report = new Report("Durable saves of " + players + " players on " + Scratch.kind(database)
                + ", ticking at " + hertz + " Hz");
        progress.accept("engine");
        engine(report);
        progress.accept("plain and careful");
        handWritten(report);
        progress.accept("ceiling");
        ceiling(report);
        return report.ratio("engineOverPlain", "engine / plain", "engine", "plain")
                .ratio("engineOverCareful", "engine / careful", "engine", "careful")
                .ratio("engineOverCeiling", "engine / ceiling", "engine", "ceiling");
    }

    void engine(Report report) {
        try (Scratch scratch = new Scratch(database);
                Host host = new Host(scratch.engine(), hertz)) {
            List<Session<Player>> sessions = host.populate(0, players, Samples::player);
            host.fillHistory(sessions);
            double loneMillis = loneSaveMillis(host, sessions.get(0));
            sessions.forEach(SavesBench::changeAndSave);
            // The engine has far more code than a baseline, and on a small machine the compiler needs longer for it.
            Meters.warmUp(longestWarmUp().multipliedBy(2), slice -> keepSaving(host, slice));
            host.resetMeters();
            long cpuBefore = Meters.processCpuNanos();
            double seconds = keepSaving(host, time);
            double saves = (double) host.saves();
            report.add("engine", "engine", saves / seconds, "saves/s")
                    .add(
                            "engineCpuMicrosPerSave",
                            "  CPU of this process for each",
                            (Meters.processCpuNanos() - cpuBefore) / 1e3 / saves,
                            "us")
                    .add("engineTickP99Millis", "  tick meanwhile, CPU time, p99", host.tickCpu.millis(99), "ms")
                    .add("engineLoneSaveMillis", "  one save alone, median", loneMillis, "ms");
        }
    }

    void handWritten(Report report) {
        try (Scratch scratch = new Scratch(database)) {
            HandWritten saver = new HandWritten(scratch, players);
            WorkerPool.Task plain = (player, next) -> saver.savePlainly(player);
            report.add("plain", "plain", rate(HandWritten.THREADS, 1, plain), "saves/s");
            double loneMillis = 1000 / WorkerPool.rate(1, players, 1, time.dividedBy(10), plain);
            report.add("plainLoneSaveMillis", "  one save alone, mean", loneMillis, "ms");
            WorkerPool.once(HandWritten.THREADS, players, 1, (player, next) -> saver.join(player));
            report.add(
                    "careful",
                    "careful",
                    rate(HandWritten.THREADS, 1, (player, next) -> saver.saveCarefully(player)),
                    "saves/s");
        }
    }

    void ceiling(Report report) {
        try (Scratch scratch = new Scratch(database)) {
            report.add(
                    "ceiling",
                    "ceiling",
                    rate(Ceiling.THREADS, Ceiling.BATCH, new Ceiling(scratch, players)::save),
                    "saves/s");
        }
    }

    private double rate(int threads, int step, WorkerPool.Task task) {
        Meters.warmUp(longestWarmUp(), slice -> WorkerPool.rate(threads, players, step, slice, task));
        return WorkerPool.rate(threads, players, step, time, task);
    }

    private Duration longestWarmUp() {
        return time.multipliedBy(3).dividedBy(2);
    }

    /** Ends on a tick that acknowledges a save, so that a slow disk's last batch is not cut off. */
    private static double keepSaving(Host host, Duration time) {
        long start = System.nanoTime();
        boolean acknowledged = false;
        while (!acknowledged || System.nanoTime() - start < time.toNanos()) {
            Failure.unless(!host.engine.isCritical(), "The database keeps failing. See the log.");
            acknowledged = false;
            for (Event event : host.tick()) {
                if (event.kind() == Event.Kind.SAVED) {
                    changeAndSave(event.session(host.players).orElseThrow());
                    acknowledged = true;
                }
            }
        }
        return Meters.secondsSince(start);
    }

    private static double loneSaveMillis(Host host, Session<Player> session) {
        Timings waits = new Timings();
        for (int left = LONE_SAVES; left > 0; left--) {
            host.awaitFrame();
            long start = System.nanoTime();
            Ticket<Void> saved = changeAndSave(session);
            host.tickNow();
            host.await(List.of(saved));
            waits.add(System.nanoTime() - start);
        }
        return waits.millis(50);
    }

    private static Ticket<Void> changeAndSave(Session<Player> session) {
        session.update(Player::earning);
        return session.save();
    }
}
