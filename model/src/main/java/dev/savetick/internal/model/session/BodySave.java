package dev.savetick.internal.model.session;

import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.Priority;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.session.SessionResult.Encoded;
import dev.savetick.internal.model.session.SessionResult.Lost;

/**
 * Encodes a snapshot, and uploads the fragments of a large one. A retry keeps the snapshot, so it uploads the same
 * fragments and failures cannot pile up leftovers.
 */
public record BodySave(Held held, Snapshot snapshot, Priority priority, Attempt attempt) implements SessionState {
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
                with(attempt.start(in.moment())), new SessionJob.EncodeBody(in.terms(), held, snapshot, urgency));
    }

    private Step after(Result result, Input in) {
        if (result instanceof Encoded encoded) {
            Content content = new Content(snapshot, encoded.body(), encoded.basis());
            return Step.to(
                    isLast(in)
                            ? new Release(held.header(), content, Attempt.FIRST, false)
                            : new HeaderSave(held, content, priority, Attempt.FIRST, false));
        }
        if (result instanceof Lost lost) {
            return Step.lost(lost.why(), Landing.NO);
        }
        if (result instanceof Result.Rejected rejected) {
            return unsavable(rejected.problem());
        }
        return HeaderSave.retry(with(attempt.failed(in.moment())), result);
    }

    private boolean isLast(Input in) {
        return in.leaving()
                && snapshot.trade() == null
                && snapshot.change() == in.wants().loaded().change();
    }

    /** Half of a trade can be neither saved nor left in memory to be saved later, so the session ends. */
    private Step unsavable(Problem why) {
        Notice told = new Notice.Unsavable(snapshot, why);
        return snapshot.trade() == null
                ? Step.to(Active.resting(held.unsavable(snapshot)), told)
                : Step.to(Release.unlockOnly(held.header()), told, new Notice.Dropped(why, Landing.NO));
    }

    private BodySave with(Attempt next) {
        return new BodySave(held, snapshot, priority, next);
    }
}
