package dev.savetick.internal.cli.display;

import dev.savetick.internal.cli.command.Durations;
import dev.savetick.internal.model.Text;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one time as people type it: a date, a time of day and a zone in any order, a span before now, or an epoch time. */
final class TypedTime {
    private static final Pattern SPAN = Pattern.compile(
            "(\\d{1,9}(?:\\.\\d{1,3})?|an?(?= )) ?(ms|s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?|d|days?|w|weeks?|mos?|months?|y|yrs?|years?)(?![a-z]),? ?(?:and )?");
    private static final Pattern CAPITAL_M = Pattern.compile("\\d ?M(?![A-Za-z])");
    private static final Pattern EPOCH =
            Pattern.compile("(?:@|<t:)?(?:(\\d{9,10}(?:\\.\\d{1,9})?)|(\\d{13}))(?::[a-z])?>?");
    private static final String MONTH =
            "(jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)(?![a-z])\\.?";
    private static final String DAY = "(\\d\\d?)(?:st|nd|rd|th)?";

    /** Each is tried in turn at the start of what is left. */
    private static final List<Part> PARTS = List.of(
            new Part("[ ,\\[\\]]+|(?:at|on|the|around|about)\\b", (time, found) -> {}),
            new Part(
                    "(\\d{4})-(\\d\\d)-(\\d\\d)[T_](\\d\\d)[-.](\\d\\d)[-.](\\d\\d)",
                    (time, found) -> {
                        time.yearFirst(found);
                        time.setClock(LocalTime.of(number(found, 4), number(found, 5), number(found, 6)));
                    }),
            new Part("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)[T_]?", TypedTime::yearFirst),
            new Part("(20\\d\\d)(\\d\\d)(\\d\\d)(?!\\d)T?", TypedTime::yearFirst),
            new Part(
                    "(\\d\\d?)(?:[:.](\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?)? ?([ap])\\.?m\\b\\.?",
                    TypedTime::clock),
            new Part("(\\d\\d?)[:h](\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?(?!\\d)()", TypedTime::clock),
            new Part("noon\\b", (time, found) -> time.setClock(LocalTime.NOON)),
            new Part("midnight\\b", (time, found) -> time.setClock(LocalTime.MIDNIGHT)),
            new Part("(\\d\\d?)(\\.)(\\d\\d?)\\.(\\d{1,4})?", TypedTime::numbers),
            new Part("(\\d\\d?)([-/])(\\d\\d?)(?:\\2(\\d{1,4}))?", TypedTime::numbers),
            new Part(
                    DAY + "(?: of |\\. |[ ./-])?" + MONTH + "(?:[-/](\\d{4}):?)?",
                    (time, found) -> time.setDate(found.group(3), month(found.group(2)), number(found, 1))),
            new Part(
                    MONTH + " ?" + DAY + "(?![\\d:])",
                    (time, found) -> time.setDate(null, month(found.group(1)), number(found, 2))),
            new Part("(20\\d\\d)\\b", (time, found) -> time.setYear(number(found, 1))),
            new Part("todayT?", (time, found) -> time.setDay(today -> today)),
            new Part("yesterdayT?", (time, found) -> time.setDay(today -> today.minusDays(1))),
            new Part("tomorrow", (time, found) -> time.setDay(today -> today.plusDays(1))),
            new Part(
                    "(\\d{1,4}) ?d(?:ays?)? ago",
                    (time, found) -> time.setDay(today -> today.minusDays(number(found, 1)))),
            new Part(
                    "(last )?(mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\\b\\.?",
                    TypedTime::weekday),
            new Part(
                    "(?:\\d\\d?|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve)(?: o'?clock)?$",
                    (time, found) -> {
                        throw new IllegalArgumentException(Text.quote(time.typed)
                                + " is ambiguous, since that hour comes twice a day. Write it like 9pm or 21:00.");
                    }),
            new Part("[+\\-a-z][\\w+\\-:/]*", TypedTime::zone));

    private record Part(Pattern pattern, BiConsumer<TypedTime, MatchResult> action) {
        Part(String pattern, BiConsumer<TypedTime, MatchResult> action) {
            this(Pattern.compile(pattern, Pattern.CASE_INSENSITIVE), action);
        }
    }

    private final String typed;

    /** Finds the date from today's, which is known only once the zone is. */
    private @Nullable UnaryOperator<LocalDate> day;

