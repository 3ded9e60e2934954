package dev.savetick.internal.engine.session;

import dev.savetick.Event;
import dev.savetick.Statistics;
import dev.savetick.internal.engine.cell.HostSession;
import dev.savetick.internal.engine.cell.InPlaceChanges;
import dev.savetick.internal.engine.cell.SessionCell;
import dev.savetick.internal.engine.loop.Dispatcher;
import dev.savetick.internal.engine.loop.Entry;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.engine.message.MessageDelivery;
import dev.savetick.internal.engine.message.ParkedGiftsErrand;
import dev.savetick.internal.engine.statistics.SessionMeter;
import dev.savetick.internal.jobs.feature.message.AppliedMessages;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.feature.profile.Warning;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.Active;
import dev.savetick.internal.model.session.BodyLoad;
import dev.savetick.internal.model.session.BodySave;
import dev.savetick.internal.model.session.HeaderLoad;
import dev.savetick.internal.model.session.HeaderSave;
import dev.savetick.internal.model.session.Input;
import dev.savetick.internal.model.session.LockMode;
import dev.savetick.internal.model.session.Notice;
import dev.savetick.internal.model.session.Progress;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.internal.model.session.SessionState;
import dev.savetick.internal.model.session.SessionStatus;
import dev.savetick.internal.model.session.Step;
import dev.savetick.internal.model.session.Terms;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The tick's side of a session. It gives the state what the cell holds, starts the job that the step asks for, and turns
 * the step's notices into changes of the cell and into events.
 */
public class SessionEntry<T> extends Entry {
    private static final Problem DELIVERING =
            new Problem(Reason.LOCKED, "The last messages, or the game's state, have yet to be applied.");
    private final Sessions sessions;
    private final OpenSettings options;
    private final SessionCell<T> cell;
    private final SessionEvents<T> events;
    private final SessionMeter meter;
    private @Nullable Terms terms;

    /** The state in which the save under way began. */
    private @Nullable BodySave saving;

    private @Nullable MessageDelivery delivery;
    private @Nullable Ending ending;
    private @Nullable GameWatch watch;
    private boolean finished;

    // Its place in the table, for Sessions.
    @Nullable
    SessionEntry<?> successor;

    int tablePosition = -1;

    /** On the caller's thread. {@code host} gives null for a background session. */
    SessionEntry(
            Sessions sessions,
            ProfileId id,
            StoredType<T> storedType,
            OpenSettings options,
            Function<SessionCell<T>, @Nullable HostSession<T>> host) {
        super(sessions.loop().agenda());
        this.sessions = sessions;
        this.options = options;
        cell = new SessionCell<>(sessions.loop(), this, id, storedType);
        events = new SessionEvents<>(cell, host.apply(cell));
        meter = new SessionMeter(sessions.loop().meters());
    }

    /** Any thread. */
    public SessionCell<T> cell() {
        return cell;
    }

    /** Any thread. Null if the engine opened it for an errand: it then releases as soon as it is loaded. */
    public @Nullable HostSession<T> session() {
        return events.session();
    }

    public Terms terms() {
        return Objects.requireNonNull(terms);
    }

    public Input input(Moment moment) {

        Problem waitsFor = cell.state() instanceof HeaderLoad
                ? (cell.blockedBy() != null ? cell.blockedBy() : heldUpBy())
                : delivery != null || (watch != null && watch.holdsMessagesBack() && cell.state() instanceof Active)
                        ? DELIVERING
                        : cell.state() instanceof BodyLoad ? heldUpBy() : null;
        return new Input(
                terms(),
                cell.status().wantsOfState(),
                moment,
                sessions.loop().storeStatus().contact(),
                waitsFor);
    }

    boolean isBackground() {
        return session() == null;
    }

    SessionMeter meter() {
        return meter;
    }

    LockMode mode() {
        return options.mode();
    }

    @Nullable
    public BodySave saving() {
        return saving;
    }

    /** Ends the session in order. */
    void leave(Problem why) {
        cell.leave(why, true);
        wake();
    }

    void hint() {
        cell.change(SessionStatus::hinted);
        wake();
    }

    /** On the caller's thread, before the loop or the host has seen the session. */
    void refuseAtOnce(Problem why) {
        cell.setState(null);
        cell.leave(why, false);
        cell.opened(null).fail(why);
        cell.released().succeed(null);
        cell.resources().closeAll();
    }

