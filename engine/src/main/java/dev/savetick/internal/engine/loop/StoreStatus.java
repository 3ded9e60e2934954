package dev.savetick.internal.engine.loop;

import static java.lang.System.Logger.Level.INFO;
import static java.lang.System.Logger.Level.WARNING;

import dev.savetick.Event;
import dev.savetick.internal.engine.statistics.Meters;
import dev.savetick.internal.jobs.feature.recovery.RecoverJob;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.operation.OperationJob;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.server.Contact;
import dev.savetick.internal.model.server.Health;
import dev.savetick.internal.model.server.Heartbeat;
import dev.savetick.internal.model.server.ServerJob;
import dev.savetick.internal.model.session.SessionResult;
import dev.savetick.outcome.Reason;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** How this engine stands with the store, and the few events and log lines that tell of it. */
public final class StoreStatus {
    private static final long ERROR_EVENT_MILLIS = 1000;
    private static final long ERROR_LOG_MILLIS = 60_000;
    private static final Problem STARTING = new Problem(Reason.TIMED_OUT, "The engine has not reached the store yet.");

    private final Outbox outbox;
    private final Meters meters;
    private final long patienceMillis;
    private volatile @Nullable Contact contact;
    private volatile Health health = Health.GOOD;
    private volatile boolean ready;
    private final LongSupplier clockMillis;
    private volatile long inDoubtAt = Moment.NEVER;
    private boolean lockInDoubt;
    private volatile Map<ProfileId, Problem> heldBack = Map.of();
    private volatile @Nullable Problem lastError;
    private long storeId;
    private long nextErrorEventAt = Long.MIN_VALUE;
    private long nextErrorLogAt = Long.MIN_VALUE;

    StoreStatus(Outbox outbox, Meters meters, long leaseMillis, LongSupplier clockMillis) {
        this.clockMillis = clockMillis;
        this.outbox = outbox;
        this.meters = meters;
        patienceMillis = Heartbeat.unproven(leaseMillis).intervalMillis() * 3 / 2;
    }

    /** Sees the result of every job. */
    void observe(Result result, long now) {
        if (result instanceof Result.Failed failed) {
            failed(failed.problem(), now);
        } else if (result instanceof SessionResult.Unsure unsure) {
            failed(unsure.problem(), now);
        } else if (result instanceof OperationJob.Doubt doubt) {
            failed(doubt.problem(), now);
        } else if (result instanceof RecoverJob.Recovered recovered && recovered.failure() != null) {
            failed(recovered.failure().problem(), now);
        }
    }

    public @Nullable Contact contact() {
        return contact;
    }

    public long storeMillis(long now) {
        return contact == null ? 0 : contact.storeMillis(now);
    }

    public long storeId() {
        return storeId;
    }

    /** Any thread. Null once the first heartbeat is stored and recovery files are dealt with. */
    public @Nullable Problem notReady() {
        return ready ? null : Objects.requireNonNullElse(lastError, STARTING);
    }

    /** Any thread. */
    public @Nullable Problem lastError() {
        return lastError;
    }

    /** Any thread. */
    public boolean isCritical() {
        return health.critical();
    }

    /** Any thread. It follows the clock, since a host that has stopped ticking is the one that needs to know. */
    public boolean isLockInDoubt() {
        return clockMillis.getAsLong() >= inDoubtAt;
    }

    /** Any thread. The profiles whose part of a recovery file has yet to be committed, and why. */
    public Map<ProfileId, Problem> heldBack() {
        return heldBack;
    }

    public void beaten(ServerJob.Beaten beaten, long now) {
        if (contact == null) {
            storeId = beaten.storeId();
            contact = Contact.established(now, beaten.storeMillis(), patienceMillis);
        } else {
            contact = contact.heard(now, beaten.storeMillis());
        }
        change(health.succeeded(now));
    }

    public void reached(boolean reached, long now) {
        if (contact != null) {
            contact = reached ? contact.heard(now) : contact.lost();
        }
    }

    public void becomeReady(Map<ProfileId, Problem> except) {
        heldBack = except;
        ready = true;
    }

    public void doubtLocksFrom(long time, long now) {
        inDoubtAt = time;
        boolean inDoubt = now >= time;
        if (inDoubt && !lockInDoubt) {
            String message = "The heartbeat is overdue: other servers may take this one's locks.";
            outbox.emitAndLog(WARNING, EngineEvent.of(Event.Kind.LOCK_IN_DOUBT, message));
        } else if (!inDoubt && lockInDoubt) {
            outbox.emitAndLog(INFO, EngineEvent.of(Event.Kind.LOCK_CONFIRMED, "The heartbeat is back."));
        }
        lockInDoubt = inDoubt;
    }

    private void failed(Problem problem, long now) {
        lastError = problem;
        meters.failed(problem);
        if (now >= nextErrorEventAt) {
            nextErrorEventAt = now + ERROR_EVENT_MILLIS;
            Event event = EngineEvent.of(Event.Kind.STORE_ERROR, problem);
            if (now >= nextErrorLogAt) {
                nextErrorLogAt = now + ERROR_LOG_MILLIS;
                outbox.emitAndLog(WARNING, event);
            } else {
                outbox.emit(event);
            }
        }
        change(health.failed(now));
    }

    private void change(Health next) {
        if (next.critical() && !health.critical()) {
            String message = "Store errors keep coming. Changes stay in memory and are retried.";
            outbox.emitAndLog(WARNING, EngineEvent.of(Event.Kind.CRITICAL_ENTERED, message));
        } else if (!next.critical() && health.critical()) {
            outbox.emitAndLog(INFO, EngineEvent.of(Event.Kind.CRITICAL_LEFT, "The store is healthy again."));
        }
        health = next;
    }
}
