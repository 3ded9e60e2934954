package dev.savetick.internal.engine.profile;

import dev.savetick.Binding;
import dev.savetick.Message;
import dev.savetick.Metadata;
import dev.savetick.Profile;
import dev.savetick.Profiles;
import dev.savetick.Resources;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Edit;
import dev.savetick.internal.engine.cell.HostSession;
import dev.savetick.internal.engine.cell.InPlaceChanges;
import dev.savetick.internal.engine.cell.Owner;
import dev.savetick.internal.engine.cell.SessionCell;
import dev.savetick.internal.engine.cell.SessionResources;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.engine.message.GiftErrand;
import dev.savetick.internal.engine.message.OutgoingMessage;
import dev.savetick.internal.jobs.feature.history.Archive;
import dev.savetick.internal.jobs.job.GameCode;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.session.LockMode;
import dev.savetick.internal.model.session.SessionStatus;
import dev.savetick.internal.model.session.Snapshot;
import dev.savetick.outcome.Reason;
import io.vavr.collection.Vector;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** The host's side of a session. It only reads and changes the cell. */
final class SessionHandle<T> implements HostSession<T> {
    private final ProfileHandle<T> profile;
    private final SessionCell<T> cell;
    private final LockMode mode;

    SessionHandle(ProfileHandle<T> profile, SessionCell<T> cell, LockMode mode) {
        this.mode = mode;
        this.profile = profile;
        this.cell = cell;
    }

    @Override
    public SessionCell<T> cell() {
        return cell;
    }

    @Override
    @SuppressWarnings("unchecked") // The same store has the same type.
    public <V> Optional<Session<V>> as(Profiles<V> store) {
        return store.name().equals(cell.id().store())
                        && ((ProfilesHandle<V>) store).storedType().type()
                                == cell.storedType().type()
                ? Optional.of((Session<V>) this)
                : Optional.empty();
    }

    @Override
    public Profile<T> profile() {
        return profile;
    }

    @Override
    public Ticket<Session<T>> opened() {
        return cell.opened(this);
    }

    @Override
    public boolean isOpen() {
        return cell.isOpenToCaller();
    }

    @Override
    public Optional<Reason> endReason() {
        return Optional.ofNullable(cell.endForCaller()).map(Problem::reason);
    }

    @Override
    public String status() {
        return new StatusLine(cell, mode).describe();
    }

    @Override
    public T data() {
        requireLoaded();
        return cell.shown(cell.value(), true);
    }

    @Override
    public T update(UnaryOperator<T> function) {
        T value = cell.update(Objects.requireNonNull(function, "function"));
        if (value == null) {
            throw LoopTicket.exception(cell.whyNotOpen());
        }
        return cell.shown(value, false);
    }

    @Override
    public T edit(Edit edit) {
        Objects.requireNonNull(edit, "edit");
        return update(value -> GameCode.call(
                Reason.INVALID,
                "The edit does not fit",
                () -> cell.storedType().codec().edit(value, edit)));
    }

    @Override
    public boolean tryUpdate(UnaryOperator<T> function) {
        return cell.update(Objects.requireNonNull(function, "function")) != null;
    }

    @Override
    public Ticket<Void> save() {
        return cell.save();
    }

    @Override
    public Ticket<Void> pin(String label) {
        return profile.store().sessions.trades().pin(cell, Text.checkName("label", label, Archive.MAX_LABEL_BYTES));
    }

    @Override
    public Ticket<Void> gift(Profile<?> to, Message message, UnaryOperator<T> cost) {
        return GiftErrand.start(cell, ((ProfileHandle<?>) to).mailbox(), (OutgoingMessage) message, cost);
    }

    @Override
    public Ticket<Void> release() {
        return cell.release(true);
    }

    @Override
    public Ticket<Void> releaseWithoutSaving() {
        return cell.release(false);
    }

    @Override
    public Optional<T> lastSaved() {
        return Optional.ofNullable(cell.status().progress().stored().value()).map(cell.storedType()::lend);
    }

    @Override
    public boolean hasUnsavedChanges() {
        InPlaceChanges<T> inPlace = cell.game().inPlace();
        return cell.status().hasUnsavedChanges() || (inPlace != null && inPlace.isPending());
    }

    @Override
    public boolean isLockInDoubt() {
        return isOpen() && !isThrowAway() && cell.loop().storeStatus().isLockInDoubt();
    }

    @Override
    public boolean isThrowAway() {
        return cell.status().isThrowAway();
    }

    @Override
    public Metadata metadata() {
        requireLoaded();
        SessionStatus status = cell.status();
        Header header = status.progress().stored().header();
        Header shown = header.withContent(header.head(), status.wants().loaded().labels());
        return new HeaderMetadata(cell.isReleased() ? shown.committed(true) : shown);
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
        cell.beforeRelease(Objects.requireNonNull(function, "function"));
    }

    @Override
    public Binding bind(UnaryOperator<T> copyIn, Consumer<T> copyOut) {
        return cell.bind(copyIn, copyOut, null);
    }

    @Override
    public Binding bind(UnaryOperator<T> copyIn, Consumer<T> copyOut, Executor executor, BooleanSupplier isOwner) {
        return cell.bind(copyIn, copyOut, new Owner(executor, isOwner));
    }

    @Override
    public boolean removeListener(Object listener) {
        boolean wasLastWord = cell.removeBeforeRelease(listener);
        return cell.resources().removeListener(listener) || wasLastWord;
    }

    @Override
    public void onChange(BiConsumer<T, T> listener) {
        cell.resources().onChange(Objects.requireNonNull(listener, "listener"));
    }

    @Override
    public void onEnd(Consumer<Reason> listener) {
        Objects.requireNonNull(listener, "listener");
        resources()
                .add(new SessionResources.EndListener(
                        listener, () -> endReason().orElseThrow()));
    }

    @Override
    public Resources resources() {
        return cell.resources();
    }

    @Override
    public String toString() {
        return cell.id() + ": " + status();
    }

    private void relabel(UnaryOperator<Labels> change) {
        cell.locked(() -> {
            cell.requireOpen();
            Snapshot current = cell.wants().loaded();
            Labels labels = change.apply(current.labels());
            if (!labels.equals(current.labels())) {
                cell.change(status -> status.changed(current.value(), labels, Vector.empty()));
            }
            return labels;
        });
    }

    private void requireLoaded() {
        SessionStatus status = cell.status();
        Problem problem = status.whyNotOpen();
        if (problem != null && !status.progress().opened()) {
            throw LoopTicket.exception(problem);
        }
    }
}
