package dev.savetick.internal.engine.session;

import dev.savetick.Message;
import dev.savetick.Metadata;
import dev.savetick.Profile;
import dev.savetick.Profiles;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.internal.engine.ledger.Envelope;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.engine.profile.ProfileHandle;
import dev.savetick.internal.engine.profile.ProfileStore;
import dev.savetick.internal.jobs.history.Archive;
import dev.savetick.internal.jobs.profile.Recipe;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.Snapshot;
import dev.savetick.internal.model.session.Wants;
import dev.savetick.outcome.Reason;
import io.vavr.collection.Vector;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The host's side of a session. It only changes the cell and wakes the entry. */
public final class SessionHandle<T> implements Session<T> {
    static final Problem RELEASED = new Problem(Reason.RELEASED, "It was released.");

    private static final Problem CANCELLED = new Problem(Reason.CANCELLED, "The open was cancelled.");
    static final Problem DISCARDED = new Problem(Reason.DISCARDED, "It was released without saving.");

    final SessionCell<T> cell;
    final SessionEntry<T> entry;
    private final Sessions sessions;
    private final ProfileHandle<T> profile;

    /** Dropped once the open has succeeded, since an idle session does not need it. */
    private volatile @Nullable LoopTicket<Session<T>> opening;

    // For the same reason these are made when first asked for, under the entry's lock.
    private volatile @Nullable LoopTicket<Void> released;
    private volatile @Nullable SessionResources<T> resources;

    SessionHandle(
            Sessions sessions, ProfileHandle<T> profile, Recipe<T> recipe, OpenChoices choices, boolean background) {
        this.sessions = sessions;
        this.profile = profile;
        cell = new SessionCell<>(sessions, profile.id(), recipe);
        opening = new LoopTicket<>(sessions.loop());
        entry = new SessionEntry<>(sessions, this, choices, background);
    }

    public ProfileId id() {
        return cell.id;
    }

    @SuppressWarnings("unchecked") // The same store has the same type.
    public <V> Optional<Session<V>> as(Profiles<V> store) {
        return store.name().equals(cell.id.store())
                        && ((ProfileStore<V>) store).recipe().type() == cell.recipe.type()
                ? Optional.of((Session<V>) this)
                : Optional.empty();
    }

    /** Done when the record is gone, without asking for that. */
    public LoopTicket<Void> released() {
        synchronized (entry) {
            if (released == null) {
                released = new LoopTicket<>(sessions.loop());
            }
            return released;
        }
    }

    @Override
    public Profile<T> profile() {
        return profile;
    }

    @Override
    public LoopTicket<Session<T>> opened() {
        LoopTicket<Session<T>> ticket = opening;
        if (ticket == null) {
            ticket = new LoopTicket<>(sessions.loop());
            ticket.succeed(this);
        }
        return ticket;
    }

    @Override
    public boolean isOpen() {
        return cell.isOpen();
    }

    @Override
    public Optional<Reason> endReason() {
        return Optional.ofNullable(cell.wants.leave()).map(Problem::reason);
    }

    @Override
    public String status() {
        return new SessionStatus(sessions.loop(), entry).describe();
    }

    @Override
    public T data() {
        requireLoaded();
        return cell.value();
    }

    @Override
    public T update(UnaryOperator<T> function) {
        sessions.nesting().requireOutside();
        synchronized (cell) {
            requireOpen();
            return change(function);
        }
    }

    @Override
    public boolean tryUpdate(UnaryOperator<T> function) {
        sessions.nesting().requireOutside();
        synchronized (cell) {
            return cell.isOpen() && change(function) != null;
        }
    }

    @Override
    public LoopTicket<Void> save() {
        return locked(() -> {
            Problem problem = cell.whyNoSave();
            return problem != null
                    ? LoopTicket.failed(sessions.loop(), problem)
                    : cell.awaitSave(SaveWaiters.Kind.SAVE);
        });
    }

    @Override
    public Ticket<Void> pin(String label) {
        return sessions.trades().pin(this, Text.checkName("label", label, Archive.MAX_LABEL_BYTES));
    }

    @Override
    public Ticket<Void> gift(Profile<?> to, Message message, UnaryOperator<T> cost) {
        Problem problem = locked(() -> Optional.ofNullable(cell.whyNoGiving())).orElse(null);
        GiftErrand<T> errand = new GiftErrand<>(sessions, this, (ProfileHandle<?>) to, (Envelope) message, cost);
        return problem != null ? LoopTicket.failed(sessions.loop(), problem) : errand.start();
    }