    private @Nullable Integer year;
    private @Nullable DayOfWeek weekday;
    private boolean beforeToday;
    private @Nullable LocalTime clock;
    private @Nullable ZoneId zone;

    private TypedTime(String typed) {
        this.typed = typed;
    }

    /**
     * @param date set if no time of day was typed, so that the instant is the start of that day
     * @param assumesToday whether only a time of day was typed
     */
    record Reading(Instant instant, @Nullable LocalDate date, boolean assumesToday) {}

    /** Throws {@link IllegalArgumentException} for a time that is not understood, or that could mean two moments. */
    static Reading read(String typed, ZoneId zone, Instant now) {
        String text = typed.replaceAll("[\\s\\p{Z}]+", " ").strip();
        String lower = text.toLowerCase(Locale.ROOT);
        TypedTime time = new TypedTime(typed);
        Matcher epoch = EPOCH.matcher(lower);
        try {
            if (lower.equals("now")) {
                return new Reading(now, null, false);
            } else if (epoch.matches()) {
                long millis = epoch.group(1) == null
                        ? Long.parseLong(epoch.group(2))
                        : new BigDecimal(epoch.group(1)).movePointRight(3).longValue();
                return new Reading(Instant.ofEpochMilli(millis), null, false);
            } else if (lower.endsWith(" ago")
                    && SPAN.matcher(lower).replaceAll("").equals("ago")) {
                if (CAPITAL_M.matcher(text).find()) {
                    throw new IllegalArgumentException(Text.quote(typed)
                            + " is ambiguous, since M can mean months or minutes. Write months or min.");
                }
                return new Reading(before(now, zone, lower), null, false);
            }
            time.readParts(text);
            return time.resolve(zone, now);
        } catch (DateTimeException | ArithmeticException impossible) {
            throw new IllegalArgumentException(
                    Text.quote(typed) + " is not a time: " + Text.describe(impossible) + ".", impossible);
        }
    }

    static ZoneId zoneNamed(String name) {
        try {
            return ZoneId.of(name.matches("(?i)z|utc|gmt") ? "UTC" : name);
        } catch (DateTimeException unknown) {
            throw new IllegalArgumentException(
                    Text.quote(name) + " is not a time zone. Write it like UTC, +02:00 or Europe/Rome.", unknown);
        }
    }

    private static Instant before(Instant now, ZoneId zone, String spans) {
        Instant time = now;
        for (MatchResult span : SPAN.matcher(spans).results().toList()) {
            String count = span.group(1).startsWith("a") ? "1" : span.group(1);
            String unit = span.group(2).equals("ms") || span.group(2).startsWith("mo")
                    ? span.group(2).substring(0, 2)
                    : span.group(2).substring(0, 1);
            time = switch (unit) {
                case "mo", "y" ->
                    time.atZone(zone)
                            .minusMonths(new BigDecimal(count)
                                    .multiply(BigDecimal.valueOf(unit.equals("y") ? 12 : 1))
                                    .longValueExact())
                            .toInstant();
                case "w" -> time.minus(Durations.parse(count + "d").multipliedBy(7));
                default -> time.minus(Durations.parse(count + unit));
            };
        }
        return time;
    }

    private void readParts(String text) {
        for (int at = 0; at < text.length(); ) {
            at = readPart(text, at);
        }
    }

    private int readPart(String text, int at) {
        for (Part part : PARTS) {
            Matcher found = part.pattern.matcher(text).region(at, text.length());
            if (found.lookingAt()) {
                part.action.accept(this, found);
                return found.end();
            }
        }
        throw notUnderstood();
    }

    private Reading resolve(ZoneId fallback, Instant now) {
        require(day != null || (year == null && (weekday != null || clock != null)));
        ZoneId place = zone == null ? fallback : zone;
        LocalDate date = date(LocalDate.ofInstant(now, place));
        if (clock == null) {
            return new Reading(date.atStartOfDay(place).toInstant(), date, false);
        }
        LocalDateTime local = date.atTime(clock);
        List<ZoneOffset> offsets = place.getRules().getValidOffsets(local);
        if (offsets.size() != 1) {
            throw new IllegalArgumentException(
                    Text.quote(typed) + (offsets.isEmpty() ? " is skipped" : " happens twice") + " in " + place
                            + ", as the clocks change. Add an offset, such as "
                            + place.getRules().getOffset(local) + ".");
        }
        return new Reading(local.toInstant(offsets.get(0)), null, day == null && weekday == null);
    }

