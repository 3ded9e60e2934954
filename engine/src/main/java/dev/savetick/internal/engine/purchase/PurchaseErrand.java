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
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.session.LockMode;
import dev.savetick.outcome.Reason;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Posts a receipt, then watches the ledger until some owner has committed it. If this engine has no session of the key,
 * it waits for the lock in the background, so that a player who is offline, or whose server died, is served too.
 */
public final class PurchaseErrand extends Errand<Grant> {
    private static final long WATCH_MILLIS = 100;

    private final Sessions sessions;
    private final MailboxHandle mailbox;
    private final String receiptId;
    private final LoopTicket<Messages.Posted> posted;
    private @Nullable LoopTicket<Optional<MessageStatus>> looked;
    private @Nullable SessionCell<?> background;
    private boolean backgroundWasOver;
    private long lookAt = Long.MIN_VALUE;
    private long deadline = Moment.NEVER;

    private PurchaseErrand(
            Sessions sessions, MailboxHandle mailbox, String receiptId, LoopTicket<Messages.Posted> posted) {
        super(sessions.loop());
        this.sessions = sessions;
        this.mailbox = mailbox;
        this.receiptId = receiptId;
        this.posted = posted;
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
        AtomicReference<Ticket<Grant>> started = new AtomicReference<>(LoopTicket.failed(loop, LoopTicket.CLOSED));
        // One admission for both, so that a receipt which was posted is never reported as refused.
        loop.admit(() -> {
            var posted = mailbox.submit(transaction -> Messages.post(
                    transaction, mailbox.id(), product.purchase(receiptId, mailbox.storedType()), mailbox.limit()));
            PurchaseErrand errand = new PurchaseErrand(sessions, mailbox, receiptId, posted);
            posted.waking(errand);
            started.set(errand.start());
        });
        return Objects.requireNonNull(started.get());
    }

    @Override
    protected long advance(Moment moment) {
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
            MessageStatus earlier = posted.value().earlier();
            judge(earlier != null && earlier.state() == MessageStatus.State.APPLIED ? earlier : null, moment);
        } else if (looked != null && !looked.isPending()) {
            review(looked, moment);
        } else if (moment.now() >= deadline) {
            giveUp(Reason.TIMED_OUT, "The server that holds the profile has not applied it in time.");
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

    private void judge(@Nullable MessageStatus entry, Moment moment) {
        lookAt = moment.now() + WATCH_MILLIS;
        if (entry != null && entry.state() == MessageStatus.State.APPLIED) {
            ticket.succeed(posted.value().earlier() == null ? Grant.GRANTED : Grant.ALREADY_GRANTED);
        } else if (entry != null && entry.state() == MessageStatus.State.REJECTED) {
            ticket.fail(new Problem(Reason.INVALID, entry.note()));
        } else if (background == null || backgroundWasOver) {
            findOwner();
        }
    }

    private void findOwner() {
        Problem leave = background == null ? null : background.wants().leave();
        if (leave != null && leave.reason() == Reason.SUPERSEDED) {
            // It gave way to another open on this engine, whose load applies the receipt.
            background = null;
        }
        if (background != null && background.opened(null).status() != Ticket.Status.DONE) {
            giveUp(
                    background.opened(null).problem().reason(),
                    background.opened(null).problem().message());
        } else if (background != null && background.released().status() == Ticket.Status.DONE) {
            giveUp(Reason.REFUSED, "This server has no handler for the product, or the handler threw.");
        } else {
            background = sessions.hint(mailbox.id())
                    ? null
                    : sessions.openInBackground(mailbox.id(), mailbox.storedType(), LockMode.WAIT);
            backgroundWasOver = false;
        }
    }

    private void giveUp(Reason reason, String cause) {
        String message = "Receipt " + Text.quote(receiptId)
                + " is recorded but not granted yet; it is applied at a later load. ";
        ticket.fail(new Problem(reason, message + cause), Landing.UNKNOWN);
    }
}
