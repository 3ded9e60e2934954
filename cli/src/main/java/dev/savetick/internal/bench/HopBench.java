package dev.savetick.internal.bench;

import dev.savetick.Session;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How long a player waits to move between servers at 20 Hz, and what an idle server asks of the database. */
public record HopBench(String database, int hops, Duration lease, int mostIdlePlayers) {
    private static final int KILLED_PLAYERS = 100;

    /** A slightly longer frame than the other server's, so that the run passes through every phase between them. */
    private static final Duration DRIFTING_FRAME = Duration.ofMillis(51);

    public Report run(Consumer<String> progress) {
        Report report = new Report(
                "Moving between servers at 20 Hz, " + hops + " times in each way, on " + Scratch.kind(database));
        progress.accept("hops");
        hops(report);
        progress.accept("takeover from a killed server");
        takeover(report);
        progress.accept("idle servers");
        idleLoad(report);
        return report;
    }

    private void hops(Report report) {
        try (Scratch scratch = new Scratch(database)) {
            try (Host host = new Host(scratch.engine())) {
                host.populate(0, hops, Samples::player);
            }
            try (Host first = new Host(scratch.engine().tickEvery(Duration.ofMillis(50)));
                    Host second = new Host(scratch.engine().tickEvery(DRIFTING_FRAME))) {
                // A server in a network has other players, and so is already polling.
                Stream.of(first, second).forEach(host -> opened(host.players.open(UUID.randomUUID())));
                List<Session<Player>> sessions = IntStream.range(0, hops)
                        .mapToObj(Samples::key)
                        .map(first.players::open)
                        .toList();
                sessions.forEach(HopBench::opened);
                Hops mover = new Hops(List.of(first.players, second.players), sessions);
                double releaseFirst =
                        add(report, "releaseFirst", "release, then open", mover.moveAll(Hops.Order.RELEASE_FIRST));
                double openFirst = add(report, "openFirst", "open, then release", mover.moveAll(Hops.Order.OPEN_FIRST));
                report.add("hopP99Millis", "hop in the slower order, p99", Math.max(releaseFirst, openFirst), "ms");
                add(report, "forced", "forced hand-over", mover.moveAll(Hops.Order.FORCED));
            }
        }
    }

    private static void opened(Session<Player> session) {
        session.opened().await(Duration.ofSeconds(60));
    }

    private static double add(Report report, String name, String label, Timings timings) {
        report.add(name + "P99Millis", label + ", p99", timings.millis(99), "ms")
                .add(name + "P50Millis", "  median", timings.millis(50), "ms");
        return timings.millis(99);
    }

    /** The victim dies soon after its first heartbeat, which is close to the worst moment. */
    private void takeover(Report report) {
        try (Scratch scratch = new Scratch(database);
                Host host = new Host(scratch.engine())) {
            host.join(KILLED_PLAYERS, KILLED_PLAYERS + 1);
            try (Victim victim = new Victim(scratch, 0, KILLED_PLAYERS, lease)) {
                host.tick();
            }
            long start = System.nanoTime();
            List<Session<Player>> sessions = host.join(0, KILLED_PLAYERS);
            report.add(
                    "takeoverMillis",
                    "takeover of " + KILLED_PLAYERS + " players from a killed process",
                    1000 * Meters.secondsSince(start),
                    "ms");
            for (int player = 0; player < KILLED_PLAYERS; player++) {
                Failure.unless(
                        sessions.get(player).data().equals(Samples.player(player)), "A killed server's save was lost.");
            }
        }
    }

    private void idleLoad(Report report) {
        Traffic traffic = new Traffic();
        try (Scratch scratch = new Scratch(database);
                Host host = new Host(scratch.engine(traffic).lease(lease))) {
            int open = 0;
            for (int players : List.of(mostIdlePlayers / 100, mostIdlePlayers / 10, mostIdlePlayers)) {
                open += host.join(open, players).size();
                traffic.take();
                long start = System.nanoTime();
                host.tickFor(lease);
                double seconds = Meters.secondsSince(start);
                Traffic.Totals totals = traffic.take();
                report.sample(new Report("")
                        .add("players", "idle players", players, "")
                        .add("callsPerSecond", "store calls", totals.calls() / seconds, "/s")
                        .add("rowsAskedPerSecond", "rows looked up", totals.rowsAsked() / seconds, "/s")
                        .add("rowsWrittenPerSecond", "rows written", totals.rowsWritten() / seconds, "/s"));
            }
        }
    }
}
