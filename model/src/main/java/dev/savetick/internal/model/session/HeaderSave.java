package dev.savetick.internal.model.session;

import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Priority;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.session.SessionResult.Committed;
import dev.savetick.internal.model.session.SessionResult.Lost;
import dev.savetick.internal.model.session.SessionResult.PartnerLost;

/**
 * The commit point: a fenced header write that points at the new body.
 *
 * @param inDoubt an earlier attempt may have landed, or may still land
 */
public record HeaderSave(Held held, Content content, Priority priority, Attempt attempt, boolean inDoubt)
        implements SessionState {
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
        return Step.run(
                new HeaderSave(held, content, priority, attempt.start(in.moment()), inDoubt),
                new SessionJob.Commit(in.terms(), held.header(), content, false, inDoubt, urgency));
    }

    Step after(Result result, Input in) {
        if (result instanceof Committed committed) {
            Notice saved = new Notice.Saved(content.snapshot(), committed.header());
            // A player who changed in the last interval will most likely change in the next.
            long autosaveAt = priority == Priority.AUTOSAVE ? in.terms().nextAutosave(in.now()) : Moment.NEVER;
            return Step.to(new Active(held.saved(committed.header(), content), autosaveAt, true), saved);
        }
        if (result instanceof Lost lost) {
            return lost.landing() == Landing.YES
                    ? Step.finish(
                            new Notice.Saved(content.snapshot(), lost.header()),
                            new Notice.Dropped(lost.why(), Landing.NO))
                    : Step.lost(lost.why(), lost.landing());
        }
        if (result instanceof PartnerLost lost) {
            return withoutTrade(held, content.snapshot(), lost.why(), lost.landing());
        }
        Attempt next = nextAttempt(attempt, result, in);
        return retry(new HeaderSave(held, content, priority, next, inDoubt || raisesDoubt(result)), result);
    }

    /** Half of a trade can be neither saved nor left in memory, so the session ends. It still saves what came before. */
    static Step withoutTrade(Held held, Snapshot traded, Problem why, Landing landing) {
        Snapshot before = traded.beforeTrade();
        Held left = held.withLeftovers();
        return landing == Landing.NO && before != null && before.change() > Math.max(held.savedChange(), 0)
                ? Step.to(Active.resting(left), new Notice.Dropped(why, landing, before))
                : Step.to(Release.unlockOnly(left), new Notice.Dropped(why, landing));
    }

    static Attempt nextAttempt(Attempt attempt, Result result, Input in) {
        return result instanceof Result.Conflict ? attempt.conflicted(in.moment()) : attempt.failed(in.moment());
    }

    static boolean raisesDoubt(Result result) {
        return result instanceof Result.Failed failed && failed.inDoubt();
    }

    static Step retry(SessionState state, Result result) {
        return result instanceof Result.Failed failed && failed.permanent()
                ? Step.to(state, new Notice.Stalled(failed.problem()))
                : Step.to(state);
    }
}
