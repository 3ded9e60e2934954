package dev.savetick.internal.model.session;

import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import io.vavr.collection.Vector;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that the host and the loop share about a session, with the rules of what it may do and how it changes. */
public record SessionStatus(ProfileId id, Wants wants, Progress progress) {
    public static final Problem RELEASED = new Problem(Reason.RELEASED, "It was released.");
    public static final Problem DISCARDED = new Problem(Reason.DISCARDED, "It was released without saving.");

    private static final int MAX_TICKETS = 1000;
    private static final int MAX_SEALED = 16;
    private static final Set<Reason> FAILED_LOADS = Set.of(
            Reason.STORE_ERROR,
            Reason.TIMED_OUT,
            Reason.DAMAGED,
            Reason.INVALID,
            Reason.TOO_NEW,
            Reason.REFUSED,
            Reason.UNSAVABLE);

    public static SessionStatus opening(ProfileId id) {
        return new SessionStatus(id, Wants.OPEN, Progress.NONE);
    }

    /** Whether a throw-away profile may stand in. It never does for one that somebody else holds. */
    public static boolean isFailedLoad(Problem refusal) {
        return FAILED_LOADS.contains(refusal.reason());
    }

    public boolean isOpen() {
        return progress.opened() && wants.leave() == null;
    }

    public boolean isThrowAway() {
        return progress.failedLoad() != null;
    }

    public boolean hasUnsavedChanges() {
        return progress.opened()
                && wants.loaded().change() > Math.max(progress.stored().change(), 0);
    }

    /** Whether ending now would lose changes that were meant to be saved. */
    public boolean losesChanges() {
        return hasUnsavedChanges() && !wants.discards() && !isThrowAway();
    }

    /**
     * What the state is given. Behind a throw-away profile, it goes on giving up its load while the game plays. After a
     * lost trade, it sees only what came before.
     */
    public Wants wantsOfState() {
        Problem failedLoad = progress.failedLoad();
        Notice.Dropped dropped = progress.dropped();
        if (dropped != null && dropped.kept() != null) {
            return new Wants(dropped.kept(), wants.earlier(), Vector.empty(), null, -1, wants.hints(), wants.leave());
        }
        return failedLoad == null ? wants : Wants.OPEN.leaving(failedLoad);
    }

    /** Null if the session is open. */
    public @Nullable Problem whyNotOpen() {
        Problem leave = wants.leave();
        if (leave != null) {
            return new Problem(Reason.NOT_OPEN, "The session of " + id + " has ended. " + leave.message());
        }
        return isOpen() ? null : new Problem(Reason.NOT_OPEN, "The session of " + id + " is still loading.");
    }

    /** Null if a save can be asked for, while so many tickets wait. */
    public @Nullable Problem whyNoSave(int tickets) {
        if (isOpen() && isThrowAway()) {
            return new Problem(Reason.THROW_AWAY, id + " is a throw-away profile, which is never saved.");
        }
        if (isOpen() && tickets >= MAX_TICKETS) {
            return new Problem(Reason.FULL, MAX_TICKETS + " saves and gifts of " + id + " are waiting for the store.");
        }
        return whyNotOpen();
    }

    /** Null if the profile may give something away. A value that has changed since it was refused is checked anew. */
    public @Nullable Problem whyNoGiving(int tickets) {
        Problem problem = whyNoSave(tickets);
        Notice.Unsavable unsavable = progress.unsavable();
        return problem != null
                        || unsavable == null
                        || unsavable.change() < wants.loaded().change()
                ? problem
                : unsavable.why();
    }

    /** Null if the current value can be pinned. */
    public @Nullable Problem whyNoPin(int tickets) {
        Problem problem = whyNoSave(tickets);
        return problem != null || wants.sealed().size() < MAX_SEALED
                ? problem
                : new Problem(Reason.FULL, MAX_SEALED + " pins and trades of " + id + " are waiting for the store.");
    }

    /** Of a session that has ended: what to tell those who still wait for a save. */
    public Problem whyUnsaved() {
        Notice.Dropped dropped = progress.dropped();
        Notice.Unsavable unsavable = progress.unsavable();
        return dropped != null
                ? dropped.why()
                : unsavable != null ? unsavable.why() : Objects.requireNonNull(wants.leave());
    }

