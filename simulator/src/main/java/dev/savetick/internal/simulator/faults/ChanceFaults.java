package dev.savetick.internal.simulator.faults;

import java.util.random.RandomGenerator;

/**
 * The faults that strike any call by chance. Rates are per thousand.
 *
 * @param gapRate how often time passes before a store call, which lets other jobs in between
 * @param stragglerRate how often that time is up to a lease, instead of up to the latency
 * @param echoRate how often a result is delivered again, when it is stale
 */
public record ChanceFaults(
        int latencyMillis,
        int gapRate,
        int stragglerRate,
        int errorRate,
        int timeoutRate,
        int lostReplyRate,
        int lateWriteRate,
        int echoRate,
        int tornReadRate) {
    public static final ChanceFaults CALM = new ChanceFaults(0, 0, 0, 0, 0, 0, 0, 0, 0);

    public static ChanceFaults draw(RandomGenerator random) {
        return new ChanceFaults(
                1 + random.nextInt(random.nextBoolean() ? 20 : 150),
                rate(random, 1000),
                rate(random, 30),
                rate(random, 80),
                rate(random, 15),
                rate(random, 150),
                rate(random, 150),
                rate(random, 200),
                rate(random, 500));
    }

    /** One time in three the whole kind is off. */
    private static int rate(RandomGenerator random, int most) {
        return random.nextInt(3) == 0 ? 0 : 1 + random.nextInt(most);
    }
}
