package dev.savetick.internal.jobs.store.sqlite;

import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.sql.Connections;
import dev.savetick.internal.jobs.store.sql.Deadline;
import dev.savetick.internal.jobs.store.sql.Warnings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A database that this process has open, and what is done when its files are disturbed.
 *
 * <p>SQLite keeps one index and one set of locks for each file in a process, and lets go of them only with the last
 * connection. So all stores on a file share one of these, and a repair closes the connections of them all. Calls hold
 * the read lock and a repair holds the write lock.
 *
 * <p>A repair first makes the database file complete, by folding the log into it where that is certain to be right.
 * Then it disconnects, and connects again only to the very file that it had. Until then every call is refused.
 */
final class LiveFile {
    /** Process-wide, because what it guards is. A file leaves it with its last store. */
    private static final Map<List<Object>, LiveFile> OPEN = new HashMap<>();

    private static final int MAX_REPAIRS = 3;
    private static final int LOG_FLAG_OFFSET = 18;
    private static final byte[] LOG_ON = {2};

    private final List<Object> key;
    private final OpenFile database;
    private final Locks locks;
    private final Guard guard;
    private final ReentrantReadWriteLock use = new ReentrantReadWriteLock();
    private final List<GuardedStore> stores = new CopyOnWriteArrayList<>();
    private SqliteFile file;
    private @Nullable Attachment attachment;
    private @Nullable Object lostIndex;
    private volatile @Nullable StoreException finalRefusal;

    private LiveFile(List<Object> key, SqliteFile file) throws IOException {
        this.key = key;
        this.file = file;
        database = new OpenFile(file.path().toRealPath(), false);
        locks = new Locks(database);
        guard = new Guard(locks);
    }

    /** A new connection would share a stale index with the connections that this process already has. */
    static void repairIfOpen(Path path) {
        try {
            List<Object> key = keyOf(path);
            LiveFile open;
            synchronized (OPEN) {
                open = OPEN.get(key);
            }
            if (open != null) {
                open.run(() -> true);
            }
        } catch (IOException | StoreException toldByOpening) {
            // The file is new, or the stores that have it open refuse it.
        }
    }

    static GuardedStore join(SqliteFile file, Function<LiveFile, GuardedStore> maker) throws IOException, SQLException {
        List<Object> key = keyOf(file.path());
        LiveFile live;
        GuardedStore store;
        synchronized (OPEN) {
            LiveFile open = OPEN.get(key);
            live = open == null || open.finalRefusal != null ? new LiveFile(key, file) : open;
            OPEN.put(key, live);
            store = maker.apply(live);
            live.stores.add(store);
        }
        try {
            live.admit(file);
            return store;
        } catch (SQLException | RuntimeException error) {
            store.close();
            throw error;
        }
    }

    Guard guard() {
        return guard;
    }

    /** Runs work on files that were just found sound, after a repair if need be. */
    <T> T run(Supplier<T> work) {
        for (int repairs = 0; repairs <= MAX_REPAIRS; repairs++) {
            acquire(use.readLock());
            try {
                if (guard.wasSoundJustNow()) {
                    return work.get();
                }
            } finally {
                use.readLock().unlock();
            }
            repair();
        }
        throw Guard.disturbance();
    }

    void leave(GuardedStore store) {
        synchronized (OPEN) {
            if (!stores.remove(store) || !stores.isEmpty()) {
                store.disconnect();
                return;
            }
            OPEN.remove(key, this);
        }
        store.disconnect();
        boolean alone = awaitLock(use.writeLock());
        try {
            close(alone);
        } catch (IOException | SQLException | StoreException error) {
            Warnings.log("Could not tidy up after " + file.path() + ": " + error);
        } finally {
            finalRefusal = Connections.closed();
            locks.stopHolder();
            database.closeOnceUnused(Path.of(database.path() + "-shm"));
            if (alone) {
                use.writeLock().unlock();
            }
        }
    }

    private void admit(SqliteFile newcomer) throws SQLException {
        if (newcomer.options().access() == StoreOptions.Access.CREATE) {
            guard.expectGame();
        }
        if (!file.mayWrite() && newcomer.mayWrite()) {
            acquire(use.writeLock());
            try {
                file = newcomer;
                if (attachment != null) {
                    attachment.maintainWith(newcomer);
                }
            } finally {
                use.writeLock().unlock();
            }
        }
        run(() -> true);
    }

