package dev.savetick.internal.model.session;

import dev.savetick.internal.model.Problem;
import dev.savetick.outcome.Reason;
import io.vavr.collection.List;
import io.vavr.collection.Vector;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the host wants of a session, as one immutable value.
 *
 * @param current the newest value; null until it is loaded
 * @param earlier the unsaved values before it, newest first, in case it is refused
 * @param sealed snapshots that must be saved exactly as they are, oldest first: trades and pins
 * @param traded the value after the last trade that is not sealed yet. Nothing later may be saved or dropped alone
 * @param saveThrough the change up to which a save was asked for
 * @param hints counts the requests to check the lock and the mailbox
 * @param leave why the session is ending, once it is
 */
public record Wants(
        @Nullable Snapshot current,
        List<Snapshot> earlier,
        Vector<Snapshot> sealed,
        @Nullable Snapshot traded,
        long saveThrough,
        int hints,
        @Nullable Problem leave) {
    public static final Wants OPEN = new Wants(null, List.empty(), Vector.empty(), null, -1, 0, null);

    /** More than a game makes between two autosaves with an update in every tick. */
    public static final int MAX_EARLIER = 128;

    public Wants holding(Snapshot snapshot) {
        return new Wants(snapshot, earlier, sealed, traded, saveThrough, hints, leave);
    }

    /** The current value becomes an earlier one. */
    Wants changedTo(Snapshot snapshot) {
        List<Snapshot> kept = (earlier.size() < MAX_EARLIER ? earlier : halved(earlier)).prepend(loaded());
        return new Wants(snapshot, kept, sealed, traded, saveThrough, hints, leave);
    }

    /** Makes room, given that the earlier values after that change are invalid. The one at it stays, and every second one before. */
    Wants validThrough(long change) {
        List<Snapshot> valid = earlier.dropWhile(it -> it.change() > change);
        return new Wants(
                current,
                halved(valid).prependAll(valid.take(1)).distinctBy(Snapshot::change),
                sealed,
                traded,
                saveThrough,
                hints,
                leave);
    }

    public Wants tradedTo(Snapshot snapshot) {
        Snapshot before = traded == null ? loaded() : Objects.requireNonNull(traded.beforeTrade());
        return new Wants(
                snapshot, changedTo(snapshot).earlier, sealed, snapshot.after(before), saveThrough, hints, leave);
    }

    public Wants sealing(Snapshot snapshot) {
        return new Wants(current, earlier, sealed.append(snapshot), null, saveThrough, hints, leave);
    }

    public Wants savingThrough(long change) {
        return new Wants(current, earlier, sealed, traded, change, hints, leave);
    }

    public Wants hinted() {
        return new Wants(current, earlier, sealed, traded, saveThrough, hints + 1, leave);
    }

    public Wants leaving(Problem why) {
        return new Wants(current, earlier, sealed, traded, saveThrough, hints, why);
    }

    /** Forgets the sealed and earlier snapshots that have been dealt with. */
    public Wants doneThrough(long change) {
        return new Wants(
                current,
                // The usual case is told without fetching an old snapshot from memory.
                current != null && current.change() == change
                        ? List.empty()
                        : earlier.takeWhile(it -> it.change() > change),
                sealed.isEmpty() ? sealed : sealed.filter(it -> it.change() > change),
                traded,
                saveThrough,
                hints,
                leave);
    }

    /** The values to fall back on, newest first: those after the first change and before the second. */
    public List<Snapshot> between(long savedChange, long change) {
        return earlier.filter(it -> it.change() > savedChange && it.change() < change);
    }

    public Snapshot loaded() {
        return Objects.requireNonNull(current, "the profile is not loaded");
    }

    public boolean trading() {
        return traded != null;
    }

    public boolean discards() {
        return leave != null && leave.reason() == Reason.DISCARDED;
    }

    /** Drops every second one, but never the oldest. */
    private static List<Snapshot> halved(List<Snapshot> all) {
        return all.grouped(2).map(List::last).toList();
    }
}
