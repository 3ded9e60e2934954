package dev.savetick.internal.engine.loop;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Takes a few items at a time from a source, and touches their entries together. Most of a step's time is spent waiting
 * for memory that has left the cache since the last tick. In one short loop, the processor overlaps those waits.
 */
final class ReadAhead<T> {
    private static final int ITEMS = 32;

    private final Queue<T> taken = new ArrayDeque<>(ITEMS);
    private final Supplier<@Nullable T> source;
    private final ToLongFunction<T> touch;

    /** Written so that the compiler keeps the reads. */
    @SuppressWarnings({"UnusedVariable", "FieldCanBeLocal"})
    private long touched;

    ReadAhead(Supplier<@Nullable T> source, ToLongFunction<T> touch) {
        this.source = source;
        this.touch = touch;
    }

    @Nullable
    T poll() {
        if (taken.isEmpty()) {
            refill();
        }
        return taken.poll();
    }

    int size() {
        return taken.size();
    }

    private void refill() {
        T item = source.get();
        if (item == null) {
            return;
        }
        do {
            taken.add(item);
        } while (taken.size() < ITEMS && (item = source.get()) != null);
        long sum = 0;
        for (T next : taken) {
            sum += touch.applyAsLong(next);
        }
        touched = sum;
    }
}
