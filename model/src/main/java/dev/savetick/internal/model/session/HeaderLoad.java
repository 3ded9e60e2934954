package dev.savetick.internal.model.session;

import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.session.SessionResult.Busy;
import dev.savetick.internal.model.session.SessionResult.Locked;
import dev.savetick.internal.model.session.SessionResult.Unsure;
import dev.savetick.outcome.Reason;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Takes the lock, or asks its holder to hand over and looks again.
 *
 * @param unsure a lock write with an unknown outcome; it is repeated even if the player has left
 * @param waiting set once the profile was found to be held
 * @param trouble the store error of the last attempt, if it had one
 */
public record HeaderLoad(
        Attempt attempt,
        @Nullable JobData unsure,
        @Nullable Waiting waiting,
        @Nullable Problem trouble) implements SessionState {
    public static final HeaderLoad START = new HeaderLoad(Attempt.FIRST, null, null, null);

    private static final long EAGER_MILLIS = 1000;
    private static final long PATIENT_POLL_MILLIS = 200;
    private static final long ASK_AGAIN_MILLIS = 1000;

    /** {@code lapsed} is judged when the heartbeat is read: a heartbeat that has merely grown old in our hands proves nothing. */
    public record Waiting(Busy busy, long since, long askedAt, boolean lapsed) {}

    @Override
    public Step step(Input in) {
        Result result = attempt.resultAt(in.moment());
        if (result != null) {
            return after(result, in);
        }
        if (!in.leaving() && in.now() >= in.terms().openBy()) {
            return Step.to(this, new Notice.Refused(timeout(in)));
        }
        if (in.leaving() && unsure == null && !attempt.isRunning()) {
            return Step.finish();
        }
        if (in.blockedBy() != null) {
            return Step.until(this, Moment.NEVER).orTimeout(in);
        }
        return (attempt.isDue(in.moment()) ? start(in) : Step.until(this, attempt.dueAt())).orTimeout(in);
    }

    private Step start(Input in) {
        Attempt running = attempt.start(in.moment());
        if (unsure != null) {
            SessionJob repeat = new SessionJob.RepeatLock(in.terms(), unsure);
            return Step.run(new HeaderLoad(running, unsure, waiting, trouble), repeat);
        }
        if (waiting == null) {
            SessionJob first = new SessionJob.TakeLock(in.terms(), 0, 0, null, false);
            return Step.run(new HeaderLoad(running, null, null, trouble), first);
        }
        Busy busy = waiting.busy;
        boolean askAgain = in.now() - waiting.askedAt >= ASK_AGAIN_MILLIS;
        Waiting next = askAgain ? new Waiting(busy, waiting.since, in.now(), waiting.lapsed) : waiting;
        SessionJob job = new SessionJob.TakeLock(
                in.terms(),
                busy.request(),
                askAgain ? 0 : busy.holder().session(),
                waiting.lapsed ? Objects.requireNonNull(in.contact()).lapse(busy.lastBeat(), in.now()) : null,
                // A player who changes servers waits for every tick.
                in.now() - waiting.since < EAGER_MILLIS);
        return Step.run(new HeaderLoad(running, null, next, trouble), job);
    }

    private Step after(Result result, Input in) {
        if (result instanceof Locked locked) {
            BodyLoad load = new BodyLoad(locked.header(), Attempt.FIRST, null);
            return locked.loaded() == null ? Step.to(load) : load.after(locked.loaded(), in);
        }
        if (result instanceof Busy busy) {
            return waitFor(busy, in);
        }
        if (result instanceof Unsure write) {
            return Step.to(new HeaderLoad(attempt.failed(in.moment()), write.write(), waiting, write.problem()));
        }
        if (result instanceof Result.Rejected rejected) {
            return Step.finish(new Notice.Refused(rejected.problem()));
        }
        if (result instanceof Result.Failed failed) {
            HeaderLoad retry = new HeaderLoad(attempt.failed(in.moment()), unsure, waiting, failed.problem());
            return failed.permanent() ? Step.to(retry, new Notice.Refused(failed.problem())) : Step.to(retry);
        }
        return Step.to(new HeaderLoad(Attempt.FIRST, null, waiting, null));
    }

    private Step waitFor(Busy busy, Input in) {
        boolean lapsed = in.terms().mode() != LockMode.STAND_BY
                && in.contact() != null
                && in.contact().hasLapsed(busy.lastBeat(), in.now());
        if (in.terms().mode() == LockMode.FAIL && !lapsed) {
            String holder = Text.quote(busy.holder().server());
            return Step.finish(
                    new Notice.Refused(new Problem(Reason.LOCKED, "Server " + holder + " holds the profile.")));
        }
        long since = waiting == null ? in.now() : waiting.since;
        Waiting next = new Waiting(busy, since, waiting == null ? in.now() : waiting.askedAt, lapsed);
        boolean eager = lapsed || in.now() - since < EAGER_MILLIS;
        return Step.to(
                new HeaderLoad(eager ? Attempt.FIRST : Attempt.at(in.now() + PATIENT_POLL_MILLIS), null, next, null));
    }

    private Problem timeout(Input in) {
        Problem cause = in.blockedBy() != null ? in.blockedBy() : trouble;
        if (cause == null && waiting != null) {
            cause = new Problem(
                    Reason.LOCKED, "Server " + Text.quote(waiting.busy.holder().server()) + " still holds it.");
        }
        return BodyLoad.timeout(cause);
    }
}
