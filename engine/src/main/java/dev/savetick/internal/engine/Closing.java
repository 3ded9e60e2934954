package dev.savetick.internal.engine;

import dev.savetick.CloseReport;
import dev.savetick.internal.engine.cell.SessionCell;
import dev.savetick.internal.engine.loop.Loop;
import dev.savetick.internal.engine.operation.Operations;
import dev.savetick.internal.engine.recovery.UnsavedSessions;
import dev.savetick.internal.engine.server.HeartbeatEntry;
import dev.savetick.internal.engine.session.SessionEntry;
import dev.savetick.internal.engine.session.Sessions;
import dev.savetick.internal.jobs.feature.recovery.RecoverJob;
import dev.savetick.internal.jobs.feature.recovery.RecoveryFile;
import dev.savetick.internal.jobs.feature.recovery.RecoveryFolder;
import dev.savetick.internal.jobs.feature.recovery.RecoveryGroup;
import dev.savetick.internal.jobs.feature.recovery.Unsaved;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Drives the loop until everything is saved or time is up, and writes what is left to a recovery file. */
public final class Closing {
    private static final int JOBS_FOR_A_PAUSE = 100;

    /** How long the game's last functions may go without one of them ending, once three quarters of the time are up. */
    private static final long STALL_MILLIS = 400;

    /** How far past the timeout they may go on, while they do end. */
    private static final long OVERTIME_MILLIS = 1000;

    /** For a caller that cannot wait for a close which another thread has begun. */
    static final CloseReport UNDER_WAY = new Report(false, List.of(), Optional.empty());

    private final Loop loop;
    private final Sessions sessions;
    private final Operations operations;
    private final @Nullable Operations redis;
    private final HeartbeatEntry heartbeat;
    private volatile @Nullable CloseReport report;

    private record Report(boolean isClean, List<UnsavedProfile> unsaved, Optional<Path> recoveryFile)
            implements CloseReport {}

    private record Left(String store, String scope, String key, boolean isRecoverable, String message)
            implements CloseReport.UnsavedProfile {
        Left(ProfileId id, boolean isRecoverable, String why) {
            this(id.store(), id.scope(), id.key(), isRecoverable, id + ": " + why);
        }
    }

    Closing(Loop loop, Sessions sessions, Operations operations, @Nullable Operations redis, HeartbeatEntry heartbeat) {
        this.redis = redis;
        this.loop = loop;
        this.sessions = sessions;
        this.operations = operations;
        this.heartbeat = heartbeat;
    }

    /** Null until the recovery file, if one is needed, has been written. Any thread. */
    @Nullable
    CloseReport report() {
        return report;
    }

    /** Returns when there is nothing more to wait for, or no more time. */
    void drain(long timeoutMillis, Runnable tick) {
        LongSupplier clock = loop.environment().clockMillis();
        long start = clock.getAsLong();
        begin();
        int ending = loop.locked(sessions::countEnding);
        long progressAt = start;
        long now;
        do {
            tick.run();
            // While the workers have a backlog, results gather, so that the next batches are full ones.
            for (int pauses = loop.dispatcher().outstandingJobs() / JOBS_FOR_A_PAUSE; pauses >= 0; pauses--) {
                loop.environment().pause().run();
            }
            now = clock.getAsLong();
            int left = ending == 0 ? 0 : loop.locked(sessions::countEnding);
            progressAt = left < ending ? now : progressAt;
            ending = left;
            if (ending > 0
                    && (now - start >= timeoutMillis + OVERTIME_MILLIS
                            || (now - start >= timeoutMillis * 3 / 4 && now - progressAt >= STALL_MILLIS))) {
                underLock(sessions::endWithoutWaiting);
            }
        } while (!isOver() && (now - start < timeoutMillis || ending > 0));
    }

    /** On the closing thread, for a function that another one cannot finish. Returns whether that one was running any. */
    boolean finishEndingFor(Thread blocked) {
        return loop.locked(sessions::entries).stream()
                .anyMatch(entry -> entry.cell().finishEndingFor(blocked));
    }

