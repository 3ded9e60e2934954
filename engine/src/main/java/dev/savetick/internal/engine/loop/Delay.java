package dev.savetick.internal.engine.loop;

import dev.savetick.Ticket;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.profile.Landing;

/** Leaves an action in the outbox some time after a ticket has ended. A close drops it. */
public final class Delay extends Errand<Void> {
    private final Ticket<?> start;
    private final long millis;
    private final Runnable action;
    private long actAt = Moment.NEVER;

    private Delay(Loop loop, Ticket<?> start, long millis, Runnable action) {
        super(loop);
        this.start = start;
        this.millis = millis;
        this.action = action;
    }

    /** Any thread. If too many errands are under way, the action is left at once. */
    public static void after(Loop loop, LoopTicket<?> start, long millis, Runnable action) {
        Delay delay = new Delay(loop, start, millis, action);
        if (delay.start(() -> start.waking(delay)).status() == Ticket.Status.FAILED && !loop.isClosing()) {
            loop.outbox().later(action);
        }
    }

    @Override
    protected long advance(Moment moment) {
        actAt = start.isPending() ? Moment.NEVER : Math.min(actAt, moment.now() + millis);
        if (moment.now() >= actAt) {
            loop.outbox().later(action);
            ticket.succeed(null);
        }
        return actAt;
    }

    @Override
    protected Landing landing() {
        return Landing.NO;
    }
}
