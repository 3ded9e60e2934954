package dev.savetick.internal.bench;

import dev.savetick.Profiles;
import dev.savetick.Session;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;

/** Moves players to and fro between two servers, a few at a time and at random moments, and times each move. */
final class Hops {
    private static final long MEAN_GAP_NANOS = 20_000_000;
    private static final long FRAME_NANOS = 1_000_000_000 / Frames.HERTZ;
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    enum Order {
        RELEASE_FIRST,
        OPEN_FIRST,
        /** The old server is never told to release. */
        FORCED
    }

    private record Move(Session<Player> arrival, long coins, CompletableFuture<Long> nanos) {}

    private final List<Profiles<Player>> servers;
    private final List<Session<Player>> sessions;
    private final int[] whereabouts;
    private final SplittableRandom random = new SplittableRandom(1);

    /** The sessions are on the first server. Both servers must be ticking on other threads. */
    Hops(List<Profiles<Player>> servers, List<Session<Player>> sessions) {
        this.servers = servers;
        this.sessions = new ArrayList<>(sessions);
        whereabouts = new int[sessions.size()];
    }

    /** Moves every player once. Each has an unsaved change, which must arrive. */
    Timings moveAll(Order order) {
        List<Move> moves = new ArrayList<>();
        for (int player = 0; player < sessions.size(); player++) {
            Meters.sleepUntil(System.nanoTime() + random.nextLong(order == Order.OPEN_FIRST ? 1 : 2 * MEAN_GAP_NANOS));
            moves.add(move(player, order));
        }
        Timings timings = new Timings();
        for (Move move : moves) {
            long coins = move.arrival.opened().await(PATIENCE).data().coins();
            Failure.unless(coins == move.coins, "A player arrived without the last change.");
            timings.add(move.nanos.join());
        }
        return timings;
    }

    private Move move(int player, Order order) {
        Session<Player> old = sessions.get(player);
        long coins = old.update(Player::earning).coins();
        whereabouts[player] ^= 1;
        long start = System.nanoTime();
        if (order == Order.RELEASE_FIRST) {
            old.release();
        }
        Session<Player> arrival = servers.get(whereabouts[player]).open(old.key());
        CompletableFuture<Long> nanos = new CompletableFuture<>();
        var unused = arrival.opened().toFuture().thenRun(() -> nanos.complete(System.nanoTime() - start));
        if (order == Order.OPEN_FIRST) {
            Meters.sleepUntil(start + random.nextLong(FRAME_NANOS));
            old.release();
        }
        sessions.set(player, arrival);
        return new Move(arrival, coins, nanos);
    }
}
