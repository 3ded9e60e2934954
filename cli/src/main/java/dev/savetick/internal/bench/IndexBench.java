package dev.savetick.internal.bench;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.everyone.Crowd;
import dev.savetick.internal.jobs.feature.everyone.Query;
import dev.savetick.internal.jobs.feature.index.Indexes;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** The time that a worker takes to find a player by name in a small and in a large store, each in tables of its own. */
public record IndexBench(String database, int profiles) {
    public static final int SMALL = 10_000;

    private static final int ROUNDS = 1000;
    private static final int PAGE = 20;

    public Report run(Consumer<String> progress) {
        try (Scratch few = new Scratch(database);
                Scratch many = new Scratch(database);
                Store small = few.open();
                Store large = many.open()) {
            fill(small, SMALL, progress);
            fill(large, profiles, progress);
            progress.accept("finding");
            Report report = new Report("Lookups on " + Scratch.kind(database) + ", median of " + ROUNDS);
            measure(report, "value", "one name", small, large, false);
            return measure(report, "prefix", "a page of " + PAGE + " by prefix", small, large, true);
        }
    }

    /** The two take turns, so that whatever else the machine does slows both alike. */
    private Report measure(Report report, String name, String label, Store small, Store large, boolean byPrefix) {
        SplittableRandom random = new SplittableRandom(1);
        Timings few = new Timings();
        Timings many = new Timings();
        for (int round = -ROUNDS; round < ROUNDS; round++) {
            if (round == 0) {
                few.reset();
                many.reset();
            }
            few.add(time(small, random.nextInt(SMALL), byPrefix));
            many.add(time(large, random.nextInt(profiles - profiles % 100), byPrefix));
        }
        return report.add(name + "SmallMicros", label + ", of " + SMALL, few.micros(50), "us")
                .add(name + "LargeMicros", "  of " + profiles, many.micros(50), "us")
                .ratio(name + "Ratio", "  large over small", name + "LargeMicros", name + "SmallMicros");
    }

    private static long time(Store store, int player, boolean byPrefix) {
        Json name =
                Json.of(byPrefix ? nameOf(player).substring(0, nameOf(player).length() - 2) : nameOf(player));
        Crowd crowd = new Crowd(ProfileId.Space.PROFILE, "players", "", new Query("name", name, name, byPrefix));
        long start = System.nanoTime();
        int found = crowd.firstPage(new Transaction(store, 1, 0), PAGE).items().size();
        long nanos = System.nanoTime() - start;
        Failure.unless(found == (byPrefix ? PAGE : 1), "The index gave " + found + " keys.");
        return nanos;
    }

    static void fill(Store store, int count, Consumer<String> progress) {
        Transaction adding = new Transaction(store, 1, store.nowMillis());
        Indexes.complete(adding, "players", Indexes.add(adding, "players", "name", "/name", true));
        store.write(adding.toWrite());
        Population.store(
                store, count, at -> Json.object().set("/name", nameOf(at)).set("/coins", at), progress);
    }

    static String nameOf(int player) {
        return "Player" + (1_000_000_000 + player);
    }
}
