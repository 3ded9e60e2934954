package dev.savetick.internal.model.session;

import dev.savetick.internal.model.Problem;
import dev.savetick.outcome.Reason;
import io.vavr.collection.Vector;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the host wants of a session, as one immutable value.
 *
 * @param current the newest value; null until it is loaded
 * @param sealed snapshots that must be saved exactly as they are, oldest first: trades and pins
 * @param trading {@code current} holds part of a trade that is not sealed yet, so it must not be saved or dropped alone
 * @param saveThrough the change up to which a save was asked for
 * @param hints counts the requests to check the lock and the mailbox
 * @param leave why the session is ending, once it is
 */
public record Wants(
        @Nullable Snapshot current,
        Vector<Snapshot> sealed,
        boolean trading,
        long saveThrough,
        int hints,
        @Nullable Problem leave) {
    public static final Wants OPEN = new Wants(null, Vector.empty(), false, -1, 0, null);

    public Wants holding(Snapshot snapshot) {
        return new Wants(snapshot, sealed, trading, saveThrough, hints, leave);
    }

    public Wants traded(Snapshot snapshot) {
        return new Wants(snapshot, sealed, true, saveThrough, hints, leave);
    }

    public Wants sealing(Snapshot snapshot) {
        return new Wants(current, sealed.append(snapshot), false, saveThrough, hints, leave);
    }

    public Wants savingThrough(long change) {
        return new Wants(current, sealed, trading, change, hints, leave);
    }

    public Wants hinted() {
        return new Wants(current, sealed, trading, saveThrough, hints + 1, leave);
    }

    public Wants leaving(Problem why) {
        return new Wants(current, sealed, trading, saveThrough, hints, why);
    }

    /** Forgets the sealed snapshots that have been dealt with. */
    public Wants unsealedThrough(long change) {
        return new Wants(current, sealed.filter(it -> it.change() > change), trading, saveThrough, hints, leave);
    }

    public Snapshot loaded() {
        return Objects.requireNonNull(current, "the profile is not loaded");
    }

    boolean discards() {
        return leave != null && leave.reason() == Reason.DISCARDED;
    }
}
