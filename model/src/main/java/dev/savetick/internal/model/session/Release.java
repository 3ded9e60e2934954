package dev.savetick.internal.model.session;

import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.Priority;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.session.SessionResult.Committed;
import dev.savetick.internal.model.session.SessionResult.Lost;
import org.jspecify.annotations.Nullable;

/**
 * The last commit and the unlock, in one write.
 *
 * @param content null when there is nothing to save
 * @param inDoubt an earlier attempt may have landed, or may still land
 * @param basis without content, what the session knows of the version that it leaves
 */
public record Release(
        Header header,
        @Nullable Content content,
        Attempt attempt,
        boolean inDoubt,
        @Nullable JobData basis) implements SessionState {
    public Release(Header header, @Nullable Content content, Attempt attempt, boolean inDoubt) {
        this(header, content, attempt, inDoubt, null);
    }

    static Release unlockOnly(Held held) {
        return new Release(held.header(), null, Attempt.FIRST, false, held.basis());
    }

    static Release unlockOnly(Header header) {
        return new Release(header, null, Attempt.FIRST, false);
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
        return Step.run(
                new Release(header, content, attempt.start(in.moment()), inDoubt, basis),
                new SessionJob.Commit(in.terms(), header, content, true, inDoubt, Priority.RELEASE, basis));
    }

    Step after(Result result, Input in) {
        if (result instanceof Committed committed) {
            // Still held: the write that moved the fence was a trade of ours whose outcome we had given up on.
            return committed.header().holder() != null
                    ? Step.to(unlockOnly(committed.header()))
                    : done(committed.header());
        }
        if (result instanceof Lost lost) {
            return lost.landing() == Landing.YES ? done(lost.header()) : Step.lost(lost.why(), lost.landing());
        }
        Attempt next = HeaderSave.nextAttempt(attempt, result, in);
        return HeaderSave.retry(
                new Release(header, content, next, inDoubt || HeaderSave.raisesDoubt(result), basis), result);
    }

    private Step done(Header released) {
        return content == null ? Step.finish() : Step.finish(new Notice.Saved(content.snapshot(), released));
    }
}
