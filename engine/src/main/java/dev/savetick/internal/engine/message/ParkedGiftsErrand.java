package dev.savetick.internal.engine.message;

import dev.savetick.Event;
import dev.savetick.SavetickException;
import dev.savetick.Ticket;
import dev.savetick.internal.engine.loop.EngineEvent;
import dev.savetick.internal.engine.loop.Errand;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.engine.operation.Operations;
import dev.savetick.internal.jobs.feature.message.Gift;
import dev.savetick.internal.jobs.feature.message.ParkedGifts;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.Snapshot;
import dev.savetick.outcome.Reason;
import org.jspecify.annotations.Nullable;

/** After a commit with gifts, moves any that were parked into their recipient's mailbox, or tells the host why it cannot. */
public final class ParkedGiftsErrand extends Errand<Void> {
    private final Operations operations;
    private final ProfileId to;
    private @Nullable LoopTicket<Boolean> collected;

    private ParkedGiftsErrand(Operations operations, ProfileId to) {
        super(operations.loop());
        this.operations = operations;
        this.to = to;
    }

    public static void startFor(Operations operations, Snapshot saved) {
        if (!saved.effects().isEmpty()) {
            Gift.recipients(saved.effects().map(Snapshot.NumberedEffect::effect).asJava())
                    .forEach(to -> new ParkedGiftsErrand(operations, to).start());
        }
    }

    @Override
    protected long advance(Moment moment) {
        if (collected == null || (collected.status() == Ticket.Status.DONE && collected.value())) {
            collected = operations
                    .read(to, transaction -> ParkedGifts.collect(transaction, to))
                    .waking(this);
        } else if (!collected.isPending()) {
            Reason reason = collected.failure().map(SavetickException::reason).orElse(null);
            if (reason == Reason.DAMAGED || reason == Reason.TOO_NEW) {
                String why = "A gift for " + to + " is kept until its mailbox can be read. "
                        + collected.problem().message();
                loop.outbox()
                        .emitAndLog(
                                System.Logger.Level.WARNING,
                                EngineEvent.of(Event.Kind.MESSAGE_STUCK, new Problem(reason, why)));
            }
            ticket.succeed(null);
        }
        return Moment.NEVER;
    }

    @Override
    protected Landing landing() {
        return Landing.UNKNOWN;
    }
}
