package dev.savetick.internal.engine.session;

import static java.lang.System.Logger.Level.WARNING;

import dev.savetick.Event;
import dev.savetick.internal.engine.loop.EngineEvent;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.engine.loop.Outbox;
import dev.savetick.internal.jobs.profile.Remark;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.session.Notice;
import dev.savetick.internal.model.session.SessionResult;
import dev.savetick.internal.model.session.Snapshot;
import dev.savetick.internal.model.session.Wants;
import dev.savetick.outcome.Reason;
import io.vavr.collection.Vector;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns one session's notices into changes of its cell, events and ticket outcomes. */
final class Announcer<T> {
    private static final Set<Reason> FAILED_LOADS = Set.of(
            Reason.STORE_ERROR,
            Reason.TIMED_OUT,
            Reason.DAMAGED,
            Reason.INVALID,
            Reason.TOO_NEW,
            Reason.REFUSED,
            Reason.UNSAVABLE);

    private final Sessions sessions;
    private final SessionHandle<T> handle;
    /** Opened by the engine for an errand: it releases as soon as it is loaded, and the game never sees it. */
    private final boolean background;

    private @Nullable Wants abandonedLoad;
    private Notice.@Nullable Dropped dropped;
    private boolean endAnnounced;
    private boolean finished;

    Announcer(Sessions sessions, SessionHandle<T> handle, boolean background) {
        this.sessions = sessions;
        this.handle = handle;
        this.background = background;
    }

    /** Behind a throw-away profile, the record goes on giving up its load while the game plays. */
    Wants wants() {
        return abandonedLoad != null ? abandonedLoad : handle.cell.wants;
    }

    boolean isBackground() {
        return background;
    }

    boolean isFinished() {
        return finished;
    }

    boolean hasDropped() {
        return dropped != null;
    }

    void tell(Notice notice) {
        if (notice instanceof Notice.Saved saved) {
            catchUp();
            handle.cell.saved(saved.snapshot(), saved.header());
            handle.entry.meter.saved(sessions.loop().now());
            sessions.trades().saved(handle.cell, saved.snapshot());
            emit(new EngineEvent(Event.Kind.SAVED, handle, null, null, "Saved."));
        } else if (notice instanceof Notice.Opened opened) {
            handle.entry.meter.loaded(sessions.loop().now());
            open(opened.header(), opened.loaded());
        } else if (notice instanceof Notice.Delivered delivered) {
            MailDelivery.apply(sessions, handle, delivered.letters()).forEach(this::report);
        } else if (notice instanceof Notice.Refused refused) {
            refuse(refused.why());
        } else if (notice instanceof Notice.Unsavable unsavable) {
            boolean news = handle.cell.unsavable == null;
            handle.cell.unsavable(unsavable.snapshot(), unsavable.why());
            count(unsavable.why());
            warn(Event.Kind.SAVE_FAILED, unsavable.why(), null, news);
        } else if (notice instanceof Notice.Stalled stalled) {
            Problem why = new Problem(
                    Reason.STORE_ERROR,
                    "Not saved yet; the engine keeps trying. " + stalled.why().message());
            handle.cell.tell(waiters -> waiters.stalled(why));
        } else if (notice instanceof Notice.Dropped lost) {
            drop(lost);
        }
    }

    /** Announces what the host has done to the cell since the last step. */
    void catchUp() {
        // Read first: once it is set, the value no longer changes.
        Problem leave = handle.cell.wants.leave();
        handle.announceChange();
        if (leave != null && !endAnnounced) {
            endAnnounced = true;
            handle.opened().fail(leave);
            emit(EngineEvent.of(handle.cell.opened ? Event.Kind.ENDED : Event.Kind.REFUSED, handle, leave));
            outbox().later(handle.resources()::closeAll);
        }
    }

    /** The record is gone. */
    void finish() {
        catchUp();
        finished = true;
        SessionCell<T> cell = handle.cell;
        Problem leave = Objects.requireNonNull(cell.wants.leave());
        SessionCell.Unsavable unsavable = cell.unsavable;
        Problem why = dropped != null ? dropped.why() : unsavable != null ? unsavable.why() : leave;
        Landing landing = dropped == null ? Landing.NO : dropped.landing();
        cell.tell(waiters -> waiters.failAll(landing == Landing.NO ? cell.stored.change() : cell.savingChange, why));
        if (losesChanges()) {
            handle.released().fail(why, landing);
            if (!nextLoadRepeatsChanges()) {
                sessions.lostChanges(cell.id, why);
            }
        } else {
            handle.released().succeed(null);
        }
    }

