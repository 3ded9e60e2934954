package dev.savetick.internal.engine.message;

import dev.savetick.Ticket;
import dev.savetick.internal.engine.cell.Bindings;
import dev.savetick.internal.engine.cell.SessionCell;
import dev.savetick.internal.engine.loop.Errand;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.jobs.feature.message.EncodedMessage;
import dev.savetick.internal.jobs.feature.message.Gift;
import dev.savetick.internal.jobs.feature.message.Messages;
import dev.savetick.internal.jobs.job.GameCode;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.session.SaveTickets;
import dev.savetick.outcome.Reason;
import io.vavr.collection.Vector;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Checks that the recipient has room, then changes the giver's profile with the message as an effect of its next commit. */
public final class GiftErrand<T> extends Errand<Void> {
    private final SessionCell<T> giver;
    private final MailboxHandle to;
    private final OutgoingMessage message;
    private final UnaryOperator<T> cost;
    private @Nullable LoopTicket<EncodedMessage> room;
    private volatile @Nullable LoopTicket<Void> saved;
    private volatile boolean giving;

    /** Any thread. */
    public static <T> Ticket<Void> start(
            SessionCell<T> giver, MailboxHandle to, OutgoingMessage message, UnaryOperator<T> cost) {
        GiftErrand<T> errand = new GiftErrand<>(giver, to, message.frozen(to.storedType()), cost);
        return giver.locked(() -> Optional.ofNullable(errand.whyNot()))
                .map(problem -> LoopTicket.<Void>failed(giver.loop(), problem))
                .orElseGet(errand::start);
    }

    private GiftErrand(SessionCell<T> giver, MailboxHandle to, OutgoingMessage message, UnaryOperator<T> cost) {
        super(giver.loop());
        if (message.id() != null) {
            throw new IllegalArgumentException(
                    "A gift cannot have an id of its own: a repeat would cost the giver twice.");
        }
        if (to.operations().loop() != loop) {
            throw new IllegalArgumentException("The recipient must be a key of a store of this engine.");
        }

        this.giver = giver;
        this.to = to;
        this.message = message;
        this.cost = Objects.requireNonNull(cost, "cost");
    }

    @Override
    protected long advance(Moment moment) {
        boolean waits = giving;
        LoopTicket<Void> save = saved;
        if (room == null) {
            room = to.submit(this::checkRoom).waking(this);
        } else if (save != null && save.status() == Ticket.Status.DONE) {
            ticket.succeed(null);
        } else if (save != null && !save.isPending()) {
            ticket.failLike(save);
        } else if (save == null && !waits && room.status() == Ticket.Status.DONE) {
            EncodedMessage encoded = room.value();
            giving = true;
            giver.game().runOnOwner(() -> give(encoded), () -> {
                saved = LoopTicket.failed(loop, Bindings.OWNER_IS_LATE);
                wake();
            });
        } else if (!room.isPending() && room.status() != Ticket.Status.DONE) {
            ticket.fail(room.problem());
        }
        return Moment.NEVER;
    }

    @Override
    protected Landing landing() {
        return saved == null ? Landing.NO : Landing.UNKNOWN;
    }

    private EncodedMessage checkRoom(Transaction transaction) {
        Messages.requireRoom(transaction, to.id(), to.limit());
        return message.encoded(to.storedType());
    }

    /** Outside the loop's lock. If a host's function is running, the next tick tries again. */
    private void give(EncodedMessage encoded) {
        try {
            Problem problem = whyNot();
            if (problem != null) {
                saved = LoopTicket.failed(loop, problem);
            } else if (giver.tryTurn()) {
                pay(encoded);
            }
        } catch (Refusal refusal) {
            saved = LoopTicket.failed(loop, refusal.problem());
        } finally {
            giver.finishTurn();
            giving = false;
            wake();
        }
    }

    private void pay(EncodedMessage encoded) {

        T before = giver.value();
        T paid = GameCode.call(Reason.REFUSED, "The gift's function refused", () -> giver.compute(cost));
        loop.reentryGuard().call(() -> {
            giver.storedType().requireSound(paid, giver.lastSound());
            // Serialisers see only what the function itself has made.
            giver.storedType().requireSavable(paid, before, 0);
            return paid;
        });
        giver.locked(() -> {
            Problem problem = whyNot();
            if (problem != null) {
                throw new Refusal(problem.reason(), problem.message());
            } else if (!giver.mayPublish()) {
                throw new Refusal(Reason.TIMED_OUT, "The gift's function took over a second, while an update waited.");
            }
            giver.change(status -> status.changed(paid, Vector.of(new Gift(to.id(), encoded))));
            saved = giver.awaitSave(SaveTickets.Kind.GIFT).waking(this);
            return paid;
        });
    }

    private @Nullable Problem whyNot() {
        return giver.status().whyNoGiving(giver.waitingTickets());
    }
}
