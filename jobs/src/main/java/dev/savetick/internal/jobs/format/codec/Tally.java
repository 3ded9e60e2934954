package dev.savetick.internal.jobs.format.codec;

import java.util.Map;
import java.util.stream.Stream;

/**
 * The unknown members and set-aside elements that some JSON holds, counted by their content. Comparing two tells whether a
 * save drops any, wherever the others have moved.
 *
 * @param pinned whether a pinned version has them all
 */
public record Tally(Map<Long, Integer> counts, boolean hasAside, boolean pinned) {
    public static final Tally NONE = new Tally(Map.of(), false, false);

    public int size() {
        return counts.values().stream().mapToInt(Integer::intValue).sum();
    }

    /** Whether this has all of both. */
    public boolean covers(Tally first, Tally second) {
        return Stream.concat(first.counts.keySet().stream(), second.counts.keySet().stream())
                .allMatch(it -> count(it) >= first.count(it) + second.count(it));
    }

    /** Whether the version with these must be pinned before one with {@code next} replaces it. */
    public boolean needsPinBefore(Tally next) {
        return !pinned && !counts.isEmpty() && !next.covers(this, NONE);
    }

    /** The state after such a save. */
    public Tally followedBy(Tally next) {
        return next.counts.isEmpty()
                ? NONE
                : new Tally(next.counts, next.hasAside, (pinned || needsPinBefore(next)) && covers(next, NONE));
    }

    private int count(long content) {
        return counts.getOrDefault(content, 0);
    }
}