    public SessionStatus changed(Object value, Labels labels, Vector<JobData> newEffects) {
        return with(wants.changedTo(wants.loaded().changed(value, labels, newEffects)));
    }

    public SessionStatus changed(Object value, Vector<JobData> newEffects) {
        return changed(value, wants.loaded().labels(), newEffects);
    }

    /** The value now holds part of a trade. */
    public SessionStatus traded(Object value) {
        return with(wants.tradedTo(wants.loaded().changed(value, wants.loaded().labels(), Vector.empty())));
    }

    /** The value after the last trade is to be saved with those of other sessions. Later updates have not been checked. */
    public SessionStatus sealed(Snapshot.SealedTrade trade) {
        return with(wants.sealing(Objects.requireNonNull(wants.traded()).joined(trade)));
    }

    /** The current value is to be saved exactly as it is. An open trade must be sealed first. */
    public SessionStatus pinned(JobData pin) {
        Wants next = changed(wants.loaded().value(), Vector.of(pin)).wants;
        return with(next.sealing(next.loaded()));
    }

    /** See {@link Wants#validThrough}. */
    public SessionStatus validThrough(long change) {
        return with(wants.validThrough(change));
    }

    public SessionStatus hinted() {
        return with(wants.hinted());
    }

    public SessionStatus askingToSave() {
        return with(wants.savingThrough(wants.loaded().change()));
    }

    /** The first reason stands. */
    public SessionStatus leaving(Problem why) {
        return wants.leave() == null ? with(wants.leaving(why)) : this;
    }

    public SessionStatus loading(long now) {
        return new SessionStatus(id, wants, progress.busy(-1, now));
    }

    public SessionStatus opened(Notice.Opened opened) {
        Header header = opened.header();
        SessionResult.Loaded loaded = opened.loaded();
        return given(
                loaded.snapshot(),
                null,
                new Progress.Stored(header, header.head().exists() ? 0 : -1, loaded.stored()));
    }

    public SessionStatus throwAway(Object template, Problem failedLoad) {
        return given(new Snapshot(0, template, Labels.NONE, Vector.empty(), null), failedLoad, Progress.Stored.NOTHING);
    }

    /** A retry of the same change is the same save. */
    public SessionStatus saving(long change, long now) {
        return change == progress.savingChange() ? this : new SessionStatus(id, wants, progress.busy(change, now));
    }

    public SessionStatus saved(Notice.Saved saved) {
        long change = saved.snapshot().change();
        Snapshot current = wants.loaded();
        boolean plain = wants.sealed().isEmpty()
                && current.effects().isEmpty()
                && wants.earlier().isEmpty();
        Notice.Unsavable refused = progress.unsavable();
        return new SessionStatus(
                id,
                plain ? wants : wants.doneThrough(change).holding(current.since(change)),
                progress.afterSave(
                        new Progress.Stored(
                                saved.header(), change, saved.snapshot().value()),
                        refused != null && refused.change() > change ? refused : null));
    }

    /** The request to save is answered. The autosave tries again, and so does the next request. */
    public SessionStatus unsavable(Notice.Unsavable refused) {
        Wants left = wants.doneThrough(refused.change());
        return new SessionStatus(
                id,
                left.saveThrough() <= refused.change() ? left.savingThrough(-1) : left,
                progress.afterSave(progress.stored(), refused));
    }

    /** The first reason stands, but the last save after a lost trade can leave a doubt of its own. */
    public SessionStatus dropped(Notice.Dropped dropped) {
        Notice.Dropped first = progress.dropped();
        Notice.Dropped told = first == null
                ? dropped
                : first.kept() == null ? first : new Notice.Dropped(first.why(), dropped.landing());
        return new SessionStatus(id, leaving(dropped.why()).wants, progress.droppedFor(told));
    }

    /** What a migration or a message changed is saved at once: a purchase may be waiting for it. */
    private SessionStatus given(Snapshot snapshot, @Nullable Problem failedLoad, Progress.Stored stored) {
        return new SessionStatus(
                id,
                wants.holding(snapshot).savingThrough(snapshot.change() > 0 ? snapshot.change() : -1),
                progress.loaded(wants.leave() == null, failedLoad, stored));
    }

    private SessionStatus with(Wants next) {
        return new SessionStatus(id, next, progress);
    }
}
