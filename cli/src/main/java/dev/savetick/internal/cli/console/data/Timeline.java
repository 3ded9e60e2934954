package dev.savetick.internal.cli.console.data;

import dev.savetick.data.Json;
import dev.savetick.history.Version;
import dev.savetick.internal.cli.history.Gap;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One page of a history, newest first, with what each version changed.
 *
 * @param covered the versions that the page stands for, which are more than its entries if it shows only some changes
 * @param focus the version that was current at the time that was asked for
 * @param newer the version with which the page of newer ones starts
 */
public record Timeline(
        List<Entry> entries,
        List<Version> covered,
        Optional<Version> focus,
        Optional<Version> newer,
        Optional<Version> older) {
    private static final int PAGE_VERSIONS = 30;
    private static final int LEAST_SEARCHED = 6;
    private static final int CHANGES_EACH = 6;

    /** A version with its changes since the kept one before it, unless one of the two was not read. */
    public record Entry(Version version, Optional<Version> previous, Optional<Gap> gap, Optional<Changes> changes) {}

    /**
     * Reads as many of the page's versions as it can afford.
     *
     * @param top the number of the first version, or 0 for the page around the time, or else the newest
     * @param mentioned if not empty, only the changes that hold this text, from a longer stretch
     */
    public static Timeline of(Past past, long top, Optional<Instant> around, String mentioned) {
        List<Version> kept = past.kept();
        int affordable = Past.affordable(kept, mentioned.isEmpty() ? 0 : LEAST_SEARCHED);
        int length = mentioned.isEmpty() ? PAGE_VERSIONS : affordable - 1;
        Optional<Integer> focus =
                around.map(time -> past.positionOf(it -> !it.savedAt().isAfter(time)));
        int from = top > 0 ? past.positionOf(it -> it.number() <= top) : Math.max(0, focus.orElse(0) - length / 2);
        int to = Math.min(kept.size(), from + length);
        int readFrom = affordable > length || top > 0 ? from : Math.max(from, focus.orElse(0) - affordable / 2);
        int readTo = Math.min(Math.min(kept.size(), to + 1), readFrom + affordable);
        Map<Long, Optional<Json>> data = past.read(kept.subList(readFrom, readTo), "");
        List<Entry> entries = IntStream.range(from, to)
                .mapToObj(at -> entry(past, at, data, mentioned))
                // One that could not be compared stays, since it may be the one that is looked for.
                .filter(it -> mentioned.isEmpty()
                        || it.changes.map(found -> found.total() > 0).orElse(it.previous.isPresent()))
                .toList();
        return new Timeline(
                entries,
                kept.subList(from, to),
                focus.map(kept::get),
                from > 0 ? Optional.of(kept.get(Math.max(0, from - length))) : Optional.empty(),
                to < kept.size() ? Optional.of(kept.get(to)) : Optional.empty());
    }

    private static Entry entry(Past past, int position, Map<Long, Optional<Json>> data, String mentioned) {
        Version version = past.kept().get(position);
        Optional<Version> previous =
                position + 1 < past.kept().size() ? Optional.of(past.kept().get(position + 1)) : Optional.empty();
        Optional<Json> after = data.getOrDefault(version.number(), Optional.empty());
        Optional<Changes> changes = previous.flatMap(it -> data.getOrDefault(it.number(), Optional.empty()))
                .flatMap(before -> after.map(it -> Changes.between(before, it, mentioned, 0, CHANGES_EACH)));
        return new Entry(version, previous, past.gapBefore(position), changes);
    }
}
