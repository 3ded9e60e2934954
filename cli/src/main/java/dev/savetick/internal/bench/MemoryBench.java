package dev.savetick.internal.bench;

import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The heap that the engine holds for an idle session, beside the profile itself. */
public record MemoryBench(String database, int players) implements java.io.Serializable {
    private static final int FIRST_PLAYERS = 1000;
    private static final int HERTZ = 200;

    /** A header remembers this many, so a new player's session is smaller. */
    private static final int EARLIER_VISITS = 4;

    public Report run(@Nullable Path beside, Consumer<String> progress) {
        progress.accept(EARLIER_VISITS + " earlier visits, and this one");
        Report report = new Report("Heap for each of " + players + " idle sessions of returning players")
                .measure(database, this::engine);
        OtherJvm.compare(report, beside, database, this::engine, "bytesPerSession");
        return report;
    }

    /** All sessions share one profile, so whatever the heap grows by is the engine's, or the key. */
    private Report engine(Place place) {
        Player shared = Player.NEW.earning();
        for (int visit = 1; visit <= EARLIER_VISITS; visit++) {
            try (Host host = new Host(place.engine(), HERTZ)) {
                host.populate(0, FIRST_PLAYERS + players, player -> shared);
            }
        }
        try (Host host = new Host(place.engine(), HERTZ)) {
            host.populate(0, FIRST_PLAYERS, player -> shared);
            long before = settledHeap(host);
            host.populate(FIRST_PLAYERS, FIRST_PLAYERS + players, player -> shared);
            return new Report("")
                    .add(
                            "bytesPerSession",
                            "engine, with a UUID as the key",
                            (double) (settledHeap(host) - before) / players,
                            "B");
        }
    }

    private static long settledHeap(Host host) {
        host.tickFor(Duration.ofSeconds(1));
        return Meters.liveHeapBytes();
    }
}
