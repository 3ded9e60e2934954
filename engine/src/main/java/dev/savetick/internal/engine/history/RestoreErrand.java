package dev.savetick.internal.engine.history;

import dev.savetick.Ticket;
import dev.savetick.history.Restored;
import dev.savetick.history.Version;
import dev.savetick.internal.engine.cell.SessionCell;
import dev.savetick.internal.engine.loop.Errand;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.engine.session.Sessions;
import dev.savetick.internal.jobs.feature.history.Rollback;
import dev.savetick.internal.jobs.feature.history.VersionChoice;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.LockMode;
import dev.savetick.outcome.Reason;
import org.jspecify.annotations.Nullable;

/**
 * Reads the wanted version, saves it through a background session to which the holder gives way, and then reads what
 * that has undone.
 */
final class RestoreErrand extends Errand<Restored> {
    private final Sessions sessions;
    private final ProfileId id;
    private final StoredType<?> storedType;
    private final LoopTicket<Rollback> prepared;
    private @Nullable SessionCell<?> session;
    private @Nullable LoopTicket<Restored> report;
    private long savedBy = Moment.NEVER;

    private RestoreErrand(Sessions sessions, ProfileId id, StoredType<?> storedType, LoopTicket<Rollback> prepared) {
        super(sessions.loop());
        this.sessions = sessions;
        this.id = id;
        this.storedType = storedType;
        this.prepared = prepared;
    }

    /** Any thread. */
    static Ticket<Restored> start(Sessions sessions, ProfileId id, StoredType<?> storedType, VersionChoice choice) {
        LoopTicket<Rollback> prepared =
                sessions.operations().submit(id, transaction -> Rollback.prepare(transaction, id, choice));
        RestoreErrand errand = new RestoreErrand(sessions, id, storedType, prepared);
        Ticket<Restored> ticket = errand.start();
        prepared.waking(errand);
        return ticket;
    }

    @Override
    protected long advance(Moment moment) {
        if (report != null) {
            finish(report);
        } else if (session != null) {
            return watch(session, moment);
        } else if (prepared.status() == Ticket.Status.DONE) {
            session = sessions.openInBackground(id, storedType.replacing(prepared.value()), LockMode.HAND_OVER);
            session.opened(null).waking(this);
            session.released().waking(this);
        } else if (!prepared.isPending()) {
            ticket.fail(prepared.problem());
        }
        return Moment.NEVER;
    }

    @Override
    protected Landing landing() {
        return session == null ? Landing.NO : Landing.UNKNOWN;
    }

    private long watch(SessionCell<?> saving, Moment moment) {
        if (saving.opened(null).isPending()) {
            return Moment.NEVER;
        }
        savedBy = Math.min(savedBy, moment.now() + loop.settings().timeoutMillis());
        if (saving.opened(null).status() != Ticket.Status.DONE) {
            ticket.fail(saving.opened(null).problem());
        } else if (saving.released().status() == Ticket.Status.DONE) {
            Version source = ListedVersion.of(prepared.value().source());
            long version = saving.status().progress().stored().header().head().version();
            report = sessions.operations()
                    .submit(id, transaction -> RestoreReport.read(transaction, id, source, version))
                    .waking(this);
            return Moment.NEVER;
        } else if (!saving.released().isPending()) {
            ticket.failLike(saving.released());
        } else if (moment.now() >= savedBy) {
            ticket.fail(
                    new Problem(
                            Reason.TIMED_OUT, "The store has not confirmed the restore yet; the engine keeps trying."),
                    Landing.UNKNOWN);
        }
        return savedBy;
    }

    private void finish(LoopTicket<Restored> read) {
        if (read.status() == Ticket.Status.DONE) {
            ticket.succeed(read.value());
        } else if (!read.isPending()) {
            String message = "The profile was restored, but what that undid could not be read. ";
            ticket.fail(
                    new Problem(
                            read.problem().reason(), message + read.problem().message()),
                    Landing.UNKNOWN);
        }
    }
}
