package dev.savetick.internal.engine.cell;

import dev.savetick.SavetickException;
import dev.savetick.Session;
import dev.savetick.internal.engine.loop.Entry;
import dev.savetick.internal.engine.loop.Loop;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.HeaderLoad;
import dev.savetick.internal.model.session.SaveTickets;
import dev.savetick.internal.model.session.SessionState;
import dev.savetick.internal.model.session.SessionStatus;
import dev.savetick.internal.model.session.Wants;
import dev.savetick.outcome.Reason;
import io.vavr.collection.Vector;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Where the host's threads and the tick meet, for one session. Any thread may call it. Changes are made under this
 * object's lock and published as one immutable {@link SessionStatus}, so reading it takes no lock.
 */
public final class SessionCell<T> {
    private static final Problem QUEUED =
            new Problem(Reason.LOCKED, "Another session on this server holds the profile.");

    private final Loop loop;
    private final Entry entry;
    private final StoredType<T> storedType;
    private volatile SessionStatus status;
    private SaveTickets<LoopTicket<Void>> tickets = SaveTickets.none();
    private volatile @Nullable UnaryOperator<T> beforeRelease;

    // Published by the loop, for the status line.
    private volatile @Nullable SessionState state = HeaderLoad.START;
    private volatile boolean queued;

    /** Dropped once the open has succeeded, since an idle session does not need it. */
    private volatile @Nullable LoopTicket<Session<T>> opening;

    // For the same reason these are made when first asked for, under the entry's lock, which no game code holds.
    private volatile @Nullable LoopTicket<Void> released;
    private volatile @Nullable SessionResources<T> resources;

    public SessionCell(Loop loop, Entry entry, ProfileId id, StoredType<T> storedType) {
        this.loop = loop;
        this.entry = entry;
        this.storedType = storedType;
        status = SessionStatus.opening(id);
        opening = new LoopTicket<>(loop);
    }

    public Loop loop() {
        return loop;
    }

    public StoredType<T> storedType() {
        return storedType;
    }

    public SessionStatus status() {
        return status;
    }

    public ProfileId id() {
        return status.id();
    }

    public Wants wants() {
        return status.wants();
    }

    public T value() {
        return storedType.type().cast(wants().loaded().value());
    }

    /** Null once the loop has finished with the session. */
    public @Nullable SessionState state() {
        return state;
    }

    public void setState(@Nullable SessionState next) {
        state = next;
    }

    /** Whether an earlier session of the same key on this engine has yet to end. */
    public boolean isQueued() {
        return queued;
    }

    /** Why it may not take its lock yet, if so. */
    public @Nullable Problem blockedBy() {
        return queued ? QUEUED : loop.storeStatus().notReady();
    }

    public void setQueued(boolean behindAnother) {
        queued = behindAnother;
    }

    /** Runs a host's call under the lock, and has the loop look at what it changed. */
    @SuppressWarnings("ReferenceEquality") // Equality would compare whole profiles.
    public <R> R locked(Supplier<R> call) {
        loop.reentryGuard().requireOutside();
        synchronized (this) {
            Wants before = wants();
            R result = call.get();
            if (wants() != before) {
                entry.wake();
            }
            return result;
        }
    }

    /** Wakes nobody: the caller is the loop, or is inside {@link #locked}. */
    public synchronized void change(UnaryOperator<SessionStatus> transition) {
        status = transition.apply(status);
    }

    public T update(UnaryOperator<T> function) {
        loop.reentryGuard().requireOutside();
        synchronized (this) {
            requireOpen();
            if (replaceValue(function)) {
                entry.nudge();
            }
            return value();
        }
    }

    public boolean tryUpdate(UnaryOperator<T> function) {
        loop.reentryGuard().requireOutside();
        synchronized (this) {
            return status.isOpen() && update(function) != null;
        }
    }

    public void requireOpen() {
        Problem problem = status.whyNotOpen();
        if (problem != null) {
            throw LoopTicket.exception(problem);
        }
    }

    /** What the game's function makes of the value. The caller holds the lock. */
    public T compute(UnaryOperator<T> function) {
        return checked(loop.reentryGuard().call(() -> function.apply(value())));
    }

