package dev.savetick.internal.engine.cell;

import dev.savetick.Binding;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.job.GameCode;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.model.Problem;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The state of the game that is bound to one session. A change is copied in, made and copied out within one turn, on a thread that may
 * touch that state, so the game cannot move an item in between. Unless a method says otherwise, its caller has the turn.
 */
public final class Bindings<T> {
    public static final Problem OWNER_IS_LATE = new Problem(
            Reason.TIMED_OUT,
            "The binding's executor has not run a task within " + OwnerTasks.WAIT_MILLIS / 1000 + " s.");

    private final SessionCell<T> cell;
    private final List<Bound> all = new CopyOnWriteArrayList<>();
    private final OwnerTasks tasks;
    private final AtomicBoolean requested = new AtomicBoolean();
    private final AtomicReference<@Nullable Problem> untold = new AtomicReference<>();

    /** The value that the game's state was last made equal to, or taken into. */
    private volatile @Nullable T inStep;

    /** The game lacks a change, so its state must never be copied in again. */
    private volatile boolean broken;

    private volatile boolean functionRan;
    private volatile Runnable afterLastCopy = () -> {};

    private final class Bound implements Binding {
        final UnaryOperator<T> copyIn;
        final Consumer<T> copyOut;
        final @Nullable Owner owner;
        volatile boolean started;
        volatile boolean closed;

        Bound(UnaryOperator<T> copyIn, Consumer<T> copyOut, @Nullable Owner owner) {
            this.copyIn = Objects.requireNonNull(copyIn, "copyIn");
            this.copyOut = Objects.requireNonNull(copyOut, "copyOut");
            this.owner = owner;
        }

        @Override
        public void close() {
            closed = true;
            requested.set(true);
            cell.game().copyInSoon();
        }
    }

    Bindings(SessionCell<T> cell) {
        this.cell = cell;
        tasks = new OwnerTasks(cell.loop());
    }

    /** Any thread. It starts with the next {@link #copyIn}. */
    Binding add(UnaryOperator<T> copyIn, Consumer<T> copyOut, @Nullable Owner owner) {
        Bound bound = new Bound(copyIn, copyOut, owner);
        all.add(bound);
        requested.set(true);
        return bound;
    }

    /** For a step: whether a binding has waited to start or end since the last call. */
    public boolean takeRequest() {
        return requested.getAndSet(false) && all.stream().anyMatch(it -> !it.started || it.closed);
    }

    /** Any thread. Null if every thread will do. With several owners, it is the first one's executor, and a thread that all accept. */
    @Nullable
    Owner owner() {
        List<Owner> owners =
                all.stream().map(it -> it.owner).filter(Objects::nonNull).toList();
        return owners.isEmpty() ? null : new Owner(owners.get(0).executor(), this::isOwner);
    }

    /** Any thread. */
    boolean isOwner() {
        for (Bound bound : all) {
            if (bound.owner != null && !bound.owner.isCurrent().getAsBoolean()) {
                return false;
            }
        }
        return true;
    }

    OwnerTasks tasks() {
        return tasks;
    }

    /** For a step. Returns when it is next due. */
    public long expireTasks(long now) {
        return tasks.expire(now, cell.wants().leave() != null);
    }

    /** Any thread. It runs at once, so that the game need not go on with state that has been saved for another server. */
    public void afterLastCopy(Runnable action) {
        afterLastCopy = action;
    }

    void lastCopyTaken() {
        cell.loop().outbox().guarded("A kick", afterLastCopy::run);
    }

    /** Any thread. What the host has yet to be told. */
    public @Nullable Problem takeProblem() {
        return untold.getAndSet(null);
    }

    void report(Problem problem) {
        untold.set(problem);
        cell.wake();
    }

    /**
     * Makes what the game has done a change of the session, and starts and ends bindings. Throws {@link Refusal} if a binding fails. For a
     * save the others are taken in all the same.
     */
    void copyIn(boolean forSave) {
        if (broken || !cell.status().isOpen()) {
            return;
        } else if (!isOwner()) {
            throw new Refusal(
                    Reason.REFUSED,
                    "Its state is bound to another thread. Make the call there, or send a message or an edit.");
        }
        List<Bound> closing = all.stream().filter(it -> it.closed).toList();
        T base = Objects.requireNonNullElse(inStep, cell.value());
        T game = base;
        Refusal failure = null;
        for (Bound bound : all) {
            try {
                game = withGame(game, bound);
            } catch (Refusal refusal) {
                failure = refusal;
            }
        }
        all.removeAll(closing);
        if (failure != null && (!forSave || base != cell.value())) {
            throw failure;
        }
        // The profile is ahead only after a change in place, which could not be copied out when it was made.
        cell.publish(base == cell.value() ? game : withChangeInPlace(base, game));
        inStep = game;
        if (failure != null) {
            throw failure;
        }
        copyOut();
        copyOutTo(all.stream().filter(it -> !it.started && !it.closed).toList());
    }

    /** What the function does to the game must be undone if its result is refused. */
    void beforeFunction() {
        functionRan = true;
    }

    /** A function's result, with what that function did to the game's state. Throws {@link Refusal}. */
    T afterFunction(T before, T result) {
        T game = before;
        for (Bound bound : broken ? List.<Bound>of() : all) {
            game = withGame(game, bound);
        }
        return game == before
                ? result
                : merged(
                        before,
                        result,
                        game,
                        "The function has changed a bound field both in the game and in the profile");
    }

    /** After a function, or a change that has been published. */
    void copyOut() {
        if (functionRan || (inStep != null && inStep != cell.value())) {
            functionRan = false;
            inStep = cell.value();
            copyOutTo(all.stream().filter(it -> it.started).toList());
        }
    }

    private T withChangeInPlace(T base, T game) {
        try {
            return merged(
                    base, cell.value(), game, "A change to the object from data() gave way to the game's bound state");
        } catch (Refusal conflict) {
            report(new Problem(Reason.UNSAVABLE, conflict.problem().message()));
            return game;
        }
    }

    private void copyOutTo(List<Bound> targets) {
        try {
            for (Bound bound : broken ? List.<Bound>of() : targets) {
                cell.loop()
                        .reentryGuard()
                        .call(() -> GameCode.call(Reason.REFUSED, "The copy into the game failed", () -> {
                            bound.copyOut.accept(cell.storedType().lend(cell.value()));
                            return true;
                        }));
                bound.started = true;
            }
        } catch (Refusal failed) {
            broken = true;
            cell.loop()
                    .outbox()
                    .logThrown("A binding of " + cell.id(), Objects.requireNonNullElse(failed.getCause(), failed));
            cell.leave(failed.problem(), true);
            report(failed.problem());
        }
    }

    /** The same object if that binding's state is in it already. */
    private T withGame(T value, Bound bound) {
        StoredType<T> type = cell.storedType();
        return !bound.started
                ? value
                : cell.loop()
                        .reentryGuard()
                        .call(() -> GameCode.call(Reason.REFUSED, "The copy from the game failed", () -> {
                            T copied = Objects.requireNonNull(bound.copyIn.apply(type.lend(value)), "it returned null");
                            return type.codec().same(copied, value) ? value : type.accepted(copied, value);
                        }));
    }

    private T merged(T base, T profile, T game, String otherwise) {
        StoredType<T> type = cell.storedType();
        return cell.loop()
                .reentryGuard()
                .call(() -> type.accepted(
                        GameCode.call(
                                Reason.REFUSED, otherwise, () -> type.codec().merge(base, profile, game)),
                        base));
    }
}
