package dev.savetick.internal.cli.console.acts;

import dev.savetick.internal.cli.console.web.Link;
import java.util.List;
import java.util.Optional;

/**
 * What became of a task.
 *
 * @param summary is recorded
 * @param details are only shown
 * @param next where to look at the result, if not where the task began
 */
public record Outcome(Kind kind, String summary, List<String> details, Optional<Link> next) {
    public enum Kind {
        DONE("Done"),
        NOT_DONE("Nothing was changed"),
        /** Some keys may have been changed, and others not. */
        UNFINISHED("Not finished"),
        UNKNOWN("The outcome is unknown");

        private final String heading;

        Kind(String heading) {
            this.heading = heading;
        }

        public String heading() {
            return heading;
        }
    }

    static Outcome of(Kind kind, String summary, String... details) {
        return new Outcome(kind, summary, List.of(details), Optional.empty());
    }

    static Outcome done(String summary, String... details) {
        return of(Kind.DONE, summary, details);
    }

    Outcome leadingTo(Link link) {
        return new Outcome(kind, summary, details, Optional.of(link));
    }
}
