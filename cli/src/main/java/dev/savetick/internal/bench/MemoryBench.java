package dev.savetick.internal.bench;

import java.time.Duration;
import java.util.function.Consumer;

/** The heap that the engine holds for an idle session, beside the profile itself. */
public record MemoryBench(String database, int players) {
    private static final int FIRST_PLAYERS = 1000;
    private static final int HERTZ = 200;

    /** A header remembers this many, so a new player's session is smaller. */
    private static final int EARLIER_VISITS = 4;

    /** All sessions share one profile, so whatever the heap grows by is the engine's, or the key. */
    public Report run(Consumer<String> progress) {
        Player shared = Player.NEW.earning();
        try (Scratch scratch = new Scratch(database)) {
            for (int visit = 1; visit <= EARLIER_VISITS; visit++) {
                progress.accept("visit " + visit + " of " + EARLIER_VISITS);
                try (Host host = new Host(scratch.engine(), HERTZ)) {
                    host.populate(0, FIRST_PLAYERS + players, player -> shared);
                }
            }
            try (Host host = new Host(scratch.engine(), HERTZ)) {
                host.populate(0, FIRST_PLAYERS, player -> shared);
                long before = settledHeap(host);
                host.populate(FIRST_PLAYERS, FIRST_PLAYERS + players, player -> shared);
                double bytes = (double) (settledHeap(host) - before) / players;
                return new Report("Heap for each of " + players + " idle sessions of returning players")
                        .add("bytesPerSession", "engine, with a UUID as the key", bytes, "B");
            }
        }
    }

    private static long settledHeap(Host host) {
        host.tickFor(Duration.ofSeconds(1));
        return Meters.liveHeapBytes();
    }
}
