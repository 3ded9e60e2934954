package dev.savetick.internal.engine.session;

import static java.lang.System.Logger.Level.WARNING;

import dev.savetick.Event;
import dev.savetick.internal.engine.cell.Bindings;
import dev.savetick.internal.engine.cell.HostSession;
import dev.savetick.internal.engine.cell.InPlaceChanges;
import dev.savetick.internal.engine.cell.SessionCell;
import dev.savetick.internal.engine.loop.EngineEvent;
import dev.savetick.internal.engine.loop.Outbox;
import dev.savetick.internal.jobs.feature.profile.Warning;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.session.Progress;
import dev.savetick.outcome.Reason;
import org.jspecify.annotations.Nullable;

/** Tells the game what has become of one session. For the ticking thread. */
final class SessionEvents<T> {
    private final SessionCell<T> cell;

    /** Null for a background session, of which the game hears only warnings. */
    private final @Nullable HostSession<T> session;

    private boolean toldEnd;
    private boolean loggedMirror;
    private boolean loggedCopy;

    SessionEvents(SessionCell<T> cell, @Nullable HostSession<T> session) {
        this.cell = cell;
        this.session = session;
    }

    @Nullable
    HostSession<T> session() {
        return session;
    }

    /** Unless the session was left while it loaded. */
    void opened(Object value) {
        Progress progress = cell.status().progress();
        Problem failedLoad = progress.failedLoad();
        if (progress.opened()) {
            cell.setTold(cell.storedType().type().cast(value));
            cell.finishOpening(session);
            emit(
                    Event.Kind.OPENED,
                    failedLoad == null ? null : failedLoad.reason(),
                    failedLoad == null ? "Opened." : "Opened on a throw-away profile. " + failedLoad.message());
        }
    }

    void saved() {
        emit(Event.Kind.SAVED, null, "Saved.");
    }

    /** Tells what the host has done to the cell since the last look. */
    void catchUp() {
        // Read first: once it is set, the value no longer changes.
        Problem leave = cell.wants().leave();
        changed();
        InPlaceChanges<T> changes = cell.game().inPlace();
        Problem inPlace = changes == null ? null : changes.takeProblem();
        if (inPlace != null) {
            cell.loop().meters().failed(inPlace);
            warn(Event.Kind.SAVE_FAILED, inPlace, null, !loggedCopy);
            loggedCopy = true;
        }
        Bindings<T> bindings = cell.game().bindings();
        Problem bound = bindings == null ? null : bindings.takeProblem();
        if (bound != null) {
            warn(
                    bound.reason() == Reason.UNSAVABLE ? Event.Kind.SAVE_FAILED : Event.Kind.CALLBACK_FAILED,
                    bound,
                    null,
                    !loggedCopy);
            cell.loop().meters().failed(bound);
            loggedCopy = true;
        }
        if (leave != null && !toldEnd) {
            toldEnd = true;
            cell.opened(session).fail(leave);
            Problem lastWord = cell.lastWordFailed();
            if (lastWord != null) {
                warn(Event.Kind.CALLBACK_FAILED, lastWord, null, lastWord.reason() == Reason.TIMED_OUT);
            }
            emit(
                    cell.status().progress().opened() ? Event.Kind.ENDED : Event.Kind.REFUSED,
                    leave.reason(),
                    leave.message());
            outbox().later(cell.resources()::closeAll);
        }
    }

    void changed() {
        T before = cell.told();
        if (session != null && before != null && before != cell.wants().loaded().value()) {
            T after = cell.value();
            cell.setTold(after);
            outbox().emit(new SessionEvent<>(
                    Event.Kind.CHANGED,
                    session,
                    null,
                    null,
                    "Changed.",
                    new SessionEvent.Values<>(cell.storedType(), before, after)));
            cell.tellListeners(before, after);
        }
    }

    void warning(Warning warning) {
        Event.Kind kind = switch (warning.kind()) {
            case MESSAGE_STUCK -> Event.Kind.MESSAGE_STUCK;
            case EDIT_REJECTED -> Event.Kind.EDIT_REJECTED;
            case DAMAGE_SKIPPED -> Event.Kind.DAMAGED;
            case MIRROR_SKIPPED -> Event.Kind.CALLBACK_FAILED;
            case RENAME_SUSPECTED, TYPE_DIFFERS, UNKNOWN_DROPPED -> Event.Kind.TYPE_DIFFERS;
        };
        if (kind == Event.Kind.TYPE_DIFFERS) {
            boolean isNew = outbox().isNew(cell.id().store() + warning.problem().message());
            if (isNew || warning.kind() != Warning.Kind.RENAME_SUSPECTED) {
                warn(kind, warning.problem(), warning.messageId(), isNew);
            }
            return;
        }
        cell.loop().meters().failed(warning.problem());
        boolean repeats = kind == Event.Kind.CALLBACK_FAILED && loggedMirror;
        loggedMirror |= kind == Event.Kind.CALLBACK_FAILED;
        warn(kind, warning.problem(), warning.messageId(), kind != Event.Kind.MESSAGE_STUCK && !repeats);
    }

    void warn(Event.Kind kind, Problem problem, @Nullable String messageId, boolean log) {
        Event event = session == null
                ? new EngineEvent(kind, problem.reason(), messageId, cell.id() + ": " + problem.message())
                : new SessionEvent<>(kind, session, problem.reason(), messageId, problem.message(), null);
        if (log) {
            outbox().emitAndLog(WARNING, event);
        } else {
            outbox().emit(event);
        }
    }

    private void emit(Event.Kind kind, @Nullable Reason reason, String detail) {
        if (session != null) {
            outbox().emit(new SessionEvent<>(kind, session, reason, null, detail, null));
        }
    }

    private Outbox outbox() {
        return cell.loop().outbox();
    }
}
