package dev.savetick.internal.engine.purchase;

import dev.savetick.Grant;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.internal.engine.cell.SessionCell;
import dev.savetick.internal.engine.loop.Errand;
import dev.savetick.internal.engine.loop.Loop;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.engine.message.MailboxHandle;
import dev.savetick.internal.engine.message.OutgoingMessage;
import dev.savetick.internal.engine.session.Sessions;
import dev.savetick.internal.jobs.feature.message.MessageStatus;
import dev.savetick.internal.jobs.feature.message.Messages;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.session.LockMode;
import dev.savetick.outcome.Reason;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Posts a receipt, then watches its status until some owner has committed it. If this engine has no session of the key,
 * it waits for the lock in the background, so that a player who is offline is served too. It never takes a lock
 * that is held: a server that seems dead may be stalled, or rebooting with a recovery file.
 */
public final class PurchaseErrand extends Errand<Grant> {
    private static final long WATCH_MILLIS = 100;

    private final Sessions sessions;
    private final MailboxHandle mailbox;
    private final String receiptId;
    private @Nullable LoopTicket<Posted> posting;
    private @Nullable LoopTicket<Optional<MessageStatus>> looked;
    private @Nullable SessionCell<?> background;

    /** The receipt as it stood before that session was opened, and so as its load must have seen it. */
    private @Nullable MessageStatus backgroundIsFor;

    private boolean backgroundWasOver;
    private long lookAt = Long.MIN_VALUE;
    private long deadline = Moment.NEVER;

    private record Posted(MessageStatus status, boolean isNew) {}

    private PurchaseErrand(Sessions sessions, MailboxHandle mailbox, String receiptId) {
        super(sessions.loop());
        this.sessions = sessions;
        this.mailbox = mailbox;
        this.receiptId = receiptId;
    }

    /** Any thread. */
    public static Ticket<Grant> start(
            Sessions sessions, MailboxHandle mailbox, String receiptId, OutgoingMessage product) {
        Loop loop = sessions.loop();
        Objects.requireNonNull(product, "product");
        if (sessions.find(mailbox.id()).filter(Session::isThrowAway).isPresent()) {
            return LoopTicket.failed(
                    loop, new Problem(Reason.THROW_AWAY, mailbox.id() + " is a throw-away profile, which cannot buy."));
        }
        OutgoingMessage frozen = product.frozen(mailbox.storedType());
        PurchaseErrand errand = new PurchaseErrand(sessions, mailbox, receiptId);
        return errand.start(() -> {
            errand.posting = mailbox.submit(transaction -> post(transaction, mailbox, receiptId, frozen));
            errand.posting.waking(errand);
        });
    }

    private static Posted post(
            Transaction transaction, MailboxHandle mailbox, String receiptId, OutgoingMessage product) {
        Messages.Posted posted = Messages.post(
                transaction, mailbox.id(), product.purchase(receiptId, mailbox.storedType()), mailbox.limit());
        MessageStatus status = MessageStatus.get(transaction, mailbox.id(), true, receiptId);
        return new Posted(Objects.requireNonNull(status), posted.earlier() == null);
    }

    @Override
    protected long advance(Moment moment) {
        LoopTicket<Posted> posted = Objects.requireNonNull(posting);
        if (deadline == Moment.NEVER) {
            deadline = moment.now() + loop.settings().timeoutMillis();
        }
        if (posted.status() != Ticket.Status.DONE) {
            if (!posted.isPending()) {
                ticket.failLike(posted);
            }
            return Moment.NEVER;
        }
        if (lookAt == Long.MIN_VALUE) {
            judge(posted.value().status, moment);
        } else if (looked != null && !looked.isPending()) {
            review(looked, moment);
        } else if (moment.now() >= deadline) {
            giveUp(Reason.TIMED_OUT, "The server that holds the profile has not applied it in time, or has stopped.");
        } else if (looked == null && moment.now() >= lookAt) {
            backgroundWasOver = background != null && !background.released().isPending();
            looked = mailbox.submit(transaction ->
                            Optional.ofNullable(MessageStatus.get(transaction, mailbox.id(), true, receiptId)))
                    .waking(this);
        }
        if (!ticket.isPending() && background != null) {
            background.release(true);
        }
        return looked != null ? deadline : Math.min(lookAt, deadline);
    }

    @Override
    protected Landing landing() {
        return Landing.UNKNOWN;
    }

    private void review(LoopTicket<Optional<MessageStatus>> look, Moment moment) {
        looked = null;
        if (look.status() != Ticket.Status.DONE) {
            giveUp(look.problem().reason(), look.problem().message());
        } else if (look.value().isEmpty()) {
            ticket.fail(new Problem(Reason.ERASED, "The profile was erased."), Landing.UNKNOWN);
        } else {
            judge(look.value().get(), moment);
        }
    }

    private void judge(MessageStatus status, Moment moment) {
        lookAt = moment.now() + WATCH_MILLIS;
        if (status.state() == MessageStatus.State.APPLIED) {
            ticket.succeed(Objects.requireNonNull(posting).value().isNew ? Grant.GRANTED : Grant.ALREADY_GRANTED);
        } else if (status.state() == MessageStatus.State.REJECTED) {
            ticket.fail(new Problem(Reason.INVALID, status.note()));
        } else if (background == null || backgroundWasOver) {
            findOwner(status);
        }
    }

    private void findOwner(MessageStatus status) {
        Problem leave = background == null ? null : background.wants().leave();
        if (leave != null && leave.reason() == Reason.SUPERSEDED) {
            // It gave way to another open on this engine, whose load applies the receipt.
            background = null;
        }
        // After an erasure the receipt may have been sent again, too late for the load.
        // And a load that applied other messages may not have got as far as the receipt.
        boolean wasThere = status.equals(backgroundIsFor) && leave != null && leave.reason() == Reason.DISCARDED;
        if (background != null && background.opened(null).status() != Ticket.Status.DONE) {
            giveUp(
                    background.opened(null).problem().reason(),
                    background.opened(null).problem().message());
        } else if (background != null && background.released().status() == Ticket.Status.DONE && wasThere) {
            giveUp(Reason.REFUSED, "This server has no handler for the product, or the handler threw.");
        } else {
            background = sessions.hint(mailbox.id())
                    ? null
                    : sessions.openInBackground(mailbox.id(), mailbox.storedType(), LockMode.STAND_BY);
            backgroundIsFor = status;
            backgroundWasOver = false;
        }
    }

    private void giveUp(Reason reason, String cause) {
        String message = "Receipt " + Text.quote(receiptId)
                + " is recorded but not granted yet; it is applied at a later load. ";
        ticket.fail(new Problem(reason, message + cause), Landing.UNKNOWN);
    }
}
