package dev.savetick.internal.engine.cell;

import dev.savetick.Binding;
import dev.savetick.SavetickException;
import dev.savetick.Session;
import dev.savetick.internal.engine.loop.Entry;
import dev.savetick.internal.engine.loop.Loop;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.jobs.feature.profile.Basis;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.job.WorkerThread;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.HeaderLoad;
import dev.savetick.internal.model.session.Held;
import dev.savetick.internal.model.session.SaveTickets;
import dev.savetick.internal.model.session.SessionState;
import dev.savetick.internal.model.session.SessionStatus;
import dev.savetick.internal.model.session.Snapshot;
import dev.savetick.internal.model.session.Wants;
import dev.savetick.outcome.Reason;
import io.vavr.collection.Vector;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Where the host's threads and the tick meet, for one session. Any thread may call it. Changes are made under this
 * object's lock and published as one immutable {@link SessionStatus}, so reading it takes no lock. The game's functions run outside that lock, in their {@link Turn}.
 */
public final class SessionCell<T> extends Turn {
    private static final Problem QUEUED =
            new Problem(Reason.LOCKED, "Another session on this server holds the profile.");

    /** Those of a mutable profile share nothing. */
    private static final int MAX_EARLIER_COPIES = 6;

    private final Loop loop;
    private final Entry entry;
    private final StoredType<T> storedType;
    private volatile SessionStatus status;
    private SaveTickets<LoopTicket<Void>> tickets = SaveTickets.none();
    private volatile @Nullable UnaryOperator<T> beforeRelease;

    /** Set while the end waits for a function of the game. */
    private volatile @Nullable Problem ending;

    private volatile @Nullable Problem lastWordFailed;
    private volatile @Nullable Problem lastCopyLost;
    private volatile boolean failedOnSpare;

    // Published by the loop, for the status line.
    private volatile @Nullable SessionState state = HeaderLoad.START;
    private volatile boolean queued;

    /** Dropped once the open has succeeded, since an idle session does not need it. */
    private volatile @Nullable LoopTicket<Session<T>> opening;

    // For the same reason these are made when first asked for, under the entry's lock, which no game code holds.
    private volatile @Nullable LoopTicket<Void> released;
    private volatile @Nullable SessionResources<T> resources;
    private volatile @Nullable GameState<T> game;

    /** The value that the game was last told of. */
    private volatile @Nullable T told;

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

    /** Most sessions have none, and get an empty one for the call. */
    public GameState<T> game() {
        GameState<T> kept = game;
        return kept != null ? kept : new GameState<>(this);
    }

    /** The value for the game, which is a copy if it could be changed. */
    public T shown(T value, boolean asked) {
        return storedType.codec().isMutable() ? keptGame().shown(asked) : value;
    }

    public Binding bind(UnaryOperator<T> copyIn, Consumer<T> copyOut, @Nullable Owner owner) {
        return keptGame().bind(copyIn, copyOut, owner);
    }

    /** The value that the game was last told of, or null before the open. */
    public @Nullable T told() {
        return told;
    }

    public void setTold(T value) {
        told = value;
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
        Problem notReady = queued ? QUEUED : loop.storeStatus().notReady();
        Map<ProfileId, Problem> heldBack = loop.storeStatus().heldBack();
        return notReady != null || heldBack.isEmpty() ? notReady : heldBack.get(id());
    }

    public void setQueued(boolean behindAnother) {
        queued = behindAnother;
    }

