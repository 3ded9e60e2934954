package dev.savetick.internal.bench;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The baseline {@code inline}: the game thread encodes each profile that is due, and hands the bytes to a pool. */
final class Inline implements AutoCloseable {
    private static final int AUTOSAVE_FRAMES = 5 * Frames.HERTZ;

    private final HandWritten database;
    private final Player[] players;
    private final boolean[] changed;
    private final ExecutorService pool = Executors.newFixedThreadPool(HandWritten.THREADS);
    private final AtomicReference<java.sql.@Nullable SQLException> failure = new AtomicReference<>();

    Inline(Scratch scratch, int count) {
        database = new HandWritten(scratch, count);
        players = IntStream.range(0, count).mapToObj(Samples::player).toArray(Player[]::new);
        changed = new boolean[count];
    }

    void change(int player) {
        players[player] = players[player].earning();
        changed[player] = true;
    }

    /** Each frame has its own share of the players, so the work is as even as it can be. */
    void saveDue(long frame) {
        for (int player = (int) (frame % AUTOSAVE_FRAMES); player < players.length; player += AUTOSAVE_FRAMES) {
            if (changed[player]) {
                changed[player] = false;
                write(player, Samples.encode(players[player]));
            }
        }
    }

    @Override
    public void close() {
        pool.shutdownNow();
        try {
            Failure.unless(pool.awaitTermination(1, TimeUnit.MINUTES), "The database has stopped answering.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void write(int player, byte[] json) {
        Exception earlier = failure.get();
        if (earlier != null) {
            throw Failure.of("A baseline failed", earlier);
        }
        pool.execute(() -> {
            try {
                database.write(player, json);
            } catch (java.sql.SQLException e) {
                failure.set(e);
            }
        });
    }
}
