package dev.savetick.internal.bench;

import dev.savetick.Event;
import dev.savetick.Session;
import dev.savetick.Ticket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Durable saves a second, when every player is saved again as soon as the last save is acknowledged. */
public record SavesBench(String database, int players, Duration time, int hertz) implements java.io.Serializable {
    private static final int LONE_CALLS = 11;

    public Report run(@Nullable Path beside, Consumer<String> progress) {
        Report report = new Report("Durable saves of " + players + " players on " + Scratch.kind(database)
                + ", ticking at " + hertz + " Hz");
        progress.accept("engine");
        report.measure(database, this::engine);
        progress.accept("the other release");
        OtherJvm.compare(
                report,
                beside,
                database,
                this::engine,
                "engine",
                "engineCpuMicrosPerSave",
                "engineLogBytesPerSave",
                "everything",
                "everythingCpuMicrosPerSave");
        progress.accept("plain and careful");
        handWritten(report);
        progress.accept("ceiling");
        ceiling(report);
        return report.ratio("engineOverPlain", "engine / plain", "engine", "plain")
                .ratio("engineOverCareful", "engine / careful", "engine", "careful")
                .ratio("engineOverCeiling", "engine / ceiling", "engine", "ceiling");
    }

    private Report engine(Place place) {
        Report report = new Report("");
        try (Host host = new Host(place.engine(), hertz)) {
            List<Session<Player>> sessions = host.populate(0, players, Samples::player);
            host.fillHistory(sessions);
            double loneSave = loneMillis(host, round -> changeAndSave(sessions.get(0), Change.TYPICAL));
            double loneJoin = loneJoinMillis(host);
            sessions.forEach(session -> changeAndSave(session, Change.TYPICAL));
            // The engine has far more code than a baseline, and on a small machine the compiler needs longer for it.
            Meters.warmUp(longestWarmUp().multipliedBy(2), slice -> keepSaving(host, Change.TYPICAL, slice));
            measure(report, "engine", "engine, the typical change", host, place, Change.TYPICAL, time);
            report.add("engineTickP99Millis", "  tick meanwhile, CPU time, p99", host.tickCpu.millis(99), "ms")
                    .add("engineLoneSaveMillis", "  one save alone, median", loneSave, "ms")
                    .add("engineLoneJoinMillis", "  one join alone, median", loneJoin, "ms");
            for (Change change : List.of(Change.COUNTER, Change.REBUILT, Change.EVERYTHING)) {
                // Another kind of change makes the compiler start on some of the code again.
                Meters.warmUp(longestWarmUp(), slice -> keepSaving(host, change, slice));
                String name = change.name().toLowerCase(Locale.ROOT);
                measure(report, name, name, host, place, change, time.dividedBy(2));
            }
        }
        return report;
    }

    private static void measure(
            Report report, String name, String label, Host host, Place place, Change change, Duration time) {
        long logBefore = DatabaseMeters.logBytes(place.url());
        host.resetMeters();
        long cpuBefore = Meters.processCpuNanos();
        double seconds = keepSaving(host, change, time);
        double saves = (double) host.saves();
        report.add(name, label, saves / seconds, "saves/s")
                .add(
                        name + "CpuMicrosPerSave",
                        "  CPU of this process for each",
                        (Meters.processCpuNanos() - cpuBefore) / 1e3 / saves,
                        "us");
        if (logBefore > 0) {
            report.add(
                    name + "LogBytesPerSave",
                    "  log of the database for each",
                    (DatabaseMeters.logBytes(place.url()) - logBefore) / saves,
                    "B");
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
    private static double keepSaving(Host host, Change change, Duration time) {
        long start = System.nanoTime();
        boolean acknowledged = false;
        while (!acknowledged || System.nanoTime() - start < time.toNanos()) {
            Failure.unless(!host.engine.isCritical(), "The database keeps failing. See the log.");
            acknowledged = false;
            for (Event event : host.tick()) {
                if (event.kind() == Event.Kind.SAVED) {
                    changeAndSave(event.session(host.players).orElseThrow(), change);
                    acknowledged = true;
                }
            }
        }
        return Meters.secondsSince(start);
    }

    private double loneJoinMillis(Host host) {
        List<Session<Player>> away = host.populate(players, players + LONE_CALLS, Samples::player);
        host.await(away.stream().map(Session::release).toList());
        return loneMillis(
                host, round -> host.players.open(away.get(round).key()).opened());
    }

    private static double loneMillis(Host host, IntFunction<Ticket<?>> call) {
        Timings waits = new Timings();
        for (int round = 0; round < LONE_CALLS; round++) {
            host.awaitFrame();
            long start = System.nanoTime();
            Ticket<?> done = call.apply(round);
            host.tickNow();
            host.await(List.of(done));
            waits.add(System.nanoTime() - start);
        }
        return waits.millis(50);
    }

    private static Ticket<Void> changeAndSave(Session<Player> session, Change change) {
        session.update(change::apply);
        return session.save();
    }
}
