package dev.savetick.internal.engine.cell;

import dev.savetick.Binding;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.model.Problem;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What the game holds of one session and may change unseen: copies of a mutable profile, and bound state. Every other change of the
 * value first takes these in. Any thread may call it.
 */
public final class GameState<T> {
    private final SessionCell<T> cell;
    private volatile @Nullable InPlaceChanges<T> inPlace;
    private volatile @Nullable Bindings<T> bindings;

    GameState(SessionCell<T> cell) {
        this.cell = cell;
    }

    /** The current copy. Only one that was {@code asked} for is likely to be kept. */
    T shown(boolean asked) {
        InPlaceChanges<T> changes = inPlace;
        if (changes == null) {
            synchronized (this) {
                changes = inPlace = inPlace != null ? inPlace : new InPlaceChanges<>(cell);
            }
            cell.wake();
        }
        try {
            return changes.current(asked);
        } catch (Refusal refusal) {
            throw LoopTicket.exception(refusal.problem());
        }
    }

    /** Null until the game has been given a copy. */
    public @Nullable InPlaceChanges<T> inPlace() {
        return inPlace;
    }

    /** Null until something has been bound. */
    public @Nullable Bindings<T> bindings() {
        return bindings;
    }

    /** Whether the game may hold changes that the value lacks. */
    public boolean exists() {
        return inPlace != null || bindings != null;
    }

    Binding bind(UnaryOperator<T> copyIn, Consumer<T> copyOut, @Nullable Owner owner) {
        cell.loop().reentryGuard().requireOutside();
        Bindings<T> all;
        synchronized (this) {
            all = bindings = bindings != null ? bindings : new Bindings<>(cell);
        }
        Binding binding = all.add(copyIn, copyOut, owner);
        copyInSoon();
        return binding;
    }

    /** Takes in what the game has done, before anything else changes the value. The caller has the turn. Throws {@link Refusal}. */
    public void copyIn() {
        InPlaceChanges<T> changes = inPlace;
        if (changes != null) {
            cell.loop().reentryGuard().call(changes::adopt);
        }
        Bindings<T> bound = bindings;
        if (bound != null) {
            bound.copyIn(false);
        }
    }

    /** Follows every other change of the value, in the same turn. */
    public void copyOut() {
        Bindings<T> bound = bindings;
        if (bound != null) {
            bound.copyOut();
        }
    }

    /** A function's result, with what that function did to bound state. The caller has the turn. */
    public T afterFunction(T result) {
        Bindings<T> bound = bindings;
        return bound == null ? result : bound.afterFunction(cell.value(), result);
    }

    /** For the tick: takes in what the game has done, if no function is running, which would do so itself. */
    public void look() {
        if (cell.tryTurn()) {
            try {
                review(true);
            } finally {
                cell.endTurn();
            }
        }
    }

    /** Has a function run outside the loop's lock, on a thread that may touch the bound state. If none comes in time, {@code giveUp} runs. */
    public void runOnOwner(Runnable function, Runnable giveUp) {
        Bindings<T> bound = bindings;
        Owner owner = bound == null ? null : bound.owner();
        if (bound == null || owner == null) {
            cell.loop().outbox().runFunction(function);
        } else {
            bound.tasks().add(owner, function, () -> {
                bound.report(Bindings.OWNER_IS_LATE);
                giveUp.run();
            });
            // A session that is over takes no more steps, and its owner may be gone.
            if (cell.wants().leave() != null) {
                bound.expireTasks(0);
            }
            cell.wake();
        }
    }

    /** For a host's call that saves. {@code call} comes after the game's changes have been taken in, on another thread if need be.
     * If the session ends first, {@code ifEnding} has the answer. */
    public LoopTicket<Void> saving(Supplier<LoopTicket<Void>> ifEnding, Supplier<LoopTicket<Void>> call) {
        if (!exists() || !cell.status().isOpen()) {
            return call.get();
        }
        cell.loop().reentryGuard().requireOutside();
        if (!isOwner()) {
            return OwnerErrand.start(
                    cell,
                    () -> cell.status().isOpen() || cell.wants().discards() ? saving(ifEnding, call) : ifEnding.get());
        }
        if (!cell.takeTurn()) {
            return ifEnding.get();
        }
        Problem leftOut;
        try {
            leftOut = review(false);
        } finally {
            cell.endTurn();
        }
        LoopTicket<Void> ticket = call.get();
        return leftOut == null ? ticket : LoopTicket.failed(cell.loop(), leftOut);
    }

    /**
     * What a function is given. With {@code current} that is the copy which the game holds, so that it finds the elements which it took
     * from there. The caller has the turn, and passes it to {@link #taken} afterwards.
     */
    public T lend(boolean current) {
        Bindings<T> bound = bindings;
        if (bound != null) {
            bound.beforeFunction();
        }
        InPlaceChanges<T> changes = inPlace;
        return current && changes != null
                ? changes.current(false)
                : cell.storedType().lend(cell.value());
    }

    /** Whether a binding has named this thread as its owner. */
    boolean isNamedOwner() {
        Bindings<T> bound = bindings;
        return bound != null && bound.owner() != null && bound.isOwner();
    }

    /** A function may return the copy that the game had from {@code data()}, whose changes are then not lost. */
    public T taken(T result) {
        InPlaceChanges<T> changes = inPlace;
        if (changes != null) {
            changes.taken(result);
        }
        return result;
    }

    /** Starts or ends a binding now if this thread may, and otherwise has the loop see to it. */
    void copyInSoon() {
        cell.loop().reentryGuard().requireOutside();
        if (isOwner() && cell.takeTurn()) {
            try {
                review(false);
            } finally {
                cell.endTurn();
            }
        }
        cell.wake();
    }

    boolean isOwner() {
        Bindings<T> bound = bindings;
        return bound == null || bound.isOwner();
    }

    /** As {@link #copyIn}, but what cannot be taken in is reported and returned. */
    @Nullable
    Problem review(boolean periodic) {
        InPlaceChanges<T> changes = inPlace;
        Problem leftOut = changes == null ? null : cell.loop().reentryGuard().call(() -> changes.review(periodic));
        Bindings<T> bound = bindings;
        if (bound != null) {
            try {
                bound.copyIn(true);
            } catch (Refusal refusal) {
                bound.report(refusal.problem());
                return refusal.problem();
            }
        }
        return leftOut;
    }
}