    @Override
    public LoopTicket<Void> release() {
        return leave(RELEASED);
    }

    @Override
    public LoopTicket<Void> releaseWithoutSaving() {
        return leave(DISCARDED);
    }

    @Override
    public Optional<T> lastSaved() {
        return Optional.ofNullable(cell.stored.value()).map(cell.recipe.type()::cast);
    }

    @Override
    public boolean hasUnsavedChanges() {
        return cell.hasUnsavedChanges();
    }

    @Override
    public boolean isLockInDoubt() {
        return isOpen() && !cell.throwAway && sessions.loop().standing().isLockInDoubt();
    }

    @Override
    public boolean isThrowAway() {
        return cell.throwAway;
    }

    @Override
    public Metadata metadata() {
        requireLoaded();
        Header header = cell.stored.header();
        Header shown = header.withContent(header.head(), cell.wants.loaded().labels());
        LoopTicket<Void> gone = released;
        return new HeaderMetadata(gone == null || gone.isPending() ? shown : shown.committed(true));
    }

    @Override
    public void setTag(String name, String value) {
        Objects.requireNonNull(value, "value");
        relabel(labels -> labels.withTag(name, value));
    }

    @Override
    public void removeTag(String name) {
        Objects.requireNonNull(name, "name");
        relabel(labels -> labels.withTag(name, null));
    }

    @Override
    public void addUserId(String userId) {
        relabel(labels -> labels.withUserId(userId, true));
    }

    @Override
    public void removeUserId(String userId) {
        Objects.requireNonNull(userId, "userId");
        relabel(labels -> labels.withUserId(userId, false));
    }

    @Override
    public void beforeRelease(UnaryOperator<T> function) {
        cell.lastUpdate = Objects.requireNonNull(function, "function");
    }

    @Override
    public void onChange(BiConsumer<T, T> listener) {
        resources().onChange(Objects.requireNonNull(listener, "listener"));
    }

    @Override
    public void onEnd(Consumer<Reason> listener) {
        Objects.requireNonNull(listener, "listener");
        resources().add(() -> listener.accept(endReason().orElseThrow()));
    }

    @Override
    public SessionResources<T> resources() {
        synchronized (entry) {
            if (resources == null) {
                resources = new SessionResources<>(sessions.loop().outbox());
            }
            return resources;
        }
    }

    @Override
    public String toString() {
        return cell.id + ": " + status();
    }

    /** Runs under the cell's lock, and has the loop look at what changed. */
    @SuppressWarnings("ReferenceEquality") // Equality would compare whole profiles.
    <R> R locked(Supplier<R> action) {
        sessions.nesting().requireOutside();
        synchronized (cell) {
            Wants before = cell.wants;
            R result = action.get();
            if (cell.wants != before) {
                entry.wake();
            }
            return result;
        }
    }

    void finishOpening() {
        opened().succeed(this);
        opening = null;
    }

    /** On the ticking thread. Tells the game if the value has changed since it was last told. */
    void announceChange() {
        T before = cell.announced;
        if (before == null || before == cell.wants.loaded().value()) {
            return;
        }
        T after = cell.value();
        cell.announced = after;
        sessions.loop().outbox().emit(new ChangeEvent<>(this, before, after));
        SessionResources<T> made = resources;
        if (made != null) {
            made.changed(before, after);
        }
    }

    boolean belongsTo(Sessions owner) {
        return sessions == owner;
    }

    /** The caller holds the lock. */
    private T change(UnaryOperator<T> function) {
        T before = cell.value();
        T after = cell.update(function);
        if (after != before) {
            entry.nudge();
        }
        return after;
    }

    private LoopTicket<Void> leave(Problem why) {
        return locked(() -> {
            cell.leave(cell.opened ? why : CANCELLED, why.reason() == Reason.RELEASED);
            return released();
        });
    }

    private void relabel(UnaryOperator<Labels> change) {
        locked(() -> {
            requireOpen();
            Snapshot current = cell.wants.loaded();
            Labels labels = change.apply(current.labels());
            if (!labels.equals(current.labels())) {
                cell.change(current.value(), labels, Vector.empty());
            }
            return labels;
        });
    }

    private void requireLoaded() {
        Problem problem = cell.whyNotOpen();
        if (problem != null && !cell.opened) {
            throw LoopTicket.exception(problem);
        }
    }

    private void requireOpen() {
        Problem problem = cell.whyNotOpen();
        if (problem != null) {
            throw LoopTicket.exception(problem);
        }
    }
}
