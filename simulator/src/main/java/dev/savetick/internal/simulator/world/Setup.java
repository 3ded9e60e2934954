package dev.savetick.internal.simulator.world;

import dev.savetick.internal.engine.EngineBuilder;
import java.time.Duration;
import java.util.random.RandomGenerator;

/**
 * The size of a world, and its engines' settings.
 *
 * @param playMillis how long moves are made, before faults heal
 * @param paceMillis the mean time between two moves of one player
 */
public record Setup(int servers, int players, int tickMillis, int playMillis, int paceMillis, Tuning tuning) {
    /** A minute of a small network with the default settings. */
    public static final Setup LARGE = new Setup(3, 20, 50, 60_000, 5000, Tuning.DEFAULTS);

    public record Tuning(
            int leaseMillis,
            int autosaveMillis,
            int pollMillis,
            int timeoutMillis,
            int stepsPerTick,
            int keptVersions) {
        /** What an engine has unless the host says otherwise. Steps stand in for its limit on a tick's time. */
        public static final Tuning DEFAULTS = new Tuning(10_000, 5000, 80, 30_000, 4096, 5);

        public int beatMillis() {
            return leaseMillis / 5;
        }

        void applyTo(EngineBuilder builder) {
            builder.lease(Duration.ofMillis(leaseMillis))
                    .autosave(Duration.ofMillis(autosaveMillis))
                    .pollInterval(Duration.ofMillis(pollMillis))
                    .timeout(Duration.ofMillis(timeoutMillis))
                    .maxStepsPerTick(stepsPerTick);
        }
    }

    /** Mostly small worlds with short leases, in which a few seconds hold many collisions; one in 50 is long. */
    public static Setup draw(RandomGenerator random) {
        int servers = random.nextInt(4) == 0 ? random.nextInt(1, 6) : random.nextInt(2, 4);
        if (random.nextInt(500) == 0) {
            return LARGE;
        }
        if (random.nextInt(50) == 0) {
            return new Setup(servers, random.nextInt(3, 9), 50, 45_000, 1500, Tuning.DEFAULTS);
        }
        int lease = random.nextInt(1500, 3000);
        Tuning tuning = new Tuning(
                lease,
                random.nextInt(100, 2000),
                random.nextInt(50, 250),
                random.nextInt(lease / 2, 3 * lease),
                random.nextInt(4) == 0 ? 16 : 4096,
                random.nextInt(1, 4));
        int players = random.nextInt(1, 5);
        return new Setup(
                servers, players, 50, random.nextInt(lease, 3 * lease), players * random.nextInt(50, 200), tuning);
    }

    /** Whether a tick may have to leave steps to the next one. */
    public boolean capsTicks() {
        return tuning.stepsPerTick < 16 * (players + 16);
    }

    /** A move's amount as a length of time: up to two and a half leases. */
    public long spanMillis(Move move) {
        return (move.amount() + 1L) * tuning.leaseMillis / 40;
    }
}