    /** For the caller of {@code close}: the last functions that must run on its thread. */
    List<Runnable> lastFunctionsForCaller() {
        return loop.locked(sessions::entries).stream()
                .map(SessionEntry::cell)
                .filter(SessionCell::needsCloser)
                .<Runnable>map(cell -> () -> cell.finishEnding(false))
                .toList();
    }

    void noteInterrupt() {
        sessions.noteInterrupt();
    }

    public void begin() {
        loop.beginClosing();
        underLock(sessions::leaveAll);
    }

    /** The heartbeat row goes last, and only if no lock is left: it keeps others off what has yet to be recovered. */
    public boolean isOver() {
        return loop.locked(() -> sessions.isEmpty()
                && operations.isIdle()
                && heartbeat.depart()
                && (redis == null || redis.isIdleOrStuck()));
    }

    /** Does all on this thread. */
    public CloseReport finish() {
        CloseReport made = finish(tasks -> tasks.forEach(Runnable::run));
        for (Runnable next = loop.outbox().next();
                next != null;
                next = loop.outbox().next()) {
            next.run();
        }
        loop.stopWorkers();
        return made;
    }

    /** Leaves the last callbacks in the outbox, and the workers running. */
    CloseReport finish(Consumer<List<Runnable>> encodeAll) {
        List<CloseReport.UnsavedProfile> unsaved = new ArrayList<>();
        UnsavedSessions left = loop.locked(() -> {
            loop.stop();
            sessions.endWithoutWaiting();
            return new UnsavedSessions(sessions);
        });
        boolean drained = sessions.isEmpty() && operations.isIdle();
        Optional<Path> file = keep(left.encode(encodeAll), unsaved);
        Map<ProfileId, Problem> lost = new LinkedHashMap<>(sessions.lostWhileClosing());
        lost.putAll(left.unrecoverable());
        unsaved.removeIf(it -> left.unrecoverable()
                .containsKey(new ProfileId(ProfileId.Space.PROFILE, it.store(), it.scope(), it.key())));
        lost.forEach((id, why) -> unsaved.add(new Left(id, false, why.message())));
        if (!unsaved.isEmpty()) {
            loop.outbox()
                    .log(
                            System.Logger.Level.WARNING,
                            "Closed with " + unsaved.size() + " unsaved profiles, such as "
                                    + unsaved.get(0).message());
        }
        underLock(() -> {
            sessions.abortAll();
            operations.abortAll();
            if (redis != null) {
                redis.abortAll();
            }
            loop.abortAll();
        });
        CloseReport made = new Report(drained && unsaved.isEmpty(), List.copyOf(unsaved), file);
        report = made;
        return made;
    }

    private void underLock(Runnable work) {
        loop.locked(() -> {
            work.run();
            return true;
        });
    }

    private Optional<Path> keep(List<RecoveryGroup> groups, List<CloseReport.UnsavedProfile> unsaved) {
        if (groups.isEmpty() || loop.settings().dryRun()) {
            return Optional.empty();
        }
        RecoveryFolder recoveryFolder = loop.environment().recoveryFolder();
        String name = RecoverJob.fileName(loop.storeStatus().storeId(), sessions.instance());
        Optional<Path> file = Optional.of(recoveryFolder.locate(name));
        String why = "The store did not confirm its changes in time. They are in " + recoveryFolder.locate(name) + ".";
        try {
            recoveryFolder.write(name, RecoveryFile.encode(groups));
        } catch (UncheckedIOException e) {
            file = Optional.empty();
            why = "The store did not confirm its changes in time, and the recovery file cannot be written: "
                    + Text.describe(e);
        }
        Problem cause = loop.storeStatus().lastError();
        why += cause == null ? "" : " The last store error was: " + cause.message();
        for (RecoveryGroup group : groups) {
            for (Unsaved member : group.members()) {
                unsaved.add(new Left(member.id(), file.isPresent(), why));
            }
        }
        return file;
    }
}
