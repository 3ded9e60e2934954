package dev.savetick.internal.engine.session;

import dev.savetick.Ticket;
import dev.savetick.internal.engine.cell.HostSession;
import dev.savetick.internal.engine.loop.Errand;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.Landing;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Waits for a number of saves. */
public final class SaveAllErrand extends Errand<Void> {
    private final Deque<LoopTicket<Void>> saves = new ArrayDeque<>();
    private @Nullable LoopTicket<Void> watched;
    private @Nullable Problem failure;

    /** Asks for the saves at once, on the caller's thread. */
    public SaveAllErrand(Sessions sessions) {
        super(sessions.loop());
        loop.reentryGuard().requireOutside();
        for (HostSession<?> session : sessions.allOpen()) {
            if (!session.isThrowAway()) {
                LoopTicket<Void> save = session.cell().save();
                // One that ended in the meantime makes its last save by itself.
                saves.add(
                        save.status() == Ticket.Status.FAILED && !session.isOpen()
                                ? session.cell().released()
                                : save);
            }
        }
    }

    @Override
    protected long advance(Moment moment) {
        while (!saves.isEmpty() && !saves.element().isPending()) {
            LoopTicket<Void> save = saves.remove();
            failure = save.status() == Ticket.Status.DONE ? failure : save.problem();
        }
        if (saves.isEmpty() && failure != null) {
            ticket.fail(failure, Landing.UNKNOWN);
        } else if (saves.isEmpty()) {
            ticket.succeed(null);
        } else if (watched != saves.element()) {
            watched = saves.element().waking(this);
        }
        return Moment.NEVER;
    }

    @Override
    protected Landing landing() {
        return Landing.UNKNOWN;
    }
}
