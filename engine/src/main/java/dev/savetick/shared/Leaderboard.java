package dev.savetick.shared;

import dev.savetick.Ticket;
import java.util.OptionalLong;

/**
 * Durable scores, kept in order: highest first, and equal scores by the UTF-8 bytes of their keys. A page holds 1 to 1,000
 * entries, and shows every change whose ticket was done when it was asked for. Thread-safe.
 */
public interface Leaderboard {
    /** A separate board of the same name, such as that of one season. */
    Leaderboard scoped(String scope);

    /** The entry of a mirrored profile has that profile's {@link dev.savetick.Profile#key() key}. */
    Ticket<OptionalLong> get(String key);

    Ticket<Void> set(String key, long score);

    /** Stores the score unless the key has a higher one, and gives the one that stands. */
    Ticket<Long> keepHighest(String key, long score);

    /** Stores the score unless the key has a lower one, and gives the one that stands. */
    Ticket<Long> keepLowest(String key, long score);

    /** Gives the sum. A missing score counts as 0. */
    Ticket<Long> increment(String key, long amount);

    /** Gives whether the key had a score. */
    Ticket<Boolean> remove(String key);

    /** The key's place in {@link #top}, from 1. The database counts the entries ahead of it, so a low rank costs more. */
    Ticket<OptionalLong> rank(String key);

    default Ticket<Page<Score>> top(int pageSize) {
        return top(pageSize, Long.MIN_VALUE, Long.MAX_VALUE);
    }

    /** Only the scores from {@code least} to {@code most}, both included. */
    Ticket<Page<Score>> top(int pageSize, long least, long most);

    /** The exact reverse of {@link #top}. */
    default Ticket<Page<Score>> bottom(int pageSize) {
        return bottom(pageSize, Long.MIN_VALUE, Long.MAX_VALUE);
    }

    Ticket<Page<Score>> bottom(int pageSize, long least, long most);

    /** False while a newly mirrored board is still being filled with the players who are away. */
    default Ticket<Boolean> isComplete() {
        throw new UnsupportedOperationException("This board is not Savetick's own.");
    }
}
