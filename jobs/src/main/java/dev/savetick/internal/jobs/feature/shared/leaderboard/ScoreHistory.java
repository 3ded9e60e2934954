package dev.savetick.internal.jobs.feature.shared.leaderboard;

import dev.savetick.internal.jobs.feature.profile.Retention;
import dev.savetick.internal.jobs.format.RowReader;
import dev.savetick.internal.jobs.format.RowWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** An entry's score, and a few earlier ones for a rollback: dense for the last minutes, and ever sparser before. The oldest comes first. */
public record ScoreHistory(List<Span> spans) {
    private static final int MOST_SPANS = 24;

    /** {@code since} is 0 if that is not known, and {@code until} for the current score. */
    public record Span(long since, long until, long score) {
        /** Whether it held at that time, give or take a minute. If not, the scores that followed it are gone. */
        public boolean reaches(long millis) {
            return until == 0 || millis < until + Retention.MINUTE_MILLIS;
        }
    }

    public static ScoreHistory starting(long sinceMillis, long score) {
        return new ScoreHistory(List.of(new Span(sinceMillis, 0, score)));
    }

    static ScoreHistory decode(byte[] value) {
        RowReader in = new RowReader(value, "score");
        long score = in.number();
        List<Span> spans = new ArrayList<>();
        long time = 0;
        for (long left = in.numberOrZero(); left > 0; left--) {
            long since = time + in.number();
            time = since + in.number();
            spans.add(new Span(since, time, in.number()));
        }
        spans.add(new Span(time + in.numberOrZero(), 0, score));
        return new ScoreHistory(spans);
    }

    /** The first release reads only the score. */
    byte[] encode() {
        RowWriter out = new RowWriter().number(score()).number(spans.size() - 1L);
        long time = 0;
        for (Span span : spans.subList(0, spans.size() - 1)) {
            out.number(span.since - time).number(span.until - span.since).number(span.score);
            time = span.until;
        }
        return out.number(current().since - time).finish();
    }

    public long score() {
        return current().score;
    }

    public boolean isUndated() {
        return current().since == 0;
    }

    /** Empty if the entry is younger. */
    public Optional<Span> at(long millis) {
        return spans.stream().filter(it -> it.since <= millis).reduce((earlier, later) -> later);
    }

    public ScoreHistory then(long nowMillis, long score) {
        Span last = current();
        long now = Math.max(nowMillis, last.since);
        List<Span> next = new ArrayList<>(spans.subList(0, spans.size() - 1));
        if (next.isEmpty() || last.since / Retention.MINUTE_MILLIS != now / Retention.MINUTE_MILLIS) {
            next.add(new Span(last.since, now, last.score));
        }
        next.add(new Span(now, 0, score));
        if (next.size() > MOST_SPANS) {
            // The one whose loss leaves the smallest gap for its age.
            next.remove((int) Collections.min(
                    IntStream.range(1, next.size() - 1).boxed().toList(),
                    Comparator.comparingDouble(at ->
                            (next.get(at + 1).since - next.get(at - 1).until) / (now - next.get(at - 1).until + 1.0))));
        }
        return new ScoreHistory(next);
    }

    private Span current() {
        return spans.get(spans.size() - 1);
    }
}
