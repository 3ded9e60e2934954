package dev.savetick.internal.engine;

import dev.savetick.CloseReport;
import dev.savetick.internal.engine.loop.Loop;
import dev.savetick.internal.engine.operation.Operations;
import dev.savetick.internal.engine.recovery.UnsavedSessions;
import dev.savetick.internal.engine.server.HeartbeatEntry;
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
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Drives the loop until everything is saved or time is up, and writes what is left to a recovery file. */
public final class Closing {
    private static final int JOBS_FOR_A_PAUSE = 100;

    private final Loop loop;
    private final Sessions sessions;
    private final Operations operations;
    private final @Nullable Operations redis;
    private final HeartbeatEntry heartbeat;
    private @Nullable CloseReport report;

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

    CloseReport run(long timeoutMillis) {
        if (report != null) {
            return report;
        }
        // An interrupt must not cut the last saves short, nor break the writing of the recovery file.
        boolean interrupted = Thread.interrupted();
        LongSupplier clock = loop.environment().clockMillis();
        long deadline = clock.getAsLong() + timeoutMillis;
        begin();
        do {
            loop.tick();
            // While the workers have a backlog, results gather, so that the next batches are full ones.
            for (int pauses = loop.dispatcher().outstandingJobs() / JOBS_FOR_A_PAUSE; pauses >= 0; pauses--) {
                loop.environment().pause().run();
            }
            interrupted |= Thread.interrupted();
        } while (!isOver() && clock.getAsLong() < deadline);
        try {
            return finish();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    public void begin() {
        loop.beginClosing();
        sessions.leaveAll();
    }

    /** The heartbeat row goes last, and only if no lock is left: it keeps others off what has yet to be recovered. */
    public boolean isOver() {
        return sessions.isEmpty()
                && operations.isIdle()
                && heartbeat.depart()
                && (redis == null || redis.isIdleOrStuck());
    }

    public CloseReport finish() {
        List<CloseReport.UnsavedProfile> unsaved = new ArrayList<>();
        boolean drained = sessions.isEmpty() && operations.isIdle();
        UnsavedSessions left = new UnsavedSessions(sessions);
        Optional<Path> file = keep(left.groups(), unsaved);
        left.unrecoverable().forEach((id, why) -> unsaved.add(new Left(id, false, why.message())));
        sessions.lostWhileClosing().forEach((id, why) -> unsaved.add(new Left(id, false, why.message())));
        report = new Report(drained && unsaved.isEmpty(), List.copyOf(unsaved), file);
        if (!unsaved.isEmpty()) {
            loop.environment()
                    .log()
                    .log(
                            System.Logger.Level.WARNING,
                            () -> "Closed with " + unsaved.size() + " unsaved profiles, such as "
                                    + unsaved.get(0).message());
        }
        sessions.abortAll();
        operations.abortAll();
        if (redis != null) {
            redis.abortAll();
        }
        loop.abortAll();
        loop.stopWorkers();
        return report;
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
