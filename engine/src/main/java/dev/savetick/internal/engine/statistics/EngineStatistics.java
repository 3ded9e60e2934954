package dev.savetick.internal.engine.statistics;

import dev.savetick.Statistics;
import dev.savetick.outcome.Reason;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** A snapshot of {@link Meters}. */
record EngineStatistics(
        Map<Statistics.State, Integer> byState,
        Map<Backlog, Integer> backlogs,
        Duration oldestUnsavedChange,
        double autosaveStretch,
        Timing loads,
        Timing saves,
        Timing saveDelays,
        Timing ticks,
        Map<Reason, Long> errors,
        boolean isLockInDoubt)
        implements Statistics {
    @Override
    public int sessions(Statistics.State state) {
        return Objects.requireNonNull(byState.get(state), "state");
    }

    @Override
    public int backlog(Backlog backlog) {
        return Objects.requireNonNull(backlogs.get(backlog), "backlog");
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "sessions %s, backlog %s, oldest unsaved change %d ms, autosave stretch %.1f, loads %s, saves %s, ticks %s, errors %s%s",
                byState,
                backlogs,
                oldestUnsavedChange.toMillis(),
                autosaveStretch,
                loads,
                saves,
                ticks,
                errors,
                isLockInDoubt ? ", locks in doubt" : "");
    }
}
