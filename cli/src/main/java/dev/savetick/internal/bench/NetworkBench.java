package dev.savetick.internal.bench;

import dev.savetick.Event;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.internal.drill.system.Relay;
import dev.savetick.internal.drill.system.ServerAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Many small servers, a millisecond from their database, whose players each make the typical change once a second.
 *
 * @param databasePid 0 if the database's CPU is not to be counted
 */
public record NetworkBench(String database, int servers, int playersEach, Duration time, long databasePid)
        implements java.io.Serializable {
    private static final Duration ROUND_TRIP = Duration.ofMillis(1);

    public Report run(@Nullable Path beside, Consumer<String> progress) {
        Report report =
                new Report(servers + " servers of " + playersEach + " players, 1 ms from " + Scratch.kind(database));
        for (int seconds : List.of(5, 1)) {
            progress.accept("autosave of " + seconds + " s");
            report.addAll(
                    "every" + seconds + "s",
                    seconds + " s autosave: ",
                    throughRelay(null, Duration.ofSeconds(seconds)));
        }
        if (beside != null) {
            progress.accept("the other release");
            report.addAll("beside", "beside, 5 s autosave: ", throughRelay(beside, Duration.ofSeconds(5)));
        }
        return report;
    }

    /** The servers run in another process, so that the relay's CPU is not counted as theirs. */
    private Report throughRelay(@Nullable Path jar, Duration autosave) {
        try (Scratch scratch = new Scratch(database);
                Relay relay = new Relay(() -> ServerAddress.of(database))) {
            relay.delay(ROUND_TRIP);
            Place place = new Place(
                    ServerAddress.through(relay, database),
                    scratch.prefix(),
                    scratch.place().recoveryFolder());
            return OtherJvm.run(jar, place, there -> measure(there, autosave));
        }
    }

    private Report measure(Place place, Duration autosave) {
        LongAdder saves = new LongAdder();
        List<Savetick> engines = new ArrayList<>();
        List<Session<Player>> sessions = new ArrayList<>();
        try {
            for (int server = 0; server < servers; server++) {
                engines.add(place.engine()
                        .autosave(autosave)
                        .tickEvery(Duration.ofMillis(1000 / Frames.HERTZ))
                        .onEvent(event -> saves.add(event.kind() == Event.Kind.SAVED ? 1 : 0))
                        .build());
                sessions.addAll(populate(engines.get(server), server * playersEach));
            }
            play(sessions, time.dividedBy(2));
            long logBefore = DatabaseMeters.logBytes(database);
            long databaseBefore = databasePid == 0 ? 0 : DatabaseMeters.cpuNanos(databasePid);
            long cpuBefore = Meters.processCpuNanos();
            saves.reset();
            double seconds = play(sessions, time);
            Report report = new Report("")
                    .add("saves", "saves", (double) saves.sum() / seconds, "/s")
                    .add(
                            "gameCores",
                            "CPU of all game servers",
                            (Meters.processCpuNanos() - cpuBefore) / 1e9 / seconds,
                            "cores");
            if (databasePid != 0) {
                report.add(
                        "databaseCores",
                        "CPU of the database",
                        (DatabaseMeters.cpuNanos(databasePid) - databaseBefore) / 1e9 / seconds,
                        "cores");
            }
            return report.add(
                    "logKilobytes", "log", (DatabaseMeters.logBytes(database) - logBefore) / 1e3 / seconds, "KB/s");
        } finally {
            engines.parallelStream().forEach(Savetick::close);
        }
    }

    /** With full histories, so that each later save replaces a version. */
    private List<Session<Player>> populate(Savetick engine, int first) {
        Profiles<Player> players = engine.profiles("players", Player.class, Player.NEW);
        List<Session<Player>> sessions = IntStream.range(first, first + playersEach)
                .mapToObj(Samples::key)
                .map(players::open)
                .toList();
        for (int version = 0; version < Host.RECENT_VERSIONS; version++) {
            for (int at = 0; at < playersEach; at++) {
                int player = first + at;
                sessions.get(at)
                        .opened()
                        .await(Host.PATIENCE)
                        .update(old -> old.name().isEmpty() ? Samples.player(player) : Change.TYPICAL.apply(old));
            }
            engine.saveAll().await(Host.PATIENCE);
        }
        return sessions;
    }

    private static double play(List<Session<Player>> sessions, Duration time) {
        Activity activity = new Activity(sessions.size(), Duration.ofSeconds(1));
        Frames frames = new Frames(Frames.HERTZ);
        long start = System.nanoTime();
        for (long left = Frames.in(time); left > 0; left--) {
            frames.awaitNext();
            activity.nextFrame(player -> sessions.get(player).update(Change.TYPICAL::apply));
        }
        return Meters.secondsSince(start);
    }
}