    private LocalDate date(LocalDate today) {
        if (day == null) {
            return weekday == null
                    ? today
                    : today.minusDays(beforeToday ? 1 : 0).with(TemporalAdjusters.previousOrSame(weekday));
        }
        LocalDate date = day.apply(today);
        require(year == null || year == date.getYear());
        if (weekday != null && weekday != date.getDayOfWeek()) {
            throw new DateTimeException(
                    date + " is a " + date.getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.ENGLISH));
        }
        return date;
    }

    private void yearFirst(MatchResult found) {
        setDate(found.group(1), number(found, 2), number(found, 3));
    }

    /** Dots are written day first everywhere. Slashes and dashes are not, so the numbers must tell. */
    private void numbers(MatchResult found) {
        int first = number(found, 1);
        int second = number(found, 3);
        boolean dots = found.group(2).equals(".");
        if (found.group(4) != null && found.group(4).length() < 4) {
            throw ambiguous("its year is not written in full");
        } else if (!dots && first != second && first <= 12 && second <= 12) {
            throw ambiguous("it can mean " + dayAndMonth(first, second) + " or " + dayAndMonth(second, first));
        }
        boolean dayFirst = dots || first > 12;
        setDate(found.group(4), dayFirst ? second : first, dayFirst ? first : second);
    }

    private void setDate(@Nullable String typedYear, int month, int dayOfMonth) {
        if (typedYear != null) {
            setYear(Integer.parseInt(typedYear));
        }
        setDay(today -> LocalDate.of(year != null ? year : likelyYear(month, today), month, dayOfMonth));
    }

    /** The past year's, but a slip into this month or the next stays in the future, where it is noticed. */
    private static int likelyYear(int month, LocalDate today) {
        int ahead = month - today.getMonthValue();
        return today.getYear() + (ahead > 1 ? -1 : ahead == -11 ? 1 : 0);
    }

    private void setYear(int typedYear) {
        require(year == null);
        year = typedYear;
    }

    private void setDay(UnaryOperator<LocalDate> fromToday) {
        require(day == null);
        day = fromToday;
    }

    private void weekday(MatchResult found) {
        require(weekday == null);
        weekday = named(DayOfWeek.values(), found.group(2));
        beforeToday = found.group(1) != null;
    }

    private void clock(MatchResult found) {
        int hour = number(found, 1);
        String half = found.group(5);
        if (!half.isEmpty() && hour > 12) {
            throw new DateTimeException("an hour past 12 takes no am or pm");
        }
        int nanos = found.group(4) == null
                ? 0
                : new BigDecimal("0." + found.group(4)).movePointRight(9).intValue();
        setClock(LocalTime.of(
                half.isEmpty() ? hour : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0),
                number(found, 2),
                number(found, 3),
                nanos));
    }

    private void setClock(LocalTime time) {
        require(clock == null);
        clock = time;
    }

    private void zone(MatchResult found) {
        require(zone == null && (clock != null || found.group().matches("(?i)utc|gmt|.+/.+")));
        zone = zoneNamed(found.group());
    }

    private static int number(MatchResult found, int group) {
        return found.group(group) == null ? 0 : Integer.parseInt(found.group(group));
    }

    private static int month(String name) {
        return named(Month.values(), name).getValue();
    }

    private static <E extends Enum<E>> E named(E[] all, String name) {
        return Stream.of(all)
                .filter(it -> it.name().regionMatches(true, 0, name, 0, 3))
                .findFirst()
                .orElseThrow();
    }

    private static String dayAndMonth(int dayOfMonth, int month) {
        return dayOfMonth + " " + Month.of(month).getDisplayName(TextStyle.FULL, Locale.ENGLISH);
    }

    private void require(boolean understood) {
        if (!understood) {
            throw notUnderstood();
        }
    }

    private IllegalArgumentException ambiguous(String why) {
        return new IllegalArgumentException(
                Text.quote(typed) + " is ambiguous, since " + why + ". Write it like 2026-12-01 or \"1 Dec 2026\".");
    }

    private IllegalArgumentException notUnderstood() {
        return new IllegalArgumentException(Text.quote(typed) + " is not a time. Write it like \"2026-12-01 14:30\", "
                + "2026-12-01T14:30:00+01:00, \"yesterday 9pm\" or \"2h ago\".");
    }
}
