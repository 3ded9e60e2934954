package dev.savetick.internal.engine.cell;

import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.model.Problem;
import dev.savetick.outcome.Reason;
import io.vavr.collection.Vector;
import java.util.ConcurrentModificationException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Saves or reports what the game does to the copies of one session's mutable profile. Any thread. */
public final class InPlaceChanges<T> {
    private static final Problem OUTDATED = new Problem(
            Reason.UNSAVABLE,
            "A change to an object from data() is not saved, because the profile had changed in another way since that call. Call data() again each time, or use update().");

    private final SessionCell<T> cell;
    private final Copies<T> copies;
    private final AtomicReference<@Nullable Problem> untold = new AtomicReference<>();

    InPlaceChanges(SessionCell<T> cell) {
        this.cell = cell;
        copies = new Copies<>(cell.storedType().codec());
    }

    /** The same object until the profile changes in another way. */
    T current(boolean asked) {
        while (true) {
            T value = cell.value();
            Copies.Current<T> known = copies.current();
            if (known != null && known.base() == value) {
                if (asked) {
                    copies.markAsked();
                }
                return known.copy();
            }
            T copy = cell.storedType().lend(value);
            long fingerprint = copies.fingerprint(copy, 0);
            synchronized (cell) {
                if (cell.value() == value && isCurrent(known)) {
                    copies.replace(new Copies.Current<>(copy, value, fingerprint));
                }
            }
            reportIf(copies.trim(), OUTDATED);
        }
    }

    /** Whether the current copy differs from the profile. */
    public boolean isPending() {
        Copies.Current<T> known = copies.current();
        return known != null && copies.fingerprint(known.copy(), known.fingerprint()) != known.fingerprint();
    }

    /** Makes a change to the current copy a change of the session, or returns why not. The caller has the turn. */
    @Nullable
    Problem adopt() {
        Copies.Current<T> known = copies.current();
        // Taken first, so that a change which is made during the copying shows at the next look.
        long fingerprint = known == null ? 0 : copies.fingerprint(known.copy(), known.fingerprint());
        if (known == null || fingerprint == known.fingerprint()) {
            return null;
        }
        Problem problem = OUTDATED;
        try {
            if (known.base() == cell.value()
                    && publish(known, cell.storedType().accepted(known.copy(), known.base()), fingerprint)) {
                return null;
            }
        } catch (ConcurrentModificationException busy) {
            return null;
        } catch (Refusal refusal) {
            problem = new Problem(
                    Reason.UNSAVABLE, "A change to the object from data() is undone. " + refusal.getMessage());
        }
        Copies.Current<T> told = new Copies.Current<>(known.copy(), known.base(), fingerprint);
        synchronized (cell) {
            if (isCurrent(known)) {
                copies.rebase(told);
                copies.replace(null);
            }
        }
        return reportIf(true, problem);
    }

    /** For the result of a function. If that is the current copy, its changes are about to be the session's. */
    void taken(T result) {
        Copies.Current<T> known = copies.current();
        if (known != null && known.copy() == result) {
            long fingerprint = copies.fingerprint(result, 0);
            synchronized (cell) {
                if (isCurrent(known)) {
                    copies.rebase(new Copies.Current<>(result, known.base(), fingerprint));
                    copies.replace(null);
                }
            }
        }
    }

    /** As {@link #adopt}, and also looks at the outdated copies. */
    @Nullable
    Problem review(boolean periodic) {
        Problem refused = adopt();
        Problem outdated = reportIf(copies.anyOutdatedChanged(periodic), OUTDATED);
        return refused != null ? refused : outdated;
    }

    /** For the tick, outside its lock, when the session is over. */
    public void lookLastTime() {
        if (isPending() || copies.anyOutdatedChanged(false)) {
            cell.loop()
                    .outbox()
                    .log(
                            System.Logger.Level.WARNING,
                            cell.id()
                                    + ": A change to an object from data() is not saved, because the session has ended.");
        }
    }

    /** What the host has yet to be told. */
    public @Nullable Problem takeProblem() {
        return untold.getAndSet(null);
    }

    private boolean publish(Copies.Current<T> known, T value, long fingerprint) {
        synchronized (cell) {
            if (!cell.mayPublish() || !isCurrent(known)) {
                return false;
            }
            cell.change(status -> status.changed(value, Vector.empty()));
            copies.rebase(new Copies.Current<>(known.copy(), value, fingerprint));
        }

        cell.wake();
        return true;
    }

    @SuppressWarnings("ReferenceEquality") // Equality would compare whole profiles.
    private boolean isCurrent(Copies.@Nullable Current<T> known) {
        return copies.current() == known;
    }

    private @Nullable Problem reportIf(boolean found, Problem problem) {
        if (found) {
            untold.set(problem);
            cell.wake();
        }
        return found ? problem : null;
    }
}
