package dev.savetick.internal.engine.statistics;

import dev.savetick.Statistics.State;
import org.jspecify.annotations.Nullable;

/** One session's share of the {@link Meters}. For the ticking thread. */
public final class SessionMeter {
    private final Meters meters;
    private @Nullable State state;

    private long savingChange = -1;
    private UnsavedChanges.@Nullable Mark oldest;

    /** The first change that the save under way does not cover. */
    private UnsavedChanges.@Nullable Mark next;

    public SessionMeter(Meters meters) {
        this.meters = meters;
    }

    public void loaded(long startedAt, long now) {
        meters.loads.recordSince(startedAt, now);
    }

    /** A retry of the same change is the same save. */
    public void saving(long change) {
        if (change != savingChange) {
            savingChange = change;

            meters.unsaved.remove(next);
            next = null;
        }
    }

    /** {@code inPlaceOfNewer} says that a later value was refused, whose age then still counts. */
    public void saved(long startedAt, long now, boolean inPlaceOfNewer) {
        meters.saves.recordSince(startedAt, now);
        if (oldest != null) {
            meters.saveDelays.recordSince(oldest.since, now);
        }
        savingChange = -1;
        if (!inPlaceOfNewer) {
            dropOldest();
        }
    }

    /** The session's newest change is this one, and it is not durable. */
    public void unsaved(long change, long now) {
        if (oldest == null) {
            oldest = meters.unsaved.add(now);
        } else if (next == null && savingChange >= 0 && change > savingChange) {
            next = meters.unsaved.add(now);
        }
    }

    /** Whether {@link #unsaved} has nothing to learn from a further change, until a save begins or ends. */
    public boolean coversFurtherChanges() {
        return savingChange < 0 ? oldest != null : next != null;
    }

    public void enter(@Nullable State entered) {
        if (entered != state) {
            meters.count(state, -1);
            meters.count(entered, 1);
            state = entered;
        }
    }

    public void gone() {
        enter(null);
        while (oldest != null) {
            dropOldest();
        }
    }

    private void dropOldest() {
        meters.unsaved.remove(oldest);
        oldest = next;
        next = null;
    }
}