    public T checked(@Nullable T value) {
        if (value == null) {
            throw new SavetickException(
                    Reason.REFUSED, "An update function for " + id() + " returned null. Nothing was changed.");
        }
        return storedType.type().cast(value);
    }

    public void beforeRelease(UnaryOperator<T> function) {
        beforeRelease = function;
    }

    /** {@code saves} says that a last save will follow, so that the game gets its last word. */
    public void leave(Problem why, boolean saves) {
        synchronized (this) {
            UnaryOperator<T> last = beforeRelease;
            if (saves && status.isOpen() && last != null) {
                loop.outbox().guarded("The beforeRelease function of " + id(), () -> replaceValue(last));
            }
            status = status.leaving(why);
        }
    }

    /** The host's release. */
    public LoopTicket<Void> release(boolean saves) {
        return locked(() -> {
            Problem why = !status.progress().opened()
                    ? new Problem(Reason.CANCELLED, "The open was cancelled.")
                    : saves ? SessionStatus.RELEASED : SessionStatus.DISCARDED;
            leave(why, saves);
            return released();
        });
    }

    public void wake() {
        entry.wake();
    }

    public synchronized int waitingTickets() {
        return tickets.waiting().size();
    }

    public LoopTicket<Void> save() {
        return locked(() -> {
            Problem problem = status.whyNoSave(waitingTickets());
            return problem != null ? LoopTicket.failed(loop, problem) : awaitSave(SaveTickets.Kind.SAVE);
        });
    }

    /** Asks for a save of the current change. The caller is inside {@link #locked}, and has asked the status whether it may. */
    public LoopTicket<Void> awaitSave(SaveTickets.Kind kind) {
        long change = wants().loaded().change();
        Problem unsavable = status.whyUnsavable();
        if (change <= status.progress().stored().change()) {
            return LoopTicket.done(loop, null);
        } else if (unsavable != null) {
            return LoopTicket.failed(loop, unsavable);
        }
        status = status.askingToSave();
        tickets = tickets.add(kind, change, status.progress().savingChange(), new LoopTicket<>(loop));
        return tickets.newest();
    }

    /** Makes a transition, and ends the tickets that it decides, as one change. */
    public synchronized void settle(
            UnaryOperator<SessionStatus> transition,
            Function<SaveTickets<LoopTicket<Void>>, SaveTickets.Settled<LoopTicket<Void>>> rule) {
        status = transition.apply(status);
        if (waitingTickets() > 0) {
            SaveTickets.Settled<LoopTicket<Void>> settled = rule.apply(tickets);
            tickets = settled.left();
            settled.outcomes().forEach(outcome -> outcome.ticket().end(outcome.failure(), outcome.landing()));
        }
    }

    /** {@code session} is the ticket's value, and null for a session that the game does not see. */
    public LoopTicket<Session<T>> opened(@Nullable Session<T> session) {
        LoopTicket<Session<T>> ticket = opening;
        return ticket != null ? ticket : LoopTicket.done(loop, session);
    }

    public void finishOpening(@Nullable Session<T> session) {
        opened(session).succeed(session);
        opening = null;
    }

    /** Ends when the loop has finished with the session, without asking for that. */
    public LoopTicket<Void> released() {
        synchronized (entry) {
            if (released == null) {
                released = new LoopTicket<>(loop);
            }
            return released;
        }
    }

    public boolean isReleased() {
        LoopTicket<Void> ticket = released;
        return ticket != null && !ticket.isPending();
    }

    public SessionResources<T> resources() {
        synchronized (entry) {
            if (resources == null) {
                resources = new SessionResources<>(loop.outbox());
            }
            return resources;
        }
    }

    /** For the tick. */
    public void tellListeners(T before, T after) {
        SessionResources<T> made = resources;
        if (made != null) {
            made.changed(before, after);
        }
    }

    private boolean replaceValue(UnaryOperator<T> function) {
        T value = compute(function);
        boolean differs = value != wants().loaded().value();
        if (differs) {
            status = status.changed(value, Vector.empty());
        }
        return differs;
    }
}
