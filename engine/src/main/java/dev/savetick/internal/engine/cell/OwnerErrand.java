package dev.savetick.internal.engine.cell;

import dev.savetick.Ticket;
import dev.savetick.internal.engine.loop.Errand;
import dev.savetick.internal.engine.loop.Loop;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.profile.Landing;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A host's call that has to be made on the thread which owns the session's bound state. */
final class OwnerErrand extends Errand<Void> {
    private volatile @Nullable LoopTicket<Void> made;

    private OwnerErrand(Loop loop) {
        super(loop);
    }

    static LoopTicket<Void> start(SessionCell<?> cell, Supplier<LoopTicket<Void>> call) {
        OwnerErrand errand = new OwnerErrand(cell.loop());
        return errand.start(() -> cell.game()
                .runOnOwner(
                        () -> errand.follow(call.get()),
                        () -> errand.follow(LoopTicket.failed(cell.loop(), Bindings.OWNER_IS_LATE))));
    }

    private void follow(LoopTicket<Void> real) {
        made = real;
        real.waking(this);
    }

    @Override
    protected long advance(Moment moment) {
        LoopTicket<Void> real = made;
        if (real != null && real.status() == Ticket.Status.DONE) {
            ticket.succeed(null);
        } else if (real != null && !real.isPending()) {
            ticket.failLike(real);
        }
        return Moment.NEVER;
    }

    @Override
    protected Landing landing() {
        return Landing.UNKNOWN;
    }
}
