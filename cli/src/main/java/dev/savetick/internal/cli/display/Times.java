package dev.savetick.internal.cli.display;

import dev.savetick.internal.model.Text;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The {@code --zone} option, and the times that are typed and shown in that zone. */
public final class Times {
    private static final DateTimeFormatter SHOWN = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT);

    /** A time that was copied from the output is by the database's clock, which may be a little ahead. */
    private static final Duration CLOCK_SLACK = Duration.ofSeconds(5);

    @Option(names = "--zone", paramLabel = "ZONE", description = "Such as UTC or Europe/Rome. Default: this machine's.")
    private String zoneName = ZoneId.systemDefault().getId();

    /** Throws {@link IllegalArgumentException} for a time that is not understood, or that could mean two moments. */
    public Instant parse(String typed) {
        return read(typed).instant();
    }

    /** As {@link #parse}, and also refuses a time that has yet to come. */
    public Instant parsePast(String typed) {
        ifFuture(typed).ifPresent(problem -> {
            throw new IllegalArgumentException(problem);
        });
        return parse(typed);
    }

    /** What to say about a time that has yet to come. */
    public Optional<String> ifFuture(String typed) {
        TypedTime.Reading time = read(typed);
        return time.instant().isAfter(Instant.now().plus(CLOCK_SLACK))
                ? Optional.of(Text.quote(typed) + " is " + showWithZone(time.instant()) + ", which is in the future."
                        + (time.assumesToday()
                                ? " Did you mean " + Text.quote("yesterday " + typed) + "?"
                                : " Check the date and --zone."))
                : Optional.empty();
    }

    /** The day, if no time of day was typed. */
    public Optional<LocalDate> dateAlone(String typed) {
        return Optional.ofNullable(read(typed).date());
    }

    /** The two largest units, such as "3h 20m". */
    public static String span(Duration length) {
        if (length.toDays() > 0) {
            return length.toDays() + "d " + length.toHoursPart() + "h";
        } else if (length.toHours() > 0) {
            return length.toHours() + "h " + length.toMinutesPart() + "m";
        }
        return length.toMinutes() > 0
                ? length.toMinutes() + "m " + length.toSecondsPart() + "s"
                : length.toSeconds() > 0 ? length.toSeconds() + "s" : length.toMillis() + "ms";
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

    private TypedTime.Reading read(String typed) {
        return TypedTime.read(typed, zone(), Instant.now());
    }

    public ZoneId zone() {
        return TypedTime.zoneNamed(zoneName);
    }
}
