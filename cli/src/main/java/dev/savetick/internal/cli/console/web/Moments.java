package dev.savetick.internal.cli.console.web;

import dev.savetick.internal.cli.display.Times;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Times as the pages show and read them, in the console's zone. */
public record Moments(Times times) {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEE d MMM uuuu", Locale.US);
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);

    public String zone() {
        return times.zone().getId();
    }

    public LocalDate date(Instant time) {
        return time.atZone(times.zone()).toLocalDate();
    }

    public String day(Instant time) {
        LocalDate today = date(Instant.now());
        LocalDate date = date(time);
        return date.equals(today) ? "Today" : date.equals(today.minusDays(1)) ? "Yesterday" : DAY.format(date);
    }

    public String clock(Instant time) {
        return CLOCK.format(time.atZone(times.zone()));
    }

    public String show(Instant time) {
        return day(time) + " " + clock(time);
    }

    /** For the middle of a sentence. */
    public String inline(Instant time) {
        return show(time).replace("Today", "today").replace("Yesterday", "yesterday");
    }

    /** For text that is kept, where "yesterday" would go stale. */
    public String exact(Instant time) {
        return date(time) + " " + clock(time) + " " + zone();
    }

    public String ago(Instant time) {
        Duration since = Duration.between(time, Instant.now());
        return since.toSeconds() < 1 ? "just now" : Times.span(since) + " ago";
    }
}