    @Override
    protected long step(Moment moment) {
        if (finished) {
            return Moment.NEVER;
        }
        if (terms == null) {
            terms = sessions.termsFor(cell, options, moment);
            cell.change(status -> status.loading(moment.now()));
            sessions.admit(this);
        }
        long endingDueAt = Moment.NEVER;
        if (cell.isEnding()) {
            ending = ending != null ? ending : new Ending(cell, moment.now());
            endingDueAt = ending.advance(moment.now());
        }
        deliver();
        SessionState state = cell.state();
        long dueAt = Math.min(endingDueAt, state == null ? Moment.NEVER : advance(state, moment));
        if (cell.game().exists()) {
            watch = watch != null ? watch : new GameWatch(cell);
            dueAt = Math.min(dueAt, watch.advance(moment.now(), terms));
        }
        events.catchUp();
        measure(moment.now());
        if (cell.wants().leave() != null && cell.state() == null) {
            finish();
        } else if (cell.wants().leave() != null) {
            sessions.loop().dispatcher().hurryRelease(this);
        }
        return dueAt;
    }

    /** The engine has stopped. What is unsaved may be in flight, or in the recovery file. */
    @Override
    protected void abort() {
        if (!finished) {
            cell.setState(null);
            cell.leave(LoopTicket.CLOSED, false);
            sessions.trades().abandon(cell, LoopTicket.CLOSED, Landing.UNKNOWN, true);
            cell.settle(same -> same, tickets -> tickets.ended(Long.MAX_VALUE, LoopTicket.CLOSED));
            cell.released().fail(LoopTicket.CLOSED, Landing.UNKNOWN);
            events.catchUp();
            finished = true;
            meter.gone();
        }
    }

    /** Tells the game and the meter of a change to the value, which is all that one needs when a save is to come. */
    final void noticeChange(long now) {
        events.changed();
        if (!meter.coversFurtherChanges()) {
            measure(now);
        }
    }

    private void deliver() {
        List<Warning> warnings = delivery == null ? null : delivery.advance();
        if (warnings != null) {
            delivery = null;
            warnings.forEach(events::warning);
        }
    }

    private long advance(SessionState state, Moment moment) {
        if (state instanceof Active && cell.wants().trading()) {
            sessions.trades().sealIfReady(cell);
        }
        Step step = sessions.loop().environment().transitions().apply(state, input(moment));
        if (step.next() != state) {
            cell.setState(step.next());
        }
        if (step.next() instanceof BodySave save) {
            saving = save;
            cell.change(status -> status.saving(save.snapshot().change(), moment.now()));
            meter.saving(save.snapshot().change());
        } else if (step.next() instanceof Active) {
            saving = null;
        }
        if (step.job() instanceof SessionJob.Commit commit && commit.trade() != null) {
            sessions.trades()
                    .commit(
                            cell,
                            commit.trade(),
                            new Dispatcher.Request(this, sessions.loop().order(commit, moment)));
        } else if (step.job() != null) {
            sessions.loop().run(this, step.job(), moment);
        }
        for (int at = 0; at < step.notices().size(); at++) {
            follow(step.notices().get(at), moment.now());
        }
        return step.dueAt();
    }

    private void follow(Notice notice, long now) {
        if (notice instanceof Notice.Saved saved) {
            events.catchUp();
            cell.settle(
                    status -> status.saved(saved),
                    tickets -> tickets.saved(saved.snapshot().change()));
            meter.saved(
                    cell.status().progress().busySince(),
                    now,
                    cell.status().progress().unsavable() != null);
            sessions.trades().saved(cell, saved.snapshot());
            ParkedGiftsErrand.startFor(sessions.operations(), saved.snapshot());
            events.saved();
        } else if (notice instanceof Notice.Opened opened) {
            open(opened, now);
        } else if (notice instanceof Notice.Delivered delivered) {
            delivery = new MessageDelivery(sessions.operations(), cell, (AppliedMessages) delivered.messages());
            deliver();
        } else if (notice instanceof Notice.MessagesStuck stuck) {
            String why = "Its messages stay pending until the next load. "
                    + stuck.why().message();
            sessions.loop().meters().failed(stuck.why());
            events.warn(Event.Kind.MESSAGE_STUCK, new Problem(stuck.why().reason(), why), null, true);
        } else if (notice instanceof Notice.Warned warned) {
            warned.warnings().forEach(warning -> events.warning((Warning) warning));
        } else if (notice instanceof Notice.Refused refused) {
            refuse(refused.why());
        } else if (notice instanceof Notice.Unsavable unsavable) {
            Progress before = cell.status().progress();
            cell.settle(status -> status.unsavable(unsavable), tickets -> tickets.unsavable(unsavable));
            sessions.loop().meters().failed(unsavable.why());
            events.warn(
                    Event.Kind.SAVE_FAILED,
                    unsavable.why(),
                    null,
                    before.unsavable() == null || !cell.status().isOpen());
        } else if (notice instanceof Notice.Stalled stalled) {
            cell.settle(same -> same, tickets -> tickets.stalled(stalled.why()));
        } else if (notice instanceof Notice.Dropped dropped) {
            drop(dropped);
        }
    }

