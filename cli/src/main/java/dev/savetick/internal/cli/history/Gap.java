package dev.savetick.internal.cli.history;

import dev.savetick.history.Version;
import dev.savetick.internal.cli.display.Times;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The versions between two kept ones, all of which are gone. */
public record Gap(Version before, Version after) {
    /** The one that follows a version. {@code kept} is newest first. */
    public static Optional<Gap> after(Version version, List<Version> kept) {
        return between(version.number(), version.number() + 1, kept).stream().findFirst();
    }

    /** Those that start at a version from {@code from} up to, but without, {@code to}. */
    public static List<Gap> between(long from, long to, List<Version> kept) {
        return IntStream.range(1, kept.size())
                .mapToObj(at -> new Gap(kept.get(at), kept.get(at - 1)))
                .filter(gap -> gap.size() > 0 && gap.before.number() >= from && gap.before.number() < to)
                .toList();
    }

    public long size() {
        return after.number() - before.number() - 1;
    }

    String describe(Times times) {
        long first = before.number() + 1;
        return (size() == 1 ? "Version " + first + " is" : "Versions " + first + " to " + (after.number() - 1) + " are")
                + " no longer kept, so nothing is known from " + times.show(before.savedAt()) + " to "
                + times.showWithZone(after.savedAt()) + ".";
    }
}
