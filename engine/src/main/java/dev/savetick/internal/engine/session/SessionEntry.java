package dev.savetick.internal.engine.session;

import dev.savetick.internal.engine.loop.Dispatcher;
import dev.savetick.internal.engine.loop.Entry;
import dev.savetick.internal.engine.statistics.SessionMeter;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.session.Active;
import dev.savetick.internal.model.session.BodySave;
import dev.savetick.internal.model.session.HeaderLoad;
import dev.savetick.internal.model.session.Held;
import dev.savetick.internal.model.session.Input;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.internal.model.session.SessionState;
import dev.savetick.internal.model.session.Snapshot;
import dev.savetick.internal.model.session.Step;
import dev.savetick.internal.model.session.Terms;
import dev.savetick.outcome.Reason;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The loop's side of a session: it feeds the state its input, and carries out what the step decided. */
public final class SessionEntry<T> extends Entry {
    private static final Problem QUEUED =
            new Problem(Reason.LOCKED, "Another session on this server holds the profile.");

    final SessionHandle<T> handle;
    final OpenChoices choices;
    final Announcer<T> announcer;
    final SessionMeter meter;
    private final Sessions sessions;
    private volatile @Nullable SessionState state = HeaderLoad.START;
    private @Nullable Terms terms;

    /** The state in which the save under way began. */
    private @Nullable BodySave saving;

    /** The next open of the same key on this engine, which waits for this one to finish. */
    @Nullable
    SessionEntry<?> successor;

    /** Whether an autosave, a result or a trade's seal will step it, so that a further change needs no step of its own. */
    private boolean stepsAnyway;

    /** A copy of {@link SessionMeter#coversFurtherChanges}, which spares most changes a read of the meter. */
    private boolean metered;

    volatile boolean queued;
    int tablePosition = -1;

    SessionEntry(Sessions sessions, SessionHandle<T> handle, OpenChoices choices, boolean background) {
        super(sessions.loop().agenda());
        this.sessions = sessions;
        this.handle = handle;
        this.choices = choices;
        meter = new SessionMeter(sessions.loop().meters());
        announcer = new Announcer<>(sessions, handle, background);
    }

    public SessionHandle<T> handle() {
        return handle;
    }

    /** Any thread. Null once the record is gone. */
    public @Nullable SessionState state() {
        return state;
    }

    public Terms terms() {
        return Objects.requireNonNull(terms);
    }

    public Input input(Moment moment) {
        return new Input(
                terms(), announcer.wants(), moment, sessions.loop().standing().contact(), blockedBy());
    }

    @Nullable
    Problem blockedBy() {
        return queued ? QUEUED : sessions.loop().standing().notReady();
    }

    @Nullable
    BodySave saving() {
        return saving;
    }

    /** Ends the session in order, from the loop. */
    void leave(Problem why) {
        handle.cell.leave(why, true);
        wake();
    }

    /** On the caller's thread, before the loop or the host has seen the session. */
    void refuseAtOnce(Problem why) {
        state = null;
        handle.cell.leave(why, false);
        handle.opened().fail(why);
        handle.released().succeed(null);
        handle.resources().closeAll();
    }

    void hint() {
        handle.cell.hint();
        wake();
    }

    @Override
    protected long step(Moment moment) {
        if (announcer.isFinished()) {
            return Moment.NEVER;
        }
        if (terms == null) {
            terms = sessions.termsFor(this, moment);
            meter.loading(moment.now());
            sessions.admit(this);
        }
        SessionState current = state;
        long dueAt = current == null ? Moment.NEVER : advance(current, moment);
        stepsAnyway = state instanceof Active active ? active.autosaveAt() != Moment.NEVER : state != null;
        announcer.catchUp();
        measure(moment.now());
        if (state == null && handle.cell.wants.leave() != null) {
            announcer.finish();
            meter.gone();
            sessions.remove(this);
        } else if (handle.cell.wants.leave() != null) {
            sessions.loop().dispatcher().hurryRelease(this);
        }
        return dueAt;
    }

    @Override
    protected boolean absorbsNudges() {
        return stepsAnyway;
    }

    @Override
    protected void absorbNudge(long now) {
        handle.announceChange();
        if (!metered) {
            measure(now);
        }
    }

    @Override
    protected long touch(boolean absorbing) {
        Snapshot current = handle.cell.wants.current();
        return (current == null ? 0 : current.change())
                + (absorbing && metered ? 0 : handle.cell.stored.change() + meter.startedAt())
                + (absorbing ? 0 : touchRecord());
    }

    @Override
    protected void abort() {
        if (!announcer.isFinished()) {
            state = null;
            announcer.abort();
            meter.gone();
        }
    }

    private long advance(SessionState current, Moment moment) {
        if (current instanceof Active && handle.cell.wants.trading()) {
            sessions.trades().sealIfReady(handle);
        }
        Step step = sessions.loop().environment().transitions().apply(current, input(moment));
        if (step.next() != current) {
            // Most steps leave the state as it is, and a volatile write is dear.
            state = step.next();
        }
        if (step.next() instanceof BodySave save) {
            saving = save;
            handle.cell.savingChange = save.snapshot().change();
            meter.saving(save.snapshot().change(), moment.now());
        } else if (step.next() instanceof Active) {
            saving = null;
        }
        if (step.job() != null) {
            start(step.job(), moment);
        }
        for (int at = 0; at < step.notices().size(); at++) {
            announcer.tell(step.notices().get(at));
        }
        return step.dueAt();
    }

    private long touchRecord() {
        SessionState current = state;
        Held held = current == null ? null : current.held();
        return (announcer.isFinished() ? 1 : 0)
                + (held == null ? 0 : held.inbox().hintsSeen())
                + (terms == null ? 0 : terms.holder().session());
    }

    private void measure(long now) {
        meter.enter(SessionStatus.classify(this));
        if (handle.cell.hasUnsavedChanges() && !handle.cell.throwAway) {
            meter.unsaved(handle.cell.wants.loaded().change(), now);
        }
        metered = meter.coversFurtherChanges();
    }

    private void start(SessionJob job, Moment moment) {
        Snapshot.Joint joint = job instanceof SessionJob.Commit commit ? commit.joint() : null;
        if (joint == null) {
            sessions.loop().run(this, job, moment);
        } else {
            Trades.find(handle.cell, joint)
                    .arrive(new Dispatcher.Request(this, sessions.loop().order(job, moment)));
        }
    }
}
