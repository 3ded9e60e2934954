package dev.savetick.internal.bench;

import dev.savetick.internal.jobs.feature.shared.leaderboard.LeaderboardRows;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.jobs.store.WriteResult;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** The time that a worker takes to read the top 100 of a small and of a large leaderboard, each in tables of its own. */
public record BoardBench(String database, int entries) {
    public static final int SMALL = 10_000;

    private static final LeaderboardRows BOARD = new LeaderboardRows("bench", "");
    private static final int ROUNDS = 1000;
    private static final int ENTRIES_AT_ONCE = 10_000;

    public Report run(Consumer<String> progress) {
        try (Scratch few = new Scratch(database);
                Scratch many = new Scratch(database);
                Store small = few.open();
                Store large = many.open()) {
            fill(small, SMALL, progress);
            fill(large, entries, progress);
            progress.accept("reading");
            long[] smallNanos = new long[2 * ROUNDS];
            long[] largeNanos = new long[2 * ROUNDS];
            // They take turns, so that whatever else the machine does slows both alike.
            for (int round = 0; round < 2 * ROUNDS; round++) {
                smallNanos[round] = timeTop(small);
                largeNanos[round] = timeTop(large);
            }
            return new Report("Top 100 of a leaderboard on " + Scratch.kind(database) + ", median of " + ROUNDS
                            + " reads")
                    .add("smallMicros", "of " + SMALL + " entries", warmMedian(smallNanos) / 1e3, "us")
                    .add("largeMicros", "of " + entries + " entries", warmMedian(largeNanos) / 1e3, "us")
                    .ratio("ratio", "large over small", "largeMicros", "smallMicros");
        }
    }

    /** The scores are random, and arrive in the order of their keys. */
    static void fill(Store store, int count, Consumer<String> progress) {
        SplittableRandom random = new SplittableRandom(count);
        for (int from = 0; from < count; from += ENTRIES_AT_ONCE) {
            progress.accept("entry " + from + " of " + count);
            Transaction transaction = new Transaction(store, from + 1L, 0);
            for (int at = from; at < Math.min(count, from + ENTRIES_AT_ONCE); at++) {
                String key = Integer.toString(1_000_000_000 + at);
                transaction.saw(BOARD.entry(key), null);
                BOARD.merge(transaction, key, random.nextInt(1_000_000), Math::max);
            }
            WriteResult written = store.write(transaction.toWrite());
            Failure.unless(
                    written.status() == WriteResult.Status.APPLIED,
                    "The database refused the entries: " + written.error());
        }
    }

    private static long timeTop(Store store) {
        long start = System.nanoTime();
        int found = BOARD.page(
                        new Transaction(store, 1, 0), Scan.first(100, BOARD.between(Long.MIN_VALUE, Long.MAX_VALUE)))
                .items()
                .size();
        long nanos = System.nanoTime() - start;
        Failure.unless(found == 100, "The board gave too few entries.");
        return nanos;
    }

    private static double warmMedian(long[] nanos) {
        return (double) Arrays.stream(nanos).skip(ROUNDS).sorted().toArray()[ROUNDS / 2];
    }
}
