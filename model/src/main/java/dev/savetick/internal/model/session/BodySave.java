package dev.savetick.internal.model.session;

import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.Priority;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.session.SessionResult.Encoded;
import dev.savetick.internal.model.session.SessionResult.Lost;
import dev.savetick.internal.model.session.SessionResult.Unencodable;
import dev.savetick.outcome.Reason;
import org.jspecify.annotations.Nullable;

/**
 * Encodes a snapshot. The same job makes the first attempt at the commit, unless the snapshot is part of a trade or has fragments to upload.
 * A retry keeps the snapshot, so it uploads the same fragments and failures cannot pile up leftovers.
 *
 * @param releases whether the latest job was to unlock too
 * @param inDoubt a job broke without an answer, and may have committed
 */
public record BodySave(
        Held held, Snapshot snapshot, Priority priority, Attempt attempt, boolean releases, boolean inDoubt)
        implements SessionState {
    /** With their back-off, these take about five seconds. */
    private static final int RETRIES_OUT_OF_MEMORY = 7;

    public BodySave(Held held, Snapshot snapshot, Priority priority, Attempt attempt) {
        this(held, snapshot, priority, attempt, false, false);
    }

    /** Whether the snapshot may be in the store by now. */
    public boolean mayHaveCommitted() {
        return inDoubt || (attempt.isRunning() && snapshot.trade() == null);
    }

    @Override
    public Step step(Input in) {
        Result result = attempt.resultAt(in.moment());
        if (result != null) {
            return after(result, in);
        }
        if (!attempt.isDue(in.moment())) {
            return Step.until(this, attempt.dueAt());
        }
        Priority urgency = in.leaving() ? Priority.RELEASE : priority;
        boolean last = inDoubt ? releases : isLast(in);
        return Step.run(
                new BodySave(held, snapshot, priority, attempt.start(in.moment()), last, inDoubt),
                new SessionJob.EncodeBody(in.terms(), held, snapshot, in.wants(), urgency, last, inDoubt));
    }

    private Step after(Result result, Input in) {
        if (result instanceof Encoded encoded) {
            Step step = commit(new Content(snapshot, encoded.body(), encoded.basis()), encoded.commit(), in);
            return encoded.warnings().isEmpty() ? step : step.telling(new Notice.Warned(encoded.warnings()));
        }
        if (result instanceof Lost lost) {
            return Step.lost(lost.why(), Landing.NO);
        }
        if (result instanceof Unencodable refused) {
            // No later save would make up for this one, and the fault may be a passing one.
            boolean lastChance = snapshot.trade() != null || isLast(in);
            return lastChance && attempt.failures() < (refused.outOfMemory() ? RETRIES_OUT_OF_MEMORY : 1)
                    ? Step.to(with(attempt.failed(in.moment())))
                    : unsavable(refused.why(), refused.newestSound(), in);
        }
        if (result instanceof Result.Rejected rejected) {
            return unsavable(new Problem(Reason.UNSAVABLE, rejected.problem().message()), null, in);
        }
        boolean doubt = inDoubt || (snapshot.trade() == null && HeaderSave.raisesDoubt(result));
        return HeaderSave.retry(
                new BodySave(held, snapshot, priority, attempt.failed(in.moment()), releases, doubt), result);
    }

    private Step commit(Content content, @Nullable Result firstAttempt, Input in) {
        if (releases) {
            Release release = new Release(held.header(), content, Attempt.FIRST, inDoubt);
            return firstAttempt == null ? Step.to(release) : release.after(firstAttempt, in);
        }
        HeaderSave save = new HeaderSave(held, content, priority, Attempt.FIRST, inDoubt);
        return firstAttempt == null ? Step.to(save) : save.after(firstAttempt, in);
    }

    private boolean isLast(Input in) {
        return in.leaving()
                && snapshot.trade() == null
                && snapshot.change() == in.wants().loaded().change();
    }

    private Step unsavable(Problem why, @Nullable Snapshot instead, Input in) {
        Notice told =
                new Notice.Unsavable(snapshot.change(), why, instead == null ? held.savedChange() : instead.change());
        if (snapshot.trade() != null || inDoubt) {
            // An earlier value must not be saved over one that may have landed.
            return HeaderSave.withoutTrade(held, snapshot, why, inDoubt ? Landing.UNKNOWN : Landing.NO)
                    .telling(told);
        }
        Held next = isLast(in) ? held.givingUp() : held;
        return Step.to(
                instead == null
                        ? Active.resting(next)
                        : new BodySave(next, instead.since(held.savedChange()), priority, Attempt.FIRST),
                told);
    }

    private BodySave with(Attempt next) {
        return new BodySave(held, snapshot, priority, next, releases, inDoubt);
    }
}
