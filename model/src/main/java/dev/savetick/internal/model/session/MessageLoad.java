package dev.savetick.internal.model.session;

import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.session.SessionResult.FetchedMessages;
import dev.savetick.internal.model.session.SessionResult.Lost;
import dev.savetick.outcome.Reason;
import java.util.Objects;

/**
 * Follows a hint: checks that the lock still stands, and claims the messages that have arrived.
 *
 * @param hints the hints that this check answers; one that comes later causes another
 */
public record MessageLoad(Held held, long autosaveAt, int hints, Attempt attempt) implements SessionState {
    static Step start(Held held, long autosaveAt, Input in) {
        Attempt running = held.inbox().attempt().start(in.moment());
        return Step.run(
                new MessageLoad(held, autosaveAt, in.wants().hints(), running),
                new SessionJob.FetchMessages(
                        in.terms(), held, in.wants().loaded().value()));
    }

    @Override
    public Step step(Input in) {
        Result result = attempt.resultAt(in.moment());
        if (result == null) {
            return Step.until(this, Moment.NEVER);
        }
        if (result instanceof Lost lost) {
            return Step.lost(lost.why(), Landing.NO);
        }
        Held.Inbox inbox = held.inbox();
        if (result instanceof FetchedMessages messages) {
            Held.Inbox read =
                    new Held.Inbox(messages.cursor(), messages.more() ? inbox.hintsSeen() : hints, Attempt.FIRST);
            JobData applied = messages.applied();
            Active next = new Active(
                    held.with(read).basedOn(Objects.requireNonNullElse(messages.basis(), held.basis())),
                    autosaveAt,
                    false);
            return applied == null ? Step.to(next) : Step.to(next, new Notice.Delivered(applied));
        }
        if (result instanceof Result.Rejected hung && hung.problem().reason() == Reason.TIMED_OUT) {
            // Each further try would hold up the saves as long again, so the mailbox waits for the next load.
            return Step.to(
                    resume(new Held.Inbox(Long.MAX_VALUE, hints, Attempt.FIRST)),
                    new Notice.MessagesStuck(hung.problem()));
        }
        Attempt retry =
                result instanceof Result.Conflict ? attempt.conflicted(in.moment()) : attempt.failed(in.moment());
        return Step.to(resume(new Held.Inbox(inbox.cursor(), inbox.hintsSeen(), retry)));
    }

    private Active resume(Held.Inbox inbox) {
        return new Active(held.with(inbox), autosaveAt, false);
    }
}
