package dev.savetick.internal.bench;

import dev.savetick.Session;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The cost of one player as their number grows tenfold. It stays level if the total grows linearly. */
public record ScalingBench(String database, int mostPlayers, Duration time) {
    /** Long enough that the largest crowd does not overload a small machine, which would hide cost. */
    private static final Duration CHANGE_PERIOD = Duration.ofSeconds(30);

    private static final int DISTINCT_PROFILES = 1000;

    public Report run(Consumer<String> progress) {
        Report report = new Report("Cost as players grow, each changing every 30 s, on " + Scratch.kind(database));
        List<Player> profiles =
                IntStream.range(0, DISTINCT_PROFILES).mapToObj(Samples::player).toList();
        try (Scratch scratch = new Scratch(database);
                Host host = new Host(scratch.engine())) {
            List<Session<Player>> sessions = new ArrayList<>();
            for (int tenths : List.of(1, 3, 10)) {
                int players = mostPlayers * tenths / 10;
                progress.accept(players + " players");
                sessions.addAll(
                        host.populate(sessions.size(), players, player -> profiles.get(player % DISTINCT_PROFILES)));
                if (tenths == 1) {
                    host.fillHistory(sessions);
                }
                report.sample(measure(host, sessions));
            }
        }
        Report fewest = report.samples().get(0);
        Report most = report.samples().get(2);
        return report.add(
                        "cpuGrowth",
                        "CPU for a change, most / fewest players",
                        most.value("cpuMicros") / fewest.value("cpuMicros"),
                        "x")
                .add(
                        "tickGrowth",
                        "tick for a change, most / fewest players",
                        most.value("tickMicros") / fewest.value("tickMicros"),
                        "x");
    }

    /** Runs until the last change is durable, so every change is paid for in full. */
    private Report measure(Host host, List<Session<Player>> sessions) {
        Activity activity = new Activity(sessions.size(), CHANGE_PERIOD);
        long heap = Meters.liveHeapBytes();
        host.resetMeters();
        long cpuBefore = Meters.processCpuNanos();
        double changes = 0;
        for (long left = Frames.in(time); left > 0; left--) {
            changes +=
                    (double) activity.nextFrame(player -> sessions.get(player).update(Player::earning));
            host.tick();
        }
        host.await(sessions.stream()
                .filter(Session::hasUnsavedChanges)
                .map(Session::save)
                .toList());
        return new Report("")
                .add("players", "players", sessions.size(), "")
                .add("cpuMicros", "process CPU a change", (Meters.processCpuNanos() - cpuBefore) / 1e3 / changes, "us")
                .add("tickMicros", "tick CPU a change", host.tickCpu.totalMicros() / changes, "us")
                .add("tickP50Micros", "median tick", host.tickCpu.micros(50), "us")
                .add("heapMegabytes", "heap", heap / 1e6, "MB");
    }
}
