package dev.savetick.internal.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Picks the players who change in each frame, so that each does once in a period, in an order unrelated to memory. */
final class Activity {
    private final int[] order;
    private final long periodFrames;
    private long frame;

    Activity(int players, Duration period) {
        List<Integer> shuffled =
                new ArrayList<>(IntStream.range(0, players).boxed().toList());
        Collections.shuffle(shuffled, new java.util.Random(players));
        order = shuffled.stream().mapToInt(Integer::intValue).toArray();
        periodFrames = Frames.in(period);
    }

    /** Returns how many changed. */
    long nextFrame(IntConsumer change) {
        long from = order.length * frame / periodFrames;
        long to = order.length * ++frame / periodFrames;
        for (long at = from; at < to; at++) {
            change.accept(order[(int) (at % order.length)]);
        }
        return to - from;
    }
}
