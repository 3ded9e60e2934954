package dev.savetick.internal.jobs.store.sqlite;

import dev.savetick.internal.jobs.store.sql.Deadline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Compares the database, its log and its index with what they were at the last look. SQLite never checks that the
 * files that it has open are still the ones that others would find. Used by one thread at a time, for one set of
 * connections.
 */
final class FileWatch {
    /** The root page of every table is here, so the heartbeat alone changes this part at each checkpoint. */
    private static final int LEADING_BYTES = 128 << 10;

    private static final int SAMPLES = 64;
    private static final int SAMPLE_BYTES = 4096;

    /** Longer than a copy pauses between two writes. */
    private static final Duration STILL = Duration.ofMillis(500);

    private static final Duration TORN_HEADER_WAIT = Duration.ofMillis(50);
    private static final long PAUSE_NANOS = 200_000;

    enum Finding {
        SOUND,
        /** The index is gone or was cut short. New connections make another from the log. */
        INDEX_LOST,
        LOG_LOST,
        /** Something other than SQLite may be writing to the database or the log. */
        FOREIGN_CONTENT,
        /** The path leads to nothing, or to another file. */
        DATABASE_LOST
    }

    private final Path path;
    private final OpenFile database;
    private final OpenFile log;
    private final OpenFile index;
    private LogIndex known;
    private long indexBytes;
    private @Nullable FileTime modified;
    private long fingerprint;

    /** {@code path} may lead to the database through links. */
    FileWatch(Path path, OpenFile database) throws IOException {
        this.path = path;
        this.database = database;
        log = new OpenFile(Path.of(database.path() + "-wal"), false);
        OpenFile opened = null;
        try {
            index = opened = new OpenFile(Path.of(database.path() + "-shm"), true);
            known = requireIndex();
            indexBytes = index.size();
            modified = Files.getLastModifiedTime(path);
            fingerprint = fingerprint();
        } catch (IOException error) {
            log.close();
            if (opened != null) {
                opened.closeOnceUnused(opened.path());
            }
            throw error;
        }
    }

    OpenFile index() {
        return index;
    }

    OpenFile log() {
        return log;
    }

    /** As of the last look that found the files sound. */
    LogIndex known() {
        return known;
    }

    /** Content is left out while this process commits, since its own checkpoint may be changing it. */
    Finding look(boolean atContent) throws IOException {
        BasicFileAttributes found = OpenFile.attributes(path);
        if (found == null || !database.is(found)) {
            return Finding.DATABASE_LOST;
        }
        if (!log.isInPlace()) {
            return Finding.LOG_LOST;
        }
        // Touching a mapped page beyond the end of its file would kill the process.
        BasicFileAttributes mapped = OpenFile.attributes(index.path());
        if (mapped == null || !index.is(mapped) || mapped.size() < indexBytes) {
            return Finding.INDEX_LOST;
        }
        indexBytes = mapped.size();
        return atContent ? lookAtContent(found.lastModifiedTime()) : Finding.SOUND;
    }

    /** Waits for the writing to end, which tells an overwrite from a copy of the same bytes. */
    Finding lookOnceStill(Deadline deadline) throws IOException {
        List<Object> last = List.of();
        Deadline still = Deadline.after(STILL);
        while (!deadline.hasPassed()) {
            Finding finding = look(true);
            if (finding != Finding.FOREIGN_CONTENT) {
                return finding;
            }
            List<Object> now = List.of(Files.getLastModifiedTime(path), database.size(), log.size());
            if (!now.equals(last)) {
                last = now;
                still = Deadline.after(STILL);
            } else if (still.hasPassed()) {
                return finding;
            }
            LockSupport.parkNanos(10 * PAUSE_NANOS);
        }
        throw new IOException("Another program is writing over the file.");
    }

    /**
     * Whether the log, wherever it is now, belongs to the database as that is now. A change to the database is in order
     * if a checkpoint of this log explains it. Without the locks, a process may have closed last and removed the index,
     * and those after it leave no trace there.
     */
    boolean logFitsDatabase(boolean lockedThroughout) throws IOException {
        boolean unchanged = isDatabaseUnchanged();
        LogIndex now = readIndex();
        if (now == null || index.size() < indexBytes || !now.isIn(log)) {
            return false;
        }
        boolean traced = lockedThroughout || index.isInPlace() || !database.isInPlace();
        return unchanged || (traced && !now.checkpoint().equals(known.checkpoint()));
    }

    /** Whether another process has written to a log that took the place of a lost one. */
    boolean hasNewLog() throws IOException {
        BasicFileAttributes found = OpenFile.attributes(log.path());
        return found != null && found.size() > 0;
    }

    boolean hasOldLogBesideNewContent() throws IOException {
        return known.frames() > 0 && known.isIn(log) && !isDatabaseUnchanged();
    }

    private boolean isDatabaseUnchanged() throws IOException {
        return fingerprint() == fingerprint;
    }

    /** Whether some process has copied all commits that were seen here from the log into the database. */
    boolean wasCheckpointed() throws IOException {
        LogIndex now = readIndex();
        return now != null && (!now.isSameLog(known) || now.checkpoint().framesCopied() >= known.frames());
    }

    LogIndex requireIndex() throws IOException {
        LogIndex now = readIndex();
        if (now == null) {
            throw new IOException("Another program is rebuilding " + index.path() + ".");
        }
        return now;
    }

    void close() throws IOException {
        log.close();
        if (index.isInPlace()) {
            index.closeOnceUnused(index.path());
        } else {
            index.close();
        }
    }

    private Finding lookAtContent(FileTime nowModified) throws IOException {
        LogIndex now = readIndex();
        if (now == null) {
            return Finding.INDEX_LOST;
        }
        boolean changed = !nowModified.equals(modified);
        long nowFingerprint = changed ? fingerprint() : fingerprint;
        boolean shortened = now.isSameLog(known) && now.frames() < known.frames();
        boolean suspect = shortened || !now.isIn(log);
        if (suspect || changed) {
            LogIndex after = readIndex();
            if (after == null || !after.checkpoint().equals(now.checkpoint())) {
                return Finding.SOUND;
            }
            suspect |= nowFingerprint != fingerprint && !mayBeCheckpoint(now);
        }
        if (suspect) {
            return Finding.FOREIGN_CONTENT;
        }
        // A checkpoint may have ended after the time was read, so the next look reads the content again.
        if (!now.checkpoint().equals(known.checkpoint())) {
            fingerprint = fingerprint();
            modified = null;
        } else {
            fingerprint = nowFingerprint;
            modified = nowModified;
        }
        known = now;
        return Finding.SOUND;
    }

    private boolean mayBeCheckpoint(LogIndex now) {
        return !now.checkpoint().equals(known.checkpoint()) || !now.checkpoint().isFinished();
    }

    @Nullable
    LogIndex readIndex() throws IOException {
        Deadline deadline = Deadline.after(TORN_HEADER_WAIT);
        while (true) {
            LogIndex now = LogIndex.parse(index.read(0, LogIndex.BYTES));
            if (now != null || deadline.hasPassed()) {
                return now;
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        }
    }

    private long fingerprint() throws IOException {
        long size = database.size();
        CRC32C sum = new CRC32C();
        sum.update(database.read(0, LEADING_BYTES));
        long step = Math.max(SAMPLE_BYTES, size / SAMPLES / SAMPLE_BYTES * SAMPLE_BYTES);
        for (long offset = LEADING_BYTES; offset < size; offset += step) {
            sum.update(database.read(offset, SAMPLE_BYTES));
        }
        return (size << Integer.SIZE) ^ sum.getValue();
    }
}
