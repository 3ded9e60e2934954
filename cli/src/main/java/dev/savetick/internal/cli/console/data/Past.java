package dev.savetick.internal.cli.console.data;

import dev.savetick.data.Json;
import dev.savetick.history.History;
import dev.savetick.history.Version;
import dev.savetick.internal.cli.console.web.Moments;
import dev.savetick.internal.cli.console.web.Refused;
import dev.savetick.internal.cli.display.Columns;
import dev.savetick.internal.cli.display.Times;
import dev.savetick.internal.cli.history.Gap;
import dev.savetick.internal.engine.history.HistoryHandle;
import dev.savetick.internal.model.Text;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The kept versions of one key.
 *
 * @param kept newest first
 */
public record Past(History<Json> history, List<Version> kept, Moments moments) {
    private static final int LISTED_DAYS = 7;
    private static final int MOST_READ = 300;
    private static final int MOST_READ_BYTES = 3 << 20;

    /** A version that the operator named, with what to say about how well it stands for the time that they gave. */
    public record Chosen(Version version, Optional<String> caution) {}

    /** The first and the last kept version of a day. */
    public record Day(Version first, Version last) {}

    public static Past of(Stores stores, Subject subject, Moments moments) {
        History<Json> history = stores.history(subject);
        List<Version> kept = Stores.await(history.list());
        if (kept.isEmpty()) {
            throw new Refused(404, "No version of " + Text.quote(subject.key()) + " is kept.");
        }
        return new Past(history, kept, moments);
    }

    public Version newest() {
        return kept.get(0);
    }

    public Version oldest() {
        return kept.get(kept.size() - 1);
    }

    /** The newest few on which something was saved. */
    public List<Day> days() {
        Map<LocalDate, Day> days = new LinkedHashMap<>();
        kept.forEach(it ->
                days.merge(moments.date(it.savedAt()), new Day(it, it), (later, earlier) -> new Day(it, later.last)));
        return days.values().stream().limit(LISTED_DAYS).toList();
    }

    /** By its number, or by a time. Ten digits are a time, as logs and chats write one. */
    public Chosen choose(String typed) {
        if (typed.strip().matches("\\d{1,9}")) {
            long number = Long.parseLong(typed.strip());
            return new Chosen(
                    kept.stream()
                            .filter(it -> it.number() == number)
                            .findFirst()
                            .orElseThrow(() -> notKept("Version " + number + " is not kept.")),
                    Optional.empty());
        }
        Instant time = moments.times().parsePast(typed);
        Version found = kept.stream()
                .filter(it -> !it.savedAt().isAfter(time))
                .findFirst()
                .orElseThrow(() -> notKept("No version from " + moments.exact(time) + " or earlier is kept."));
        return new Chosen(
                found,
                Gap.after(found, kept)
                        .map(gap -> "The last kept version before " + moments.exact(time) + " is "
                                + Times.span(Duration.between(found.savedAt(), time)) + " older. "
                                + Columns.counted(gap.size(), "later save is", "later saves are")
                                + " no longer kept, so the data at that time may have differed."));
    }

    public Json read(Version version) {
        return Stores.await(history.read(version.number()))
                .orElseThrow(() -> notKept("Version " + version.number() + " has just been thinned out."))
                .data();
    }

    /** Leaves out those that are damaged, or gone by now. */
    Map<Long, Optional<Json>> read(List<Version> versions, String pointer) {
        Set<Long> numbers = versions.stream().map(Version::number).collect(Collectors.toSet());
        return numbers.isEmpty() ? Map.of() : Stores.await(((HistoryHandle<Json>) history).readEach(numbers, pointer));
    }

    /** How many of these versions one page may read: fewer of a large profile, but at least {@code least}. */
    static int affordable(List<Version> versions, int least) {
        int largest = versions.stream().mapToInt(Version::sizeBytes).max().orElse(1);
        return Math.max(least, Math.min(MOST_READ, MOST_READ_BYTES / Math.max(1, largest)));
    }

    /** The position of the newest version that fits, or else of the oldest. */
    int positionOf(Predicate<Version> wanted) {
        return IntStream.range(0, kept.size())
                .filter(at -> wanted.test(kept.get(at)))
                .findFirst()
                .orElse(kept.size() - 1);
    }

    /** The saves that were thinned out just before the version at that position. */
    Optional<Gap> gapBefore(int position) {
        return position + 1 < kept.size()
                ? Gap.after(kept.get(position + 1), kept.subList(position, position + 2))
                : Optional.empty();
    }

    /** Those that are longer than the minute to which play is usually kept. */
    public List<Gap> longGaps(Version from, Version to) {
        return Gap.between(from.number(), to.number(), kept).stream()
                .filter(Past::isLong)
                .toList();
    }

    public static boolean isLong(Gap gap) {
        return Duration.between(gap.before().savedAt(), gap.after().savedAt()).toMinutes() >= 3;
    }

    private Refused notKept(String problem) {
        return new Refused(
                404,
                problem + " The history runs from version " + oldest().number() + ", saved "
                        + moments.exact(oldest().savedAt()) + ", to version " + newest().number() + ".");
    }
}
