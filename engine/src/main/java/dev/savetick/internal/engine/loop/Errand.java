package dev.savetick.internal.engine.loop;

import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.outcome.Reason;
import java.time.Duration;

/** Work of several stages with one ticket. Each stage leaves a ticket, and the errand looks at it when it is woken. */
public abstract class Errand<R> extends Entry {
    protected final Loop loop;
    protected final LoopTicket<R> ticket;

    private static final int MAX_ERRANDS = 100_000;
    private static final long FAR_MILLIS = Duration.ofDays(1).toMillis();

    private boolean counted = true;

    protected Errand(Loop loop) {
        super(loop.agenda());
        this.loop = loop;
        ticket = new LoopTicket<>(loop);
    }

    /** Any thread. */
    public final LoopTicket<R> start() {
        return start(() -> {});
    }

    /** Any thread. {@code firstStage} runs now, and only if the errand is let in, so one that is refused has done nothing. */
    protected final LoopTicket<R> start(Runnable firstStage) {
        boolean admitted = loop.admit(() -> {
            if (loop.errands().incrementAndGet() > MAX_ERRANDS) {
                loop.errands().decrementAndGet();
                refuse(new Problem(
                        Reason.FULL,
                        MAX_ERRANDS + " purchases, gifts and waiting reads are under way. Try again later."));
            } else {
                firstStage.run();
                wake();
            }
        });
        if (!admitted) {
            refuse(LoopTicket.CLOSED);
        }
        return ticket;
    }

    /** Called until the ticket is complete. Returns when it is next due, or {@link Moment#NEVER}. */
    protected abstract long advance(Moment moment);

    /** Whether the work has taken effect, should the engine stop now. */
    protected abstract Landing landing();

    @Override
    protected final long step(Moment moment) {
        long dueAt = ticket.isPending() ? advance(moment) : Moment.NEVER;
        if (counted && !ticket.isPending()) {
            counted = false;
            loop.errands().decrementAndGet();
        }
        // An unfinished errand always has a due time, which is how a stopping engine finds it.
        return ticket.isPending() ? Math.min(dueAt, moment.now() + FAR_MILLIS) : Moment.NEVER;
    }

    @Override
    protected final void abort() {
        ticket.fail(LoopTicket.CLOSED, landing());
    }

    private void refuse(Problem why) {
        counted = false;
        ticket.fail(why);
    }
}
