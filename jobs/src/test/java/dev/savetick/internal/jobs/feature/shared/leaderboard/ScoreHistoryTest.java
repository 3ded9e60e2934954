package dev.savetick.internal.jobs.feature.shared.leaderboard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.jobs.format.RowWriter;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class ScoreHistoryTest {
    @Property(seed = "1", tries = 200)
    void aScoreIsKnownAtEachTimeOrSaidToBeCoarse(
            @ForAll @Size(min = 1, max = 200) List<@IntRange(max = 600_000) Integer> pauses) {
        long now = 1_800_000_000_000L;
        NavigableMap<Long, Long> truth = new TreeMap<>(Map.of(now, 0L));
        ScoreHistory history = ScoreHistory.starting(now, 0);
        for (int pause : pauses) {
            now += pause + 1;
            history = ScoreHistory.decode(history.then(now, truth.size()).encode());
            truth.put(now, (long) truth.size());
        }
        assertThat(history.encode().length).isLessThan(300);
        assertThat(history.at(truth.firstKey() - 1)).isEmpty();
        for (long time : truth.keySet()) {
            ScoreHistory.Span span = history.at(time).orElseThrow();
            assertThat(span.score())
                    .isBetween(
                            span.reaches(time)
                                    ? truth.floorEntry(Math.max(truth.firstKey(), time - 60_000))
                                            .getValue()
                                    : 0,
                            truth.get(time));
        }
    }

    @Example
    void anEntryOfTheFirstReleaseHasAlwaysBeenThere() {
        assertThat(ScoreHistory.decode(new RowWriter().number(-3).finish()).at(0))
                .contains(new ScoreHistory.Span(0, 0, -3));
    }
}