    private void open(Notice.Opened opened, long now) {
        meter.loaded(cell.status().progress().busySince(), now);
        cell.change(status -> status.opened(opened));
        events.opened(opened.loaded().snapshot().value());
        opened.loaded().warnings().forEach(warning -> events.warning((Warning) warning));
        if (isBackground()) {
            // With no message to apply it saves nothing, or a purchase would bring an erased key back as a new player.
            cell.leave(
                    opened.loaded().snapshot().change() > 0 ? SessionStatus.RELEASED : SessionStatus.DISCARDED, true);
        }
    }

    private void refuse(Problem why) {
        if (cell.status().wantsOfState().leave() != null) {
            return;
        }
        sessions.loop().meters().failed(why);
        if (why.reason() == Reason.DAMAGED) {
            events.warn(Event.Kind.DAMAGED, why, null, true);
        }
        if (options.throwAway() && SessionStatus.isFailedLoad(why)) {
            T template = cell.storedType().template();
            cell.change(status -> status.throwAway(template, why));
            events.opened(template);
        } else {
            cell.leave(why, false);
        }
    }

    private void drop(Notice.Dropped dropped) {
        if (cell.status().isThrowAway()) {
            return;
        }
        boolean again = cell.status().progress().dropped() != null;
        Problem why = dropped.why();
        cell.change(status -> status.dropped(dropped));
        if (again) {
            return;
        }
        sessions.trades().abandon(cell, why, dropped.landing(), false);
        // An erasure is meant to lose them, and the game has been told of a value that cannot be saved.
        if (why.reason() != Reason.ERASED && why.reason() != Reason.UNSAVABLE) {
            sessions.loop().meters().failed(why);
            if (losesChangesForGood()) {
                String what = dropped.landing() == Landing.NO
                        ? dropped.kept() == null
                                ? "Unsaved changes were lost. "
                                : "The changes from a trade onwards were lost. "
                        : "The last save may have been lost. ";
                Problem lost = new Problem(why.reason(), what + why.message());
                events.warn(Event.Kind.SAVE_FAILED, lost, null, true);
            }
        }
    }

    private void finish() {
        events.catchUp();
        finished = true;
        SessionStatus status = cell.status();
        Problem why = status.whyUnsaved();
        cell.settle(same -> same, tickets -> tickets.ended(status.progress().maybeStored(), why));
        cell.released()
                .end(
                        status.losesChanges() ? why : cell.lastCopyLost(),
                        status.losesChanges() ? status.progress().landing() : Landing.UNKNOWN);
        meter.gone();
        InPlaceChanges<T> changes = cell.game().inPlace();
        if (changes != null && !status.wants().discards() && !status.isThrowAway()) {
            sessions.loop().outbox().later(changes::lookLastTime);
        }
        sessions.remove(this, losesChangesForGood() ? why : cell.lastCopyLost());
    }

    /** A purchase's session only holds what its load made of the stored profile and its messages, which are still pending. */
    private boolean losesChangesForGood() {
        return cell.status().losesChanges()
                && !(isBackground() && cell.storedType().replacement() == null);
    }

    private void measure(long now) {
        SessionStatus status = cell.status();
        meter.enter(phase(status, cell.state()));
        if (status.hasUnsavedChanges() && !status.isThrowAway()) {
            meter.unsaved(status.wants().loaded().change(), now);
        }
    }

    private Statistics.State phase(SessionStatus status, @Nullable SessionState state) {
        if (status.wants().leave() != null) {
            return Statistics.State.RELEASING;
        } else if (status.isOpen()) {
            return state instanceof BodySave || state instanceof HeaderSave
                    ? Statistics.State.SAVING
                    : Statistics.State.OPEN;
        }
        boolean held = cell.isQueued() || (state instanceof HeaderLoad load && load.waiting() != null);
        return held ? Statistics.State.WAITING : Statistics.State.LOADING;
    }
}
