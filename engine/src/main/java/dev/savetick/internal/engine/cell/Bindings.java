package dev.savetick.internal.engine.cell;

import dev.savetick.Binding;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.job.GameCode;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.model.Problem;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.Map;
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

    /** Makes what the game has done a change of the session, and starts and ends bindings. Throws {@link Refusal}. */
    void copyIn() {
        if (broken || !cell.status().isOpen()) {
            return;
        } else if (!isOwner()) {
            throw new Refusal(
                    Reason.REFUSED,
                    "Its state is bound to another thread. Make the call there, or send a message or an edit.");
        }
        List<Bound> closing = all.stream().filter(it -> it.closed).toList();
        T before = cell.value();
        T last = inStep;
        // The profile is ahead only after a change in place, which the engine could not copy out when it was made.
        boolean ahead = last != null && last != before;
        if (ahead && withGame(Objects.requireNonNull(last)) == last) {
            copyOut();
        } else {
            T value = withGame(before);
            if (ahead && !keeps(json(Objects.requireNonNull(last)), json(before), json(value))) {
                report(
                        new Problem(
                                Reason.UNSAVABLE,
                                "A change to the object from data() gave way to the game's bound state. Make it in the game, or use update()."));
            }
            cell.publish(value);
        }
        inStep = cell.value();
        all.removeAll(closing);
        copyOutTo(all.stream().filter(it -> !it.started && !it.closed).toList());
    }

    /** A function's result, with what that function did to the game's state. Throws {@link Refusal}. */
    T afterFunction(T before, T result) {
        return broken || withGame(before) == before ? result : withGame(result);
    }

    /** After a change has been published. */
    void copyOut() {
        if (inStep != cell.value()) {
            inStep = cell.value();
            copyOutTo(all.stream().filter(it -> it.started).toList());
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

    /** The same object if the game's state is in it already. */
    private T withGame(T value) {
        StoredType<T> type = cell.storedType();
        return cell.loop()
                .reentryGuard()
                .call(() -> GameCode.call(Reason.REFUSED, "The copy from the game failed", () -> {
                    T copied = type.lend(value);
                    for (Bound bound : all) {
                        copied = bound.started
                                ? Objects.requireNonNull(bound.copyIn.apply(copied), "it returned null")
                                : copied;
                    }
                    // A mutable class seldom has an equals method that tells.
                    boolean same = type.codec().isMutable()
                            ? type.codec().fingerprint(copied) == type.codec().fingerprint(value)
                                    || json(copied).equals(json(value))
                            : copied.equals(value);
                    return same ? value : type.accepted(copied, value);
                }));
    }

    private Json json(T value) {
        return GameCode.call(
                Reason.UNSAVABLE,
                "The profile could not be saved",
                () -> cell.storedType().codec().toJson(value));
    }

    /** Whether all that differs between the first two is also in the result. */
    private static boolean keeps(@Nullable Json base, Json changed, @Nullable Json result) {
        if (base == null || result == null || !base.isObject() || !changed.isObject() || !result.isObject()) {
            return changed.equals(base) || changed.equals(result);
        }
        Map<String, Json> inBase = base.members();
        Map<String, Json> inResult = result.members();
        return changed.members().entrySet().stream()
                .allMatch(it -> keeps(inBase.get(it.getKey()), it.getValue(), inResult.get(it.getKey())));
    }
}
