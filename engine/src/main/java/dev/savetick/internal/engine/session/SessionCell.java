package dev.savetick.internal.engine.session;

import dev.savetick.SavetickException;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.jobs.profile.Recipe;
import dev.savetick.internal.model.Opaque;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.Snapshot;
import dev.savetick.internal.model.session.Wants;
import dev.savetick.outcome.Reason;
import io.vavr.collection.Vector;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What the host and the loop share about one session. Changes are made under this object's lock, and published as one
 * immutable {@link Wants}, so the loop steps and the game reads without taking it.
 */
final class SessionCell<T> {
    private static final int MAX_WAITERS = 1000;

    final ProfileId id;
    final Recipe<T> recipe;
    private final Sessions sessions;

    volatile Wants wants = Wants.OPEN;
    volatile Stored stored = Stored.NOTHING;
    volatile long savingChange = -1;
    volatile boolean opened;
    volatile boolean throwAway;
    volatile @Nullable UnaryOperator<T> lastUpdate;
    volatile @Nullable Unsavable unsavable;

    /** The value that the game was last told of; null if it is told nothing. For the ticking thread. */
    @Nullable
    T announced;

    /** Guarded by {@link Trades}. */
    @Nullable
    Bond bond;

    /** The sealed trades that this session has yet to commit. */
    volatile Vector<JointSave> joints = Vector.empty();

    private @Nullable SaveWaiters waiters;

    /** What is known to be in the store. */
    record Stored(Header header, long change, @Nullable Object value) {
        static final Stored NOTHING = new Stored(Header.ABSENT, -1, null);
    }

    record Unsavable(long change, Problem why) {}

    SessionCell(Sessions sessions, ProfileId id, Recipe<T> recipe) {
        this.sessions = sessions;
        this.id = id;
        this.recipe = recipe;
    }

    boolean isOpen() {
        return opened && wants.leave() == null;
    }

    T value() {
        return recipe.type().cast(wants.loaded().value());
    }

    boolean hasUnsavedChanges() {
        return opened && wants.loaded().change() > Math.max(stored.change, 0);
    }

    /** Null if the session is open. */
    @Nullable
    Problem whyNotOpen() {
        Problem leave = wants.leave();
        if (leave != null) {
            return new Problem(Reason.NOT_OPEN, "The session of " + id + " has ended. " + leave.message());
        }
        return opened ? null : new Problem(Reason.NOT_OPEN, "The session of " + id + " is still loading.");
    }

    /** Null if a save can be asked for. */
    @Nullable
    Problem whyNoSave() {
        if (isOpen() && throwAway) {
            return new Problem(Reason.THROW_AWAY, id + " is a throw-away profile, which is never saved.");
        }
        if (isOpen() && waiters != null && waiters.size() >= MAX_WAITERS) {
            return new Problem(Reason.FULL, MAX_WAITERS + " saves and gifts of " + id + " are waiting for the store.");
        }
        return whyNotOpen();
    }

    /** Null if the profile may give something away. */
    @Nullable
    Problem whyNoGiving() {
        Unsavable known = unsavable;
        Problem problem = whyNoSave();
        return problem != null || known == null ? problem : known.why;
    }

    /** The caller holds the lock. */
    T apply(UnaryOperator<T> function) {
        return nonNull(sessions.nesting().call(() -> function.apply(value())));
    }

    T nonNull(@Nullable T value) {
        if (value == null) {
            throw new SavetickException(
                    Reason.REFUSED, "An update function for " + id + " returned null. Nothing was changed.");
        }
        return recipe.type().cast(value);
    }

    /** The caller holds the lock. */
    void change(Object value, Labels labels, Vector<Opaque> riders) {
        wants = wants.holding(wants.loaded().changed(value, labels, riders));
    }

    /** The caller holds the lock. */
    T update(UnaryOperator<T> function) {
        T value = apply(function);
        if (value != wants.loaded().value()) {
            change(value, wants.loaded().labels(), Vector.empty());
        }
        return value;
    }

    /** Asks for a save of the current change. The caller holds the lock, and has checked {@link #whyNoSave}. */
    LoopTicket<Void> awaitSave(SaveWaiters.Kind kind) {
        LoopTicket<Void> fresh = new LoopTicket<>(sessions.loop());
        long change = wants.loaded().change();
        Unsavable known = unsavable;
        if (change <= stored.change) {
            fresh.succeed(null);
        } else if (known != null && known.change == change) {
            fresh.fail(known.why);
        } else {
            wants = wants.savingThrough(change);
            waiters = waiters == null ? new SaveWaiters() : waiters;
            return waiters.add(kind, change, savingChange, fresh);
        }
        return fresh;
    }

    synchronized void open(Snapshot snapshot, Stored inStore) {
        stored = inStore;
        // What a migration or mail changed is saved at once: a purchase may be waiting for it.
        wants = wants.holding(snapshot).savingThrough(snapshot.change() > 0 ? snapshot.change() : -1);
        opened = wants.leave() == null;
    }

    /** The first reason stands. {@code inOrder} says that a last save will follow. */
    synchronized void leave(Problem why, boolean inOrder) {
        if (wants.leave() != null) {
            return;
        }
        UnaryOperator<T> last = lastUpdate;
        if (inOrder && opened && last != null) {
            sessions.loop().outbox().guarded("The beforeRelease function of " + id, () -> update(last));
        }
        wants = wants.leaving(why);
    }

    synchronized void hint() {
        wants = wants.hinted();
    }

    synchronized void saved(Snapshot snapshot, Header header) {
        stored = new Stored(header, snapshot.change(), snapshot.value());
        unsavable = null;
        Snapshot current = wants.loaded();
        if (!wants.sealed().isEmpty() || !current.effects().isEmpty()) {
            wants = wants.unsealedThrough(snapshot.change()).holding(current.since(snapshot.change()));
        }
        tell(waiting -> waiting.saved(snapshot.change()));
    }

    synchronized void unsavable(Snapshot snapshot, Problem why) {
        unsavable = new Unsavable(snapshot.change(), why);
        wants = wants.unsealedThrough(snapshot.change());
        tell(waiting -> waiting.unsavable(snapshot.change(), stored.change, why));
    }

    synchronized void tell(Consumer<SaveWaiters> news) {
        if (waiters != null) {
            news.accept(waiters);
            waiters = waiters.size() == 0 ? null : waiters;
        }
    }
}
