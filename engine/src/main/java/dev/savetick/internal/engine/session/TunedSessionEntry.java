package dev.savetick.internal.engine.session;

import dev.savetick.internal.engine.cell.HostSession;
import dev.savetick.internal.engine.cell.SessionCell;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.Active;
import dev.savetick.internal.model.session.BodySave;
import dev.savetick.internal.model.session.Held;
import dev.savetick.internal.model.session.SessionState;
import dev.savetick.internal.model.session.SessionStatus;
import dev.savetick.internal.model.session.Snapshot;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What makes a busy tick cheap. A session behaves the same without any of it. */
final class TunedSessionEntry<T> extends SessionEntry<T> {
    /** Whether an autosave, a result or a trade's seal will step it, so that a further change needs no step of its own. */
    private boolean hasStepComing;

    TunedSessionEntry(
            Sessions sessions,
            ProfileId id,
            StoredType<T> storedType,
            OpenSettings options,
            Function<SessionCell<T>, @Nullable HostSession<T>> host) {
        super(sessions, id, storedType, options, host);
    }

    @Override
    protected long step(Moment moment) {
        long dueAt = super.step(moment);
        SessionState state = cell().state();
        hasStepComing = state instanceof Active active ? active.autosaveAt() != Moment.NEVER : state != null;
        return dueAt;
    }

    @Override
    protected boolean absorbsNudges() {
        return hasStepComing;
    }

    @Override
    protected void absorbNudge(long now) {
        noticeChange(now);
    }

    @Override
    protected long touch(boolean absorbing) {
        SessionStatus status = cell().status();
        Snapshot current = status.wants().current();
        SessionState state = absorbing ? null : cell().state();
        Held held = state == null ? null : state.held();
        return (current == null ? 0 : current.change())
                + (isBackground() ? 1 : 0)
                + (meter().coversFurtherChanges() ? 1 : 0)
                + (held == null
                        ? 0
                        : held.inbox().hintsSeen()
                                + status.progress().stored().change()
                                + terms().holder().session()
                                + (state instanceof BodySave save
                                                && save.attempt().isRunning()
                                        ? save.snapshot().change()
                                        : 0));
    }
}
