package dev.savetick.internal.cli.display;

import dev.savetick.internal.cli.command.Durations;
import dev.savetick.internal.model.Text;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --zone} option, and the times that are typed and shown in that zone. */
public final class Times {
    private static final DateTimeFormatter SHOWN = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT);
    private static final Pattern SPAN = Pattern.compile(
            "(\\d{1,9}(?:\\.\\d{1,3})?) ?(ms|s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?|d|days?|w|weeks?)(?![a-z]) ?");
    private static final Pattern WALL_CLOCK = Pattern.compile(
            "(?i)(?:(?<date>\\d{4}[-/]\\d\\d?[-/]\\d\\d?|today|yesterday)[ T]?)?"
                    + "(?:(?<time>\\d\\d?:\\d\\d(?::\\d\\d(?:[.,]\\d{1,9})?)?) ?(?<half>[ap]m\\b)? ?(?<zone>[+\\-a-z][\\w+\\-:/]*)?)?");

    @Option(names = "--zone", paramLabel = "ZONE", description = "Such as UTC or Europe/Rome. Default: this machine's.")
    private String zoneName = ZoneId.systemDefault().getId();

    /** Throws {@link IllegalArgumentException} for a time that is not understood, or that could mean two moments. */
    public Instant parse(String typed) {
        return parse(typed, zone(), Instant.now());
    }

    /** Exact, so that it can be typed back in. */
    public String show(Instant time) {
        return SHOWN.format(time.atZone(zone()));
    }

    public String showWithZone(Instant time) {
        return show(time) + " " + zone().getId();
    }

    /** A column's heading, with the zone. */
    public String heading(String name) {
        return name + " (" + zone().getId() + ")";
    }

    static Instant parse(String typed, ZoneId zone, Instant now) {
        String text = typed.replaceAll("[\\s\\p{Z}]+", " ").strip();
        String lower = text.toLowerCase(Locale.ROOT);
        Matcher wallClock = WALL_CLOCK.matcher(text);
        try {
            if (lower.equals("now")) {
                return now;
            } else if (lower.endsWith(" ago")) {
                return now.minusMillis(spanMillis(typed, lower.substring(0, lower.length() - "ago".length())));
            } else if (!text.isEmpty() && wallClock.matches()) {
                return resolve(typed, wallClock, zone, now);
            }
        } catch (DateTimeException | ArithmeticException impossible) {
            throw new IllegalArgumentException(
                    Text.quote(typed) + " is not a time: " + Text.describe(impossible) + ".", impossible);
        }
        throw notUnderstood(typed);
    }

    private static long spanMillis(String typed, String spans) {
        long millis = 0;
        Matcher span = SPAN.matcher(spans);
        for (int at = 0; at < spans.length(); at = span.end()) {
            if (!span.region(at, spans.length()).lookingAt()) {
                throw notUnderstood(typed);
            }
            String unit = span.group(2).equals("ms") ? "ms" : span.group(2).substring(0, 1);
            Duration length = unit.equals("w")
                    ? Durations.parse(span.group(1) + "d").multipliedBy(7)
                    : Durations.parse(span.group(1) + unit);
            millis = Math.addExact(millis, length.toMillis());
        }
        return millis;
    }

    private static Instant resolve(String typed, Matcher parts, ZoneId fallback, Instant now) {
        ZoneId zone = parts.group("zone") == null ? fallback : zoneNamed(parts.group("zone"));
        LocalDate date =
                dateOf(Objects.requireNonNullElse(parts.group("date"), "today"), LocalDate.ofInstant(now, zone));
        if (parts.group("time") == null) {
            return date.atStartOfDay(zone).toInstant();
        }
        LocalDateTime local = date.atTime(timeOf(parts.group("time"), parts.group("half")));
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
        if (offsets.size() != 1) {
            throw new IllegalArgumentException(
                    Text.quote(typed) + (offsets.isEmpty() ? " is skipped" : " happens twice") + " in " + zone
                            + ", as the clocks change. Add an offset, such as "
                            + zone.getRules().getOffset(local) + ".");
        }
        return local.toInstant(offsets.get(0));
    }

    private static LocalDate dateOf(String text, LocalDate today) {
        if (Character.isLetter(text.charAt(0))) {
            return text.equalsIgnoreCase("today") ? today : today.minusDays(1);
        }
        int[] numbers =
                Stream.of(text.split("[-/]", -1)).mapToInt(Integer::parseInt).toArray();
        return LocalDate.of(numbers[0], numbers[1], numbers[2]);
    }

    private static LocalTime timeOf(String text, @Nullable String half) {
        LocalTime time = LocalTime.parse((text.indexOf(':') == 1 ? "0" : "") + text.replace(',', '.'));
        if (half != null && time.getHour() > 12) {
            throw new DateTimeException("an hour past 12 takes no am or pm");
        }
        return half == null ? time : time.withHour(time.getHour() % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0));
    }

    private ZoneId zone() {
        return zoneNamed(zoneName);
    }

    private static ZoneId zoneNamed(String name) {
        try {
            return ZoneId.of(name.matches("(?i)z|utc|gmt") ? "UTC" : name);
        } catch (DateTimeException unknown) {
            throw new IllegalArgumentException(
                    Text.quote(name) + " is not a time zone. Write it like UTC, +02:00 or Europe/Rome.", unknown);
        }
    }

    private static IllegalArgumentException notUnderstood(String typed) {
        return new IllegalArgumentException(Text.quote(typed) + " is not a time. Write it like \"2026-12-01 14:30\", "
                + "2026-12-01T14:30:00+01:00, \"yesterday 18:00\" or \"2h ago\".");
    }
}