    /** The engine has stopped. What is unsaved may be in flight, or in the recovery file. */
    void abort() {
        handle.cell.leave(LoopTicket.CLOSED, false);
        sessions.trades().abandon(handle, LoopTicket.CLOSED, Landing.UNKNOWN, true);
        handle.cell.tell(waiters -> waiters.failAll(Long.MAX_VALUE, LoopTicket.CLOSED));
        handle.released().fail(LoopTicket.CLOSED, Landing.UNKNOWN);
        catchUp();
        finished = true;
    }

    boolean losesChanges() {
        Problem leave = handle.cell.wants.leave();
        boolean discarded = leave != null && leave.reason() == Reason.DISCARDED;
        return handle.cell.hasUnsavedChanges() && !discarded && !handle.cell.throwAway;
    }

    /** A purchase's session only holds what its load made of the stored profile and its mail, which is still pending. */
    private boolean nextLoadRepeatsChanges() {
        return background && handle.cell.recipe.replacement() == null;
    }

    private void open(Header header, SessionResult.Loaded loaded) {
        long savedChange = header.head().exists() ? 0 : -1;
        start(loaded.snapshot(), new SessionCell.Stored(header, savedChange, loaded.stored()), null);
        loaded.remarks().forEach(remark -> report((Remark) remark));
        if (background) {
            // With no mail to apply it saves nothing, or a purchase would bring an erased key back as a new player.
            handle.cell.leave(loaded.snapshot().change() > 0 ? SessionHandle.RELEASED : SessionHandle.DISCARDED, true);
        }
    }

    private void start(Snapshot snapshot, SessionCell.Stored stored, @Nullable Problem failedLoad) {
        handle.cell.open(snapshot, stored);
        if (handle.cell.opened) {
            handle.cell.announced =
                    background ? null : handle.cell.recipe.type().cast(snapshot.value());
            handle.finishOpening();
            emit(
                    failedLoad == null
                            ? new EngineEvent(Event.Kind.OPENED, handle, null, null, "Opened.")
                            : new EngineEvent(
                                    Event.Kind.OPENED,
                                    handle,
                                    failedLoad.reason(),
                                    null,
                                    "Opened on a throw-away profile. " + failedLoad.message()));
        }
    }

    private void refuse(Problem why) {
        if (wants().leave() != null) {
            return;
        }
        count(why);
        if (why.reason() == Reason.DAMAGED) {
            warn(Event.Kind.DAMAGED, why, null, true);
        }
        if (handle.entry.choices.throwAway() && FAILED_LOADS.contains(why.reason())) {
            abandonedLoad = Wants.OPEN.leaving(why);
            handle.cell.throwAway = true;
            start(
                    new Snapshot(0, handle.cell.recipe.template(), Labels.NONE, Vector.empty(), null),
                    SessionCell.Stored.NOTHING,
                    why);
        } else {
            handle.cell.leave(why, false);
        }
    }

    private void drop(Notice.Dropped lost) {
        if (abandonedLoad != null || dropped != null) {
            return;
        }
        dropped = lost;
        if (lost.why().reason() != Reason.ERASED && lost.why().reason() != Reason.UNSAVABLE) {
            count(lost.why());
        }
        handle.cell.leave(lost.why(), false);
        sessions.trades().abandon(handle, lost.why(), lost.landing(), false);
        if (losesChanges()
                && !nextLoadRepeatsChanges()
                && lost.why().reason() != Reason.ERASED
                && lost.why().reason() != Reason.UNSAVABLE) {
            warn(
                    Event.Kind.SAVE_FAILED,
                    new Problem(
                            lost.why().reason(),
                            (lost.landing() == Landing.NO
                                            ? "Unsaved changes were lost. "
                                            : "The last save may have been lost. ")
                                    + lost.why().message()),
                    null,
                    true);
        }
    }

    private void report(Remark remark) {
        Event.Kind kind = switch (remark.kind()) {
            case MESSAGE_STUCK -> Event.Kind.MESSAGE_STUCK;
            case EDIT_REJECTED -> Event.Kind.EDIT_REJECTED;
            case DAMAGE_SKIPPED -> Event.Kind.DAMAGED;
        };
        count(remark.problem());
        warn(kind, remark.problem(), remark.letterId(), kind != Event.Kind.MESSAGE_STUCK);
    }

    /** Unlike other events, these are worth telling of a background session too. */
    private void warn(Event.Kind kind, Problem problem, @Nullable String letterId, boolean log) {
        Event event = background
                ? new EngineEvent(kind, null, problem.reason(), letterId, handle.id() + ": " + problem.message())
                : new EngineEvent(kind, handle, problem.reason(), letterId, problem.message());
        if (log) {
            outbox().emitAndLog(WARNING, event);
        } else {
            outbox().emit(event);
        }
    }

    private void emit(Event event) {
        if (!background) {
            outbox().emit(event);
        }
    }

    private void count(Problem error) {
        sessions.loop().meters().failed(error);
    }

    private Outbox outbox() {
        return sessions.loop().outbox();
    }
}
