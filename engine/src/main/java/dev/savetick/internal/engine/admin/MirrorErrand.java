package dev.savetick.internal.engine.admin;

import dev.savetick.Ticket;
import dev.savetick.internal.engine.loop.Errand;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.engine.operation.Operations;
import dev.savetick.internal.jobs.feature.everyone.MirrorFill;
import dev.savetick.internal.jobs.feature.shared.leaderboard.Mirror;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.Landing;
import org.jspecify.annotations.Nullable;

/** Fills a mirrored board, a batch at a time, until that is done or the engine closes. */
public final class MirrorErrand extends Errand<Void> {
    private static final long PAUSE_MILLIS = 50;
    private static final long RETRY_MILLIS = 10_000;

    private final Operations operations;
    private final MirrorFill fill;
    private volatile @Nullable LoopTicket<MirrorFill.Step> batch;
    private long nextAt;

    private MirrorErrand(Operations operations, MirrorFill fill) {
        super(operations.loop());
        this.operations = operations;
        this.fill = fill;
    }

    /** Any thread. A later question whether the board is complete waits behind the first batch. */
    public static void start(Operations operations, MirrorFill fill) {
        MirrorErrand errand = new MirrorErrand(operations, fill);
        var unused = errand.start(errand::submit);
    }

    @Override
    protected long advance(Moment moment) {
        LoopTicket<MirrorFill.Step> last = batch;
        if (last != null && last.isPending()) {
            return Moment.NEVER;
        }
        boolean worked = last != null && last.status() == Ticket.Status.DONE;
        if (loop.isClosing() || (last != null && worked && last.value().done())) {
            if (last != null && worked && last.value().endsLongFill()) {
                loop.outbox()
                        .log(
                                System.Logger.Level.INFO,
                                "The board " + Text.quote(fill.board()) + " now has every profile of "
                                        + Text.quote(fill.store()) + ".");
            }
            ticket.succeed(null);
        } else if (last != null) {
            batch = null;
            nextAt = moment.now() + (worked ? PAUSE_MILLIS : RETRY_MILLIS);
        } else if (moment.now() >= nextAt) {
            submit();
        }
        return batch == null ? nextAt : Moment.NEVER;
    }

    @Override
    protected Landing landing() {
        return Landing.UNKNOWN;
    }

    private void submit() {
        LoopTicket<MirrorFill.Step> next = operations.read(Mirror.fills(fill.board()), fill::step);
        batch = next;
        next.waking(this);
    }
}