    /** Any thread. Null unless its job is held up in the game's code. */
    public @Nullable Problem heldUpBy() {
        return entry.heldUpBy();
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

    /** Null if the session is not open. */
    public @Nullable T update(UnaryOperator<T> function) {
        loop.reentryGuard().requireOutsideBriefly();
        if (!takeTurn()) {
            return null;
        }
        try {
            T value = compute(function);
            synchronized (this) {
                if (!status.isOpen()) {
                    return null;
                }
                if (replace(value)) {
                    entry.nudge();
                }
                if (game == null) {
                    endTurn();
                }
                return value;
            }
        } catch (Refusal refusal) {
            SavetickException refused = new SavetickException(
                    refusal.problem().reason(), id() + " was not changed. " + refusal.getMessage());
            refused.initCause(refusal.getCause());
            throw refused;
        } finally {
            finishTurn();
        }
    }

    /** Ends a turn in which a function may have run. Whether or not that changed the value, the game is made to match it. */
    public void finishTurn() {
        try {
            if (game != null && hasTurn()) {
                game().copyOut();
            }
        } finally {
            endTurn();
        }
    }

    public boolean isOpenToCaller() {
        return status.isOpen() && (ending == null || hasTurn());
    }

    /** A session that waits for its last function has ended for everybody but that function. */
    public @Nullable Problem endForCaller() {
        Problem leave = wants().leave();
        return leave != null || hasTurn() ? leave : ending;
    }

    /** Of a session that has refused a change. */
    public Problem whyNotOpen() {
        Problem why = ending;
        return Objects.requireNonNull((why == null ? status : status.leaving(why)).whyNotOpen());
    }

    public void requireOpen() {
        if (!status.isOpen()) {
            throw LoopTicket.exception(whyNotOpen());
        }
    }

    /** What the game's function makes of the value, frozen and checked. The caller has the turn. */
    public T compute(UnaryOperator<T> function) {
        game().copyIn();
        makeRoom();
        T before = value();
        // The objects of a type that is meant to be immutable keep their identity, as far as the game can tell.
        T lent = game().lend(!storedType.codec().isDeclaredMutable());
        try {
            return game().afterFunction(loop.reentryGuard()
                    .call(() -> storedType.accepted(game().taken(checked(function.apply(lent))), before)));
        } finally {
            game().taken(lent);
        }
    }

    public T checked(@Nullable T value) {
        if (value == null) {
            throw new SavetickException(
                    Reason.REFUSED, "An update function for " + id() + " returned null. Nothing was changed.");
        }
        return storedType.type().cast(value);
    }

    /** The value against which new parts are checked. */
    public Object lastSound() {
        return Objects.requireNonNullElse(status.progress().stored().value(), storedType.template());
    }

    /** No less than the size of {@link #lastSound}. */
    public long storedBytes() {
        SessionState now = state;
        Held held = now == null ? null : now.held();
        return Bodies.mostBytes(
                held == null ? 0 : ((Basis) held.basis()).fragments().size());
    }

    /** Runs the last function again on this thread, if the one that runs it waits for a lock of this one's. */
    public boolean finishEndingFor(Thread blocked) {
        boolean freed = isEnding() && takeAwayFrom(blocked);
        if (freed) {
            finishEnding(false);
        }
        return freed;
    }

    /** Whether what the caller has computed in its turn may still be used. */
    public synchronized boolean mayPublish() {
        return hasTurn() && status.isOpen();
    }

    public void beforeRelease(UnaryOperator<T> function) {
        beforeRelease = function;
    }

    /**
     * {@code saves} says that a last save will follow. The end then waits for a function that is running, and for the game's
     * last word: see {@link #finishEnding}.
     */
    public synchronized void leave(Problem why, boolean saves) {
        if (!saves || !status.isOpen() || (ending == null && beforeRelease == null && !game().exists() && !isBusy())) {
            status = status.leaving(why);
        } else if (ending == null) {
            ending = why;
        }
    }

    public synchronized boolean removeBeforeRelease(Object function) {
        boolean was = function.equals(beforeRelease);
        beforeRelease = was ? null : beforeRelease;
        return was;
    }

    public boolean isEnding() {
        return ending != null && status.isOpen();
    }

    /** Runs the {@code beforeRelease} function and ends the session, unless another function is still running. */
    public void finishEnding(boolean patiently) {
        if (!isEnding()
                || hasTurn()
                || (failedOnSpare && Thread.currentThread() instanceof WorkerThread)
                || !game().isOwner()
                || !takeLastTurn(patiently)) {
            return;
        }
        UnaryOperator<T> last = beforeRelease;

        T value = null;
        try {
            Runnable tell = () -> Optional.ofNullable(resources)
                    .ifPresent(it -> it.tellNow(storedType, Objects.requireNonNull(told), value()));
            if (game().bindings() != null) {
                tell.run();
            }
            Problem leftOut = game().review(false);
            lastCopyLost = game().bindings() == null ? null : leftOut;
            if (last != null) {
                tell.run();
            }
            value = last != null && isEnding() ? compute(last) : null;
        } catch (Throwable thrown) {
            if (Thread.currentThread() instanceof WorkerThread && loop.isClosing() && hasTurn()) {
                // It may only work on the thread that called close.
                failedOnSpare = true;
                endTurn();
                return;
            }
            loop.outbox().logThrown("The beforeRelease function of " + id(), thrown);
            lastWordFailed = new Problem(Reason.REFUSED, "The beforeRelease function failed: " + Text.describe(thrown));
        }
        synchronized (this) {
            if (!hasTurn()) {
                return;
            }
            if (value != null && status.isOpen()) {
                replace(value);
            }
            status = status.leaving(Objects.requireNonNull(ending));
            endTurn();
        }
        entry.wake();
        Bindings<T> bound = game().bindings();
        if (bound != null) {
            bound.lastCopyTaken();
        }
    }

    /** Gives up on the function that the end waits for. Returns what is lost by that, if anything is. */
    public synchronized @Nullable Problem endWithoutWaiting() {
        if (!isEnding()) {
            return null;
        }
        status = status.leaving(Objects.requireNonNull(ending));
        entry.wake();
        if (beforeRelease != null || game().bindings() != null) {
            lastWordFailed = new Problem(
                    Reason.TIMED_OUT,
                    "It was saved without its "
                            + (game().bindings() == null ? "beforeRelease function" : "last copy from the game")
                            + ", because the game's code did not return in time.");
            lastCopyLost = game().bindings() == null ? null : lastWordFailed;
        }
        return lastWordFailed;
    }

    /** Null unless the session has ended without the last copy of its bound state. */
    public @Nullable Problem lastCopyLost() {
        return lastCopyLost;
    }

    /** For the caller of {@code close}: whether the last function has to run on that thread. */
    public boolean needsCloser() {
        return isEnding() && (failedOnSpare || game().isNamedOwner());
    }

    /** Null unless the session has ended without what its {@code beforeRelease} function had to say. */
    public @Nullable Problem lastWordFailed() {
        return lastWordFailed;
    }

    /** The host's release. */
    public LoopTicket<Void> release(boolean saves) {
        loop.reentryGuard().requireOutside();
        synchronized (this) {
            if (wants().leave() != null) {
                return released();
            }
            leave(
                    !status.progress().opened()
                            ? new Problem(Reason.CANCELLED, "The open was cancelled.")
                            : saves ? SessionStatus.RELEASED : SessionStatus.DISCARDED,
                    saves);
        }
        finishEnding(true);
        entry.wake();
        return released();
    }

    public void wake() {
        entry.wake();
    }

    public synchronized int waitingTickets() {
        return tickets.waiting().size();
    }

    public LoopTicket<Void> save() {
        return game().saving(
                        this::released,
                        () -> locked(() -> {
                            Problem problem = status.whyNoSave(waitingTickets());
                            return problem != null
                                    ? LoopTicket.failed(loop, problem)
                                    : awaitSave(SaveTickets.Kind.SAVE);
                        }));
    }

    /** Asks for a save of the current change. The caller is inside {@link #locked}, and has asked the status whether it may. */
    public LoopTicket<Void> awaitSave(SaveTickets.Kind kind) {
        long change = wants().loaded().change();

        if (change <= status.progress().stored().change()) {
            return LoopTicket.done(loop, null);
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
            made.changed(storedType, before, after);
        }
    }

    @Override
    boolean takesChanges() {
        return ending == null && status.isOpen();
    }

    /** Before earlier values are thinned, the newest valid one among them is picked out. That is nearly always the first. */
    private void makeRoom() {
        Wants wants = wants();
        if (wants.earlier().size() >= (storedType.codec().isMutable() ? MAX_EARLIER_COPIES : Wants.MAX_EARLIER)) {
            long valid = loop.reentryGuard()
                    .call(() -> wants.earlier()
                            .find(it -> storedType.isValid(it.value()))
                            .map(Snapshot::change)
                            .getOrElse(-1L));
            change(status -> status.validThrough(valid));
        }
    }

    /** For a value that the caller has computed in its turn. */
    synchronized void publish(T value) {
        if (mayPublish() && replace(value)) {
            entry.wake();
        }
    }

    private GameState<T> keptGame() {
        if (game == null) {
            synchronized (entry) {
                game = game != null ? game : new GameState<>(this);
            }
        }
        return game();
    }

    private boolean replace(T value) {
        boolean differs = value != wants().loaded().value();
        if (differs) {
            status = status.changed(value, Vector.empty());
        }
        return differs;
    }
}
