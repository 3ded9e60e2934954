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
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/**
 * Encodes a snapshot, and uploads the fragments of a large one. A retry keeps the snapshot, so it uploads the same
 * fragments and failures cannot pile up leftovers.
 */
public record BodySave(Held held, Snapshot snapshot, Priority priority, Attempt attempt) implements SessionState {
    /** With their back-off, these take about five seconds. */
    private static final int RETRIES_OUT_OF_MEMORY = 7;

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
        List<Snapshot> earlier =
                snapshot.trade() == null ? in.wants().between(held.savedChange(), snapshot.change()) : List.empty();
        return Step.run(
                with(attempt.start(in.moment())),
                new SessionJob.EncodeBody(in.terms(), held, snapshot, earlier, urgency));
    }

    private Step after(Result result, Input in) {
        if (result instanceof Encoded encoded) {
            Content content = new Content(snapshot, encoded.body(), encoded.basis());
            SessionState next = isLast(in)
                    ? new Release(held.header(), content, Attempt.FIRST, false)
                    : new HeaderSave(held, content, priority, Attempt.FIRST, false);
            return encoded.warnings().isEmpty() ? Step.to(next) : Step.to(next, new Notice.Warned(encoded.warnings()));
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
        return HeaderSave.retry(with(attempt.failed(in.moment())), result);
    }

    private boolean isLast(Input in) {
        return in.leaving()
                && snapshot.trade() == null
                && snapshot.change() == in.wants().loaded().change();
    }

    private Step unsavable(Problem why, @Nullable Snapshot instead, Input in) {
        Notice told =
                new Notice.Unsavable(snapshot.change(), why, instead == null ? held.savedChange() : instead.change());
        if (snapshot.trade() != null) {
            return HeaderSave.withoutTrade(held, snapshot, why, Landing.NO).telling(told);
        }
        Held next = isLast(in) ? held.givingUp() : held;
        return Step.to(
                instead == null
                        ? Active.resting(next)
                        : new BodySave(next, instead.since(held.savedChange()), priority, Attempt.FIRST),
                told);
    }

    private BodySave with(Attempt next) {
        return new BodySave(held, snapshot, priority, next);
    }
}
