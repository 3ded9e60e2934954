package dev.savetick.internal.engine.server;

import dev.savetick.internal.engine.loop.Entry;
import dev.savetick.internal.engine.loop.Loop;
import dev.savetick.internal.engine.operation.Operations;
import dev.savetick.internal.engine.session.Sessions;
import dev.savetick.internal.jobs.feature.server.Chores;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.server.Contact;
import dev.savetick.internal.model.server.Heartbeat;
import dev.savetick.internal.model.server.ServerJob;
import java.time.Duration;

/**
 * Fetches the signals for all sessions with one query. In case one was lost, it also has a fixed number of sessions check
 * for themselves at each heartbeat, so the load of an idle server does not grow with its players.
 */
public final class SignalEntry extends Entry {
    private static final int PATROL_SESSIONS = 32;
    private static final long SWEEP_MILLIS = Duration.ofMinutes(10).toMillis();

    private final Loop loop;
    private final Sessions sessions;
    private final Operations operations;
    private final long beatMillis;
    private Attempt attempt = Attempt.FIRST;
    private long startedAt;
    private long patrolAt = Long.MIN_VALUE;
    private long sweepAt = Long.MIN_VALUE;

    public SignalEntry(Loop loop, Sessions sessions, Operations operations) {
        super(loop.urgent());
        this.loop = loop;
        this.sessions = sessions;
        this.operations = operations;
        beatMillis = Heartbeat.unproven(loop.settings().leaseMillis()).intervalMillis();
    }

    @Override
    protected long step(Moment moment) {
        if (loop.storeStatus().notReady() != null) {
            return Moment.NEVER;
        }
        Result result = attempt.resultAt(moment);
        if (result != null) {
            attempt = after(result, moment);
        }
        // With no session there is no hurry, though a forgotten lock may still be asked for.
        long dueAt = sessions.isEmpty() ? Math.max(attempt.dueAt(), startedAt + beatMillis) : attempt.dueAt();
        if (dueAt > moment.now() && sweepAt != Long.MIN_VALUE) {
            return dueAt;
        }
        attempt = attempt.start(moment);
        startedAt = moment.now();
        loop.run(this, new ServerJob.Listen(sessions.instance()), moment);
        doChores(moment.now());
        return Moment.NEVER;
    }

    private Attempt after(Result result, Moment moment) {
        loop.storeStatus().reached(result instanceof ServerJob.Heard, moment.now());
        if (!(result instanceof ServerJob.Heard heard)) {
            return attempt.failed(moment, Math.max(loop.settings().pollMillis(), beatMillis / 2));
        }
        heard.signals().forEach(sessions::signal);
        return heard.more()
                ? Attempt.FIRST
                : Attempt.at(startedAt + loop.settings().pollMillis());
    }

    private void doChores(long now) {
        if (now >= patrolAt && attempt.failures() == 0) {
            patrolAt = now + beatMillis;
            sessions.patrol(loop.settings().budget() == null ? PATROL_SESSIONS : 1);
        }
        Contact contact = loop.storeStatus().contact();
        if (sweepAt == Long.MIN_VALUE || attempt.failures() > 0) {
            // An outage may just have ended, so the others first get a lease in which to beat.
            sweepAt = Math.max(sweepAt, now + loop.settings().leaseMillis());
        } else if (now >= sweepAt && contact != null) {
            sweepAt = now + SWEEP_MILLIS;
            operations.chore(
                    Keys.HEARTBEATS,
                    transaction -> Chores.sweepDeadServers(
                            transaction, sessions.instance(), lastBeat -> contact.hasLapsed(lastBeat, now)));
        }
    }
}
