package dev.savetick.internal.jobs.store.sqlite;

import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.sql.Deadline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Gets the log's commits into the database file, where that is certain to be right, before a repair disconnects. */
record LogRescue(SqliteFile file, OpenFile database, Locks locks, Attachment attached) {
    /** Short, since the host must hear of the loss, and the next call tries again. */
    private static final Duration LOST_DATABASE_FOLD_TIMEOUT = Duration.ofSeconds(1);

    /** A moved file needs the log's commits, and a file that takes its place must not get them. */
    void completeLostDatabase() throws IOException, SQLException {
        Deadline deadline = Deadline.after(LOST_DATABASE_FOLD_TIMEOUT);
        while (file.mayWrite() && logFits() && !attached.foldLog()) {
            pauseUnlessPassed(deadline, () -> whereItWent(file));
        }
    }

    static StoreException whereItWent(SqliteFile file) {
        return Files.exists(file.path()) ? FileTroubles.replaced(file.path()) : FileTroubles.missing(file.path());
    }

    /** {@code refuse} is told if the file can no longer be used. */
    void saveLostLog(Consumer<StoreException> refuse) throws IOException, SQLException {
        FileWatch watch = attached.watch;
        if (!file.mayWrite()) {
            return;
        }
        // Every process that shares the file tries this at once, and the first to succeed starts a new log.
        Deadline deadline = Deadline.after(file.options().timeout());
        while (!watch.hasNewLog() && logFits()) {
            if (attached.foldLog()) {
                return;
            }
            pauseUnlessPassed(deadline, () -> WriteTurns.lockedOut(null));
        }
        awaitUnlocked(watch.index(), LockHolderMain.CHECKPOINT_BYTE);
        if (!watch.wasCheckpointed()) {
            refuse.accept(FileTroubles.diverged(file.path()));
            if (logFits()) {
                Path copy = FileTroubles.newRescueFile(database.path());
                attached.copyTo(copy);
                FileTroubles.announceRescue(database.path(), copy);
            }
        }
    }

    void leaveLostIndex() throws IOException, SQLException {
        OpenFile index = attached.watch.index();
        // Whoever deleted the index may be about to delete the log, whose saves would go with the last descriptor.
        Deadline deadline = Deadline.after(file.options().timeout());
        while (file.mayWrite() && !Files.exists(index.path()) && logFits() && !attached.copyLog()) {
            pauseUnlessPassed(deadline, () -> WriteTurns.lockedOut(null));
        }
        // A process that is still writing under the old index would not be kept out by the locks of a new one.
        if (!index.isInPlace()) {
            awaitUnlocked(index, LockHolderMain.WRITE_BYTE);
        }
    }

    private boolean logFits() throws IOException {
        return attached.watch.logFitsDatabase(locks.holder() != null || locks.ownAreIntact());
    }

    private void awaitUnlocked(OpenFile index, int position) throws IOException {
        Deadline deadline = Deadline.after(file.options().timeout());
        while (index.isLockedByOthers(position)) {
            pauseUnlessPassed(deadline, () -> WriteTurns.lockedOut(null));
        }
    }

    private static void pauseUnlessPassed(Deadline deadline, Supplier<StoreException> failure) {
        if (deadline.hasPassed()) {
            throw failure.get();
        }
        LockSupport.parkNanos(WriteTurns.POLL_NANOS);
    }
}
