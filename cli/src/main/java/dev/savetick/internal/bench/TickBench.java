package dev.savetick.internal.bench;

import dev.savetick.Session;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What saving costs the game thread: when nothing changes, and when every player changes each second. */
public record TickBench(String database, int players, Duration warmUp, Duration time) implements java.io.Serializable {
    private static final Duration CHANGE_PERIOD = Duration.ofSeconds(1);

    /** What a frame is made of. Saving is timed apart from the changes that the game makes. */
    private record Contender(
            Runnable awaitFrame, java.util.function.IntConsumer change, java.util.function.LongConsumer save) {}

    public Report run(@Nullable Path beside, Consumer<String> progress) {
        Report report = new Report(
                "Game thread at 20 Hz, " + players + " players changing each second, on " + Scratch.kind(database));
        progress.accept("busy engine");
        report.measure(database, this::engine);
        OtherJvm.compare(report, beside, database, this::engine, "busyP50Micros");
        progress.accept("inline");
        inline(report);
        report.ratio("busyOverInline", "tick / inline, p99", "busyP99Micros", "inlineP99Micros")
                .ratio("busyOverInlineP50", "  median", "busyP50Micros", "inlineP50Micros")
                .ratio("busyOverInlineCpu", "  CPU time alone, p99", "busyCpuP99Micros", "inlineCpuP99Micros");
        progress.accept("idle engine");
        idle(report, 1);
        idle(report, 100);
        return report.ratio("idle100kOver1k", "idle tick, 100,000 / 1,000", "idleNanos100k", "idleNanos1k");
    }

    private Report engine(Place place) {
        Report report = new Report("");
        try (Host host = new Host(place.engine())) {
            List<Session<Player>> sessions = host.populate(0, players, Samples::player);
            host.fillHistory(sessions);
            Contender engine = new Contender(
                    host::awaitFrame,
                    player -> sessions.get(player).update(Player::earning),
                    frame -> host.engine.tick());
            play(engine, report, "busy", "engine's tick");
        }
        return report;
    }

    void inline(Report report) {
        try (Scratch scratch = new Scratch(database);
                Inline inline = new Inline(scratch, players)) {
            play(
                    new Contender(new Frames(Frames.HERTZ)::awaitNext, inline::change, inline::saveDue),
                    report,
                    "inline",
                    "inline saving");
        }
    }

    private void play(Contender contender, Report report, String name, String label) {
        Activity activity = new Activity(players, CHANGE_PERIOD);
        Timings saving = new Timings();
        Timings savingCpu = new Timings();
        Timings whole = new Timings();
        long unmeasured = Frames.in(warmUp);
        for (long frame = 0; frame < unmeasured + Frames.in(time); frame++) {
            contender.awaitFrame.run();
            long start = System.nanoTime();
            activity.nextFrame(contender.change);
            long cpuBefore = Meters.threadCpuNanos();
            long changed = System.nanoTime();
            contender.save.accept(frame);
            long end = System.nanoTime();
            if (frame >= unmeasured) {
                savingCpu.add(Meters.threadCpuNanos() - cpuBefore);
                saving.add(end - changed);
                whole.add(end - start);
            }
        }
        report.add(name + "P99Micros", label + ", p99", saving.micros(99), "us")
                .add(name + "P50Micros", "  median", saving.micros(50), "us")
                .add(name + "CpuP99Micros", "  CPU time alone, p99", savingCpu.micros(99), "us")
                .add(name + "CpuP50Micros", "  CPU time alone, median", savingCpu.micros(50), "us")
                .add(name + "FrameP99Micros", "  with the game's changes, p99", whole.micros(99), "us");
    }

    private void idle(Report report, int thousands) {
        Micro idle = Micro.measure(IdleTick.class, "tick", "sessions", thousands + "000", time.dividedBy(50));
        report.add("idleNanos" + thousands + "k", "idle tick, " + thousands + ",000 sessions", idle.nanos(), "ns")
                .add("idleBytes" + thousands + "k", "  allocated", idle.allocatedBytes(), "B");
    }
}
