package dev.savetick.internal.model.session;

import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.session.SessionResult.Loaded;
import dev.savetick.internal.model.session.SessionResult.Lost;
import dev.savetick.outcome.Reason;
import org.jspecify.annotations.Nullable;

/**
 * Holds the lock, and reads the body and the pending messages.
 *
 * @param trouble the store error of the last attempt, if it had one
 */
public record BodyLoad(
        Header header, Attempt attempt, @Nullable Problem trouble) implements SessionState {
    private static final long POSTPONED_MILLIS = 1000;

    @Override
    public Step step(Input in) {
        Result result = attempt.resultAt(in.moment());
        if (result != null) {
            return after(result, in);
        }
        if (!in.leaving() && in.now() >= in.terms().openBy()) {
            return Step.to(this, new Notice.Refused(timeout(in.blockedBy() != null ? in.blockedBy() : trouble)));
        }
        // A load may hang in the game's code. What it writes is conditional on the fence, so it can be left behind.
        if (in.leaving()) {
            return Step.to(Release.unlockOnly(header));
        }
        if (!attempt.isDue(in.moment())) {
            return Step.until(this, attempt.dueAt()).orTimeout(in);
        }
        BodyLoad running = new BodyLoad(header, attempt.start(in.moment()), trouble);
        return Step.run(running, new SessionJob.LoadBody(in.terms(), header)).orTimeout(in);
    }

    Step after(Result result, Input in) {
        if (result instanceof Lost lost) {
            return Step.lost(lost.why(), Landing.NO);
        }
        if (in.leaving()) {
            return Step.to(Release.unlockOnly(header));
        }
        if (result instanceof Loaded loaded) {
            Held.Inbox inbox = new Held.Inbox(loaded.messageCursor(), loaded.more() ? -1 : 0, Attempt.FIRST);
            Held held = new Held(header, loaded.basis(), header.head().exists() ? 0 : -1, false, inbox);
            return Step.to(Active.resting(held), new Notice.Opened(header, loaded));
        }
        if (result instanceof Result.Rejected rejected) {
            return Step.to(Release.unlockOnly(header), new Notice.Refused(rejected.problem()));
        }
        if (result instanceof Result.Failed failed) {
            return failed.permanent()
                    ? Step.to(Release.unlockOnly(header), new Notice.Refused(failed.problem()))
                    : Step.to(new BodyLoad(header, attempt.failed(in.moment()), failed.problem()));
        }
        if (result instanceof Result.Postponed postponed) {
            return Step.to(new BodyLoad(header, attempt.failed(in.moment(), POSTPONED_MILLIS), postponed.problem()));
        }
        return Step.to(new BodyLoad(header, attempt.conflicted(in.moment()), null));
    }

    static Problem timeout(@Nullable Problem cause) {
        if (cause == null) {
            return new Problem(Reason.TIMED_OUT, "The open timed out: the store has not answered.");
        }
        Reason reason = cause.reason() == Reason.STORE_ERROR ? Reason.STORE_ERROR : Reason.TIMED_OUT;
        return new Problem(reason, "The open timed out. " + cause.message());
    }
}
