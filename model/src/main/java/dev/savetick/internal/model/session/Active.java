package dev.savetick.internal.model.session;

import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Priority;

/**
 * The game has the profile, and no job runs.
 *
 * @param autosaveAt set when the first unsaved change is seen, or by an autosave, which expects another
 * @param messagesFirst alternates with saving, so that neither a busy saver or trader nor a busy mailbox starves the other
 */
public record Active(Held held, long autosaveAt, boolean messagesFirst) implements SessionState {
    static Active resting(Held held) {
        return new Active(held, Moment.NEVER, true);
    }

    @Override
    public Step step(Input in) {
        Wants wants = in.wants();
        Snapshot current = wants.loaded();
        boolean hinted = wants.hints() != held.inbox().hintsSeen();
        long messagesAt =
                hinted && in.blockedBy() == null ? held.inbox().attempt().dueAt() : Moment.NEVER;
        if (messagesFirst && messagesAt <= in.now() && !in.leaving()) {
            return MessageLoad.start(held, autosaveAt, in);
        }
        for (int at = 0; at < wants.sealed().size(); at++) {
            Snapshot sealed = wants.sealed().get(at);
            if (held.needs(sealed)) {
                return save(sealed, Priority.REQUESTED);
            }
        }
        if (wants.trading()) {
            return Step.until(this, messagesFirst && !in.leaving() ? messagesAt : Moment.NEVER);
        }
        if (in.leaving()) {
            boolean saves = held.needs(current) && !wants.discards() && !held.givenUp();
            return saves ? save(current, Priority.RELEASE) : Step.to(Release.unlockOnly(held));
        }
        if (in.now() >= autosaveAt && !held.needs(current)) {
            return Step.to(new Active(held, Moment.NEVER, messagesFirst));
        }
        boolean asked = wants.saveThrough() > held.savedChange() && held.needs(current);
        boolean saveDue = asked || in.now() >= autosaveAt;
        if (messagesAt <= in.now() && !saveDue) {
            return MessageLoad.start(held, autosaveAt, in);
        }
        if (saveDue) {
            return save(current, asked ? Priority.REQUESTED : Priority.AUTOSAVE);
        }
        // An untouched template (change 0) is not worth an autosave.
        if (autosaveAt == Moment.NEVER && current.change() > 0 && held.needs(current)) {
            long slot = in.terms().nextAutosave(in.now());
            return Step.until(new Active(held, slot, messagesFirst), Math.min(slot, messagesAt));
        }
        return Step.until(this, Math.min(autosaveAt, messagesAt));
    }

    private Step save(Snapshot snapshot, Priority priority) {
        return Step.to(new BodySave(held, snapshot.since(held.savedChange()), priority, Attempt.FIRST));
    }
}
