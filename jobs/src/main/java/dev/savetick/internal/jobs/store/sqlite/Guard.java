package dev.savetick.internal.jobs.store.sqlite;

import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.sql.Deadline;
import dev.savetick.internal.jobs.store.sql.Sql;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Checks, around each read and commit, that the open files are the database and that the locks on them hold. */
final class Guard {
    private static final String DISTURBED =
            "SQLite's files were copied or changed in the middle of a call. Savetick checks them and tries again.";

    /** A rollback takes another process's commit for the connection's own, and would keep the pages cached before it. */
    private static final String FORGET_PAGES = "PRAGMA shrink_memory";

    /** A look this recent is as good as a new one: the work that follows it takes as long. */
    private static final long RECENT_NANOS = 1_000_000;

    private final Locks locks;
    private @Nullable FileWatch watch;
    private boolean expectsGame;
    private boolean needsRepair = true;
    private long lookedAtNanos;
    private long checkpointsByOthers;
    private int commitsRunning;
    private boolean committedSinceLook;

    /** The write lock of one transaction. {@code holder} is null if it is this process's own. */
    record WriteLock(@Nullable LockHolder holder) {
        void release() {
            if (holder != null) {
                holder.tell(LockHolderMain.UNLOCK_WRITES);
            }
        }
    }

    Guard(Locks locks) {
        this.locks = locks;
    }

    /** Only a game has code that may copy the files, so a tool needs no holder just because others write. */
    synchronized void expectGame() {
        expectsGame = true;
        locks.wantHolderSoon();
    }

    synchronized boolean expectsGame() {
        return expectsGame;
    }

    /** Null while nothing is connected. */
    synchronized void watch(@Nullable FileWatch files) {
        watch = files;
        needsRepair = files == null;
        lookedAtNanos = System.nanoTime() - RECENT_NANOS;
    }

    synchronized boolean needsRepair() {
        return needsRepair;
    }

    synchronized boolean wasSoundJustNow() {
        return (!needsRepair && System.nanoTime() - lookedAtNanos < RECENT_NANOS) || isSound();
    }

    /** Once it is false, it stays so until the next {@link #watch}. */
    synchronized boolean isSound() {
        try {
            needsRepair = needsRepair || watch == null || !locks.secure() || !look(watch);
        } catch (IOException error) {
            needsRepair = true;
        }
        lookedAtNanos = System.nanoTime();
        return !needsRepair;
    }

    /** A read whose lock was dropped may be torn by another process's checkpoint. It was not if this is unchanged. */
    synchronized long disturbances() {
        return checkpointsByOthers;
    }

    /** Whether a call failed only for this, so that it may pass once the files have been seen to. */
    static boolean isDisturbance(@Nullable StoreException error) {
        return error != null && DISTURBED.equals(error.getMessage());
    }

    static StoreException disturbance() {
        return StoreException.passing(DISTURBED, null);
    }

    /** Starts a transaction. Null, with none started, if another process got in between. */
    @Nullable
    WriteLock begin(Connection connection, Deadline deadline) throws SQLException {
        FileWatch files;
        LockHolder holder;
        synchronized (this) {
            require(wasSoundJustNow());
            files = Objects.requireNonNull(watch);
            holder = locks.holder();
        }
        try {
            if (holder != null) {
                return beginWith(holder, files, connection, deadline);
            }
        } catch (IOException error) {
            throw StoreException.passing("The SQLite files cannot be checked: " + error, error);
        }
        Sql.execute(connection, "BEGIN IMMEDIATE");
        return new WriteLock(null);
    }

    /** The last moment at which a transaction can end with no effect. If it returns, {@link #commit} must follow. */
    synchronized void beforeCommit(WriteLock lock) {
        require(isSound() && holds(lock));
        countCommits(1);
    }

    /** Returns only if the commit is in the files that the next process to open the database will find. */
    void commit(Connection connection, WriteLock lock) throws SQLException {
        try {
            Sql.execute(connection, "COMMIT");
            finishCheckpoint(connection);
        } finally {
            countCommits(-1);
        }
        synchronized (this) {
            require(holds(lock) && isSound());
        }
    }

    void rollBack(Connection connection, WriteLock lock) throws SQLException {
        Sql.execute(connection, "ROLLBACK");
        if (!holds(lock)) {
            Sql.execute(connection, FORGET_PAGES);
        }
    }

    /** SQLite must take the lock itself, and may lose it before the holder has it. Then nobody may have committed. */
    private static @Nullable WriteLock beginWith(
            LockHolder holder, FileWatch files, Connection connection, Deadline deadline)
            throws SQLException, IOException {
        holder.awaitAnswers();
        LogIndex before = files.requireIndex();
        Sql.execute(connection, "BEGIN IMMEDIATE");
        // Even a rollback writes to the index, so it too must wait for the lock.
        while (!files.index().whileSharing(LockHolderMain.WRITE_BYTE, () -> holder.ask(LockHolderMain.LOCK_WRITES))) {
            if (deadline.hasPassed() || !holder.isAlive()) {
                rollBackStale(connection);
                return null;
            }
            LockSupport.parkNanos(WriteTurns.POLL_NANOS);
        }
        WriteLock lock = new WriteLock(holder);
        if (before.isSameCommit(files.readIndex())) {
            return lock;
        }
        try {
            rollBackStale(connection);
            return null;
        } finally {
            lock.release();
        }
    }

    /** Beside an unfinished checkpoint, an overwrite of the database could not be told from its work. */
    private void finishCheckpoint(Connection connection) {
        try {
            if (hasUnfinishedCheckpoint()) {
                Sql.execute(connection, "PRAGMA wal_checkpoint(PASSIVE)");
            }
        } catch (SQLException triedAgainByTheNextCommit) {
            // The commit stands.
        }
    }

    private synchronized boolean hasUnfinishedCheckpoint() {
        return watch != null && !watch.known().checkpoint().isFinished();
    }

    private static void rollBackStale(Connection connection) throws SQLException {
        Sql.execute(connection, "ROLLBACK");
        Sql.execute(connection, FORGET_PAGES);
    }

    private synchronized boolean holds(WriteLock lock) {
        return lock.holder() != null ? lock.holder().isAlive() : locks.ownAreIntact();
    }

    private synchronized void countCommits(int change) {
        commitsRunning += change;
        committedSinceLook = true;
    }

    private boolean look(FileWatch files) throws IOException {
        LogIndex before = files.known();
        if (files.look(commitsRunning == 0) != FileWatch.Finding.SOUND) {
            return false;
        }
        if (!committedSinceLook) {
            if (!before.checkpoint().equals(files.known().checkpoint()) && locks.areExposed()) {
                checkpointsByOthers++;
            }
            if (expectsGame && before.commits() != files.known().commits()) {
                locks.wantHolder();
            }
        }
        committedSinceLook = commitsRunning > 0;
        return true;
    }

    private static void require(boolean safe) {
        if (!safe) {
            throw disturbance();
        }
    }
}
