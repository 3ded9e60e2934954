package dev.savetick.internal.engine.recovery;

import dev.savetick.internal.jobs.feature.profile.Basis;
import dev.savetick.internal.jobs.feature.recovery.Unsaved;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.Held;
import dev.savetick.internal.model.session.Snapshot;
import dev.savetick.internal.model.session.Terms;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One session's part of a recovery file, which any thread may encode. */
final class UnsavedSession {
    private static final Outcome HUNG =
            new Outcome(null, new Problem(Reason.TIMED_OUT, "Its serialiser or validator did not return in time."));

    private final Terms terms;
    private final Held held;
    private final List<Snapshot> newestFirst;
    private final long inFlightChange;
    private volatile @Nullable Outcome outcome;

    /** {@code lost} is why the newest value is not the one that was encoded, if it is not. */
    record Outcome(@Nullable Unsaved unsaved, @Nullable Problem lost) {}

    UnsavedSession(Terms terms, Held held, List<Snapshot> newestFirst, long inFlightChange) {
        this.terms = terms;
        this.held = held;
        this.newestFirst = newestFirst;
        this.inFlightChange = inFlightChange;
    }

    ProfileId id() {
        return terms.id();
    }

    Outcome outcome() {
        return Objects.requireNonNullElse(outcome, HUNG);
    }

    boolean hangs() {
        return outcome == null && newestFirst.size() > 1;
    }

    /** The newest is tried twice, since its fault may be a passing one. */
    void encodeNewestSound() {
        Outcome newest = encode(newestFirst.get(0), null);
        Outcome found = newest;
        for (int at = 0; found.unsaved == null && at < newestFirst.size(); at++) {
            found = encode(newestFirst.get(at), at == 0 ? null : newest.lost);
        }
        outcome = found;
    }

    void encodeOldest() {
        Outcome oldest = encode(newestFirst.get(newestFirst.size() - 1), HUNG.lost);
        if (outcome == null) {
            outcome = oldest;
        }
    }

    private Outcome encode(Snapshot snapshot, @Nullable Problem lost) {
        try {
            Unsaved unsaved = Unsaved.of(
                    terms, held.header(), (Basis) held.basis(), snapshot.since(held.savedChange()), inFlightChange);
            return new Outcome(
                    unsaved,
                    lost == null
                            ? null
                            : new Problem(lost.reason(), "The recovery file has an earlier value. " + lost.message()));
        } catch (Refusal refusal) {
            return new Outcome(null, refusal.problem());
        }
    }
}