    private void repair() {
        acquire(use.writeLock());
        try {
            if (guard.needsRepair()) {
                if (attachment != null && detachUnlessSound(attachment, true)) {
                    guard.watch(Objects.requireNonNull(attachment).watch);
                } else {
                    attach();
                }
            }
        } catch (SQLException error) {
            throw SqliteStores.ERRORS.explain(error);
        } catch (IOException error) {
            throw StoreException.passing("The files of " + file.path() + " cannot be checked: " + error, error);
        } finally {
            use.writeLock().unlock();
        }
    }

    /** True if the connections are as good as ever, and have been kept. */
    private boolean detachUnlessSound(Attachment attached, boolean needsLocks) throws IOException, SQLException {
        FileWatch watch = attached.watch;
        LogRescue rescue = new LogRescue(file, database, locks, attached);
        switch (watch.lookOnceStill(Deadline.after(file.options().timeout()))) {
            case SOUND -> {
                if (!needsLocks || locks.secure()) {
                    return true;
                }
            }
            case INDEX_LOST -> rescue.leaveLostIndex();
            case LOG_LOST -> rescue.saveLostLog(refusal -> finalRefusal = refusal);
            case DATABASE_LOST -> rescue.completeLostDatabase();
            case FOREIGN_CONTENT -> {
                finalRefusal = FileTroubles.overwritten(file.path());
                if (file.mayWrite() && watch.hasOldLogBesideNewContent()) {
                    FileTroubles.setLogAside(watch.log().path());
                }
            }
        }
        lostIndex = watch.index().isInPlace() ? null : watch.index().identity();
        detach(attached, false);
        return false;
    }

    private void attach() throws IOException, SQLException {
        if (finalRefusal != null) {
            throw finalRefusal;
        }
        if (!database.is(OpenFile.attributes(file.path()))) {
            throw LogRescue.whereItWent(file);
        }
        if (lostIndex != null && Descriptors.isOpen(lostIndex) && isUnnamed(lostIndex)) {
            throw FileTroubles.staleConnection(database.path());
        }
        lostIndex = null;
        // Another program may have turned it off while the locks were dropped.
        if (file.mayWrite() && !Arrays.equals(database.read(LOG_FLAG_OFFSET, 1), LOG_ON)) {
            file.turnLogOn();
        }
        locks.beforeConnecting();
        Attachment attached = Attachment.open(file, database);
        attachment = attached;
        if (!locks.find(attached.watch.index()) && guard.expectsGame()) {
            locks.wantHolder();
        }
        guard.watch(attached.watch);
    }

    /** A folder that was moved back brings its index with it. */
    private boolean isUnnamed(Object index) throws IOException {
        BasicFileAttributes found = OpenFile.attributes(Path.of(database.path() + "-shm"));
        return found == null || !OpenFile.identityOf(found).equals(index);
    }

    private void detach(Attachment attached, boolean tidy) throws IOException {
        guard.watch(null);
        attachment = null;
        stores.forEach(GuardedStore::disconnect);
        try {
            attached.close(tidy);
        } finally {
            locks.afterDisconnecting();
        }
    }

    private void close(boolean alone) throws IOException, SQLException {
        try {
            if (alone && attachment != null && detachUnlessSound(attachment, false)) {
                closeSound(Objects.requireNonNull(attachment));
            }
        } finally {
            if (attachment != null) {
                detach(attachment, false);
            }
        }
        if (file.mayWrite()
                && finalRefusal == null
                && !database.is(OpenFile.attributes(file.path()))
                && !Descriptors.hasName(database.identity())) {
            FileTroubles.rescue(database);
        }
    }

    private void closeSound(Attachment attached) throws IOException, SQLException {
        // Without its own locks this process cannot remove the log safely, so it leaves an empty one.
        boolean tidy = locks.ownAreIntact();
        if (tidy) {
            locks.stopHolder();
        } else if (file.mayWrite()) {
            attached.foldLog();
        }
        detach(attached, tidy);
    }

    private void acquire(Lock lock) {
        if (!awaitLock(lock)) {
            throw StoreException.passing("The SQLite files are being checked after a change to them.", null);
        }
    }

    /** Closing interrupts the workers, and may itself run on an interrupted thread. */
    private boolean awaitLock(Lock lock) {
        Deadline deadline = Deadline.after(file.options().timeout());
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return lock.tryLock(deadline.nanosLeft(), TimeUnit.NANOSECONDS);
                } catch (InterruptedException interruption) {
                    interrupted = true;
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static List<Object> keyOf(Path path) throws IOException {
        return List.of(path.toRealPath(), OpenFile.identityOf(Files.readAttributes(path, BasicFileAttributes.class)));
    }
}
