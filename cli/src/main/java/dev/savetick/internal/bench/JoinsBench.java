package dev.savetick.internal.bench;

import dev.savetick.Session;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A crowd of stored players who all join at once, and a server that closes when they have all changed. */
public record JoinsBench(String database, int players, int rounds) implements java.io.Serializable {
    /** These come first and stay out of the medians. The compiler may catch up after each. */
    private static final int WARM_UP_ROUNDS = 2;

    private static final Duration COMPILER_PAUSE = Duration.ofSeconds(4);

    public Report run(@Nullable Path beside, Consumer<String> progress) {
        Report report = new Report(players + " players joining at once and closing, on " + Scratch.kind(database)
                + ", median of " + rounds);
        progress.accept("engine");
        report.measure(database, this::engine);
        OtherJvm.compare(report, beside, database, this::engine, "joinMillis", "closeMillis", "closeAfterPlayMillis");
        progress.accept("careful");
        careful(report);
        return report.ratio("joinSpeedUp", "joins, careful / engine", "carefulJoinMillis", "joinMillis")
                .ratio("closeSpeedUp", "close, careful / engine", "carefulCloseMillis", "closeMillis");
    }

    private Report engine(Place place) {
        List<String> keys = IntStream.range(0, players).mapToObj(Samples::key).toList();
        List<Double> joins = new ArrayList<>();
        List<Double> closes = new ArrayList<>();
        List<Double> closesAfterPlay = new ArrayList<>();
        List<Double> ticks = new ArrayList<>();
        List<Double> tickCpus = new ArrayList<>();
        try (Host host = new Host(place.engine())) {
            host.fillHistory(host.populate(0, players, Samples::player));
        }
        for (int round = -WARM_UP_ROUNDS; round < rounds; round++) {
            warmUpBefore(round);
            long start;
            try (Host host = new Host(place.engine())) {
                host.join(players, players + 1);
                host.resetMeters();
                start = System.nanoTime();
                List<Session<Player>> sessions = host.join(keys);
                joins.add(1000 * Meters.secondsSince(start));
                ticks.add(host.tickTime.millis(100));
                tickCpus.add(host.tickCpu.millis(100));
                sessions.forEach(session -> session.update(Player::earning));
                start = System.nanoTime();
            }
            closes.add(1000 * Meters.secondsSince(start));
            if (round >= 0) {
                closesAfterPlay.add(closeAfterPlayMillis(place, keys));
            }
        }
        return new Report("")
                .add("joinMillis", "engine, all joined", warmMedian(joins), "ms")
                .add("firstJoinMillis", "  the first, unwarmed round", joins.get(0), "ms")
                .add("longestTickCpuMillis", "  longest tick of all rounds, CPU time", Collections.max(tickCpus), "ms")
                .add("longestTickMillis", "  longest tick of all rounds, by the clock", Collections.max(ticks), "ms")
                .add("closeMillis", "engine, closed", warmMedian(closes), "ms")
                .add("closeAfterPlayMillis", "  if each has been saved before", Meters.median(closesAfterPlay), "ms");
    }

    /** A session's first save also keeps the state of the last logout, so a close that has to make it does more. */
    private static double closeAfterPlayMillis(Place place, List<String> keys) {
        long start;
        try (Host host = new Host(place.engine())) {
            List<Session<Player>> sessions = host.join(keys);
            sessions.forEach(session -> session.update(Player::earning));
            host.await(List.of(host.engine.saveAll()));
            sessions.forEach(session -> session.update(Player::earning));
            start = System.nanoTime();
        }
        return 1000 * Meters.secondsSince(start);
    }

    void careful(Report report) {
        List<Double> joins = new ArrayList<>();
        List<Double> closes = new ArrayList<>();
        try (Scratch scratch = new Scratch(database)) {
            HandWritten saver = new HandWritten(scratch, players);
            for (int round = -WARM_UP_ROUNDS; round < rounds; round++) {
                warmUpBefore(round);
                joins.add(
                        1000 * WorkerPool.once(HandWritten.THREADS, players, 1, (player, next) -> saver.join(player)));
                closes.add(
                        1000 * WorkerPool.once(HandWritten.THREADS, players, 1, (player, next) -> saver.leave(player)));
            }
        }
        report.add("carefulJoinMillis", "careful, all joined", warmMedian(joins), "ms")
                .add("carefulFirstJoinMillis", "  the first, unwarmed round", joins.get(0), "ms")
                .add("carefulCloseMillis", "careful, closed", warmMedian(closes), "ms");
    }

    private static void warmUpBefore(int round) {
        if (round <= 0) {
            Meters.awaitQuiet(COMPILER_PAUSE);
        }
    }

    private static double warmMedian(List<Double> all) {
        return Meters.median(all.subList(WARM_UP_ROUNDS, all.size()));
    }
}
