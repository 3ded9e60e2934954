package dev.savetick.internal.model.session;

import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.profile.Labels;
import io.vavr.collection.Vector;
import org.jspecify.annotations.Nullable;

/**
 * A profile at one moment.
 *
 * @param change counts the changes made in this session
 * @param effects what must be written together with those changes
 * @param trade set if other profiles must be written together with this one
 * @param beforeTrade what can still be saved if that trade is lost
 */
public record Snapshot(
        long change,
        Object value,
        Labels labels,
        Vector<NumberedEffect> effects,
        @Nullable SealedTrade trade,
        @Nullable Snapshot beforeTrade) {
    public Snapshot(
            long change, Object value, Labels labels, Vector<NumberedEffect> effects, @Nullable SealedTrade trade) {
        this(change, value, labels, effects, trade, null);
    }
    /** A message's outcome, a gift or a pin, made by the change with this number. */
    public record NumberedEffect(long change, JobData effect) {}

    /** One atomic write for the snapshots of {@code size} sessions. */
    public record SealedTrade(long id, int size) {}

    public Snapshot changed(Object newValue, Labels newLabels, Vector<JobData> newEffects) {
        Vector<NumberedEffect> all = newEffects.isEmpty()
                ? effects
                : effects.appendAll(newEffects.map(it -> new NumberedEffect(change + 1, it)));
        return new Snapshot(change + 1, newValue, newLabels, all, null);
    }

    public Snapshot joined(SealedTrade with) {
        return new Snapshot(change, value, labels, effects, with, beforeTrade);
    }

    Snapshot after(Snapshot untraded) {
        return new Snapshot(change, value, labels, effects, trade, untraded);
    }

    /** Without the effects that are already stored. */
    public Snapshot since(long savedChange) {
        Vector<NumberedEffect> unsaved =
                effects.isEmpty() ? effects : effects.filter(effect -> effect.change > savedChange);
        return unsaved.size() == effects.size()
                ? this
                : new Snapshot(change, value, labels, unsaved, trade, beforeTrade);
    }
}
