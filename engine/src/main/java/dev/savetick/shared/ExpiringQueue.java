package dev.savetick.shared;

import dev.savetick.Ticket;
import java.time.Duration;

/**
 * A queue that gives the highest priority first, and equal priorities in the order in which they were added. Reading hides
 * items from every reader for a time; unless they are removed by then, they return to their places. An item lives for 1 ms to
 * 45 days, and holds at most 32 KiB of JSON. Thread-safe.
 */
public interface ExpiringQueue<T> {
    Ticket<Void> add(T value, long priority, Duration timeToLive);

    /** Reads up to {@code count} items, 1 to 100. While there are none it waits, for {@code wait} at most: 0 to 1 hour. */
    Ticket<Claim<T>> read(int count, Duration wait);

    /** As {@link #read}, but takes {@code count} items or none. */
    Ticket<Claim<T>> readExactly(int count, Duration wait);

    /** How many items have not expired or been removed, those that a read hides included. It reads them all. */
    default Ticket<Integer> size() {
        throw new UnsupportedOperationException("This queue is not Savetick's own.");
    }
}
