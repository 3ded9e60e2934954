package dev.savetick.internal.jobs.store.sqlite;

import dev.savetick.internal.jobs.store.sql.Connections;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileLock;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A descriptor of one of SQLite's files, which follows the file wherever it goes. It uses no channel to read, since an
 * interrupt would close that, and closing any descriptor of a file drops all of this process's locks on it.
 */
final class OpenFile {

    /** Descriptors that cannot be closed yet. Locks belong to the process, so this list does too. */
    private static final Map<OpenFile, Path> WAITING_TO_CLOSE = new HashMap<>();

    private final Path path;
    private final Object identity;
    private final RandomAccessFile file;

    OpenFile(Path path, boolean toLock) throws IOException {
        this.path = path;
        identity = identityOf(Files.readAttributes(path, BasicFileAttributes.class));
        file = new RandomAccessFile(path.toFile(), toLock && Files.isWritable(path) ? "rw" : "r");
    }

    /** Null if there is no such file. */
    static @Nullable BasicFileAttributes attributes(Path path) throws IOException {
        try {
            return Files.readAttributes(path, BasicFileAttributes.class);
        } catch (FileSystemException error) {
            if (error instanceof NoSuchFileException || !Files.isDirectory(path.resolveSibling("."))) {
                return null;
            }
            throw error;
        }
    }

    static Object identityOf(BasicFileAttributes attributes) {
        return Objects.requireNonNullElse(attributes.fileKey(), "");
    }

    /** False on Windows. */
    static boolean hasIdentity(Path path) throws IOException {
        return Files.readAttributes(path, BasicFileAttributes.class).fileKey() != null;
    }

    Path path() {
        return path;
    }

    Object identity() {
        return identity;
    }

    boolean is(@Nullable BasicFileAttributes attributes) {
        return attributes != null && identityOf(attributes).equals(identity);
    }

    boolean isInPlace() throws IOException {
        return is(attributes(path));
    }

    long size() throws IOException {
        return file.length();
    }

    /** Fewer bytes at the end of the file. */
    synchronized byte[] read(long offset, int count) throws IOException {
        byte[] bytes = new byte[count];
        file.seek(offset);
        int read = file.read(bytes);
        return read == count ? bytes : Arrays.copyOf(bytes, Math.max(0, read));
    }

    /**
     * Turns this process's lock on a byte into a shared one, does the work, and unlocks the byte. False, with nothing
     * done, if another process has the byte to itself.
     */
    boolean whileSharing(int position, BooleanSupplier work) throws IOException {
        try (FileLock lock = file.getChannel().tryLock(position, 1, true)) {
            return lock != null && work.getAsBoolean();
        } catch (OverlappingFileLockException anotherThread) {
            return false;
        }
    }

    /** This process must not need a lock of its own on the byte, for it loses that. */
    boolean isLockedByOthers(int position) throws IOException {
        try (FileLock lock = file.getChannel().tryLock(position, 1, false)) {
            return lock == null;
        } catch (OverlappingFileLockException | NonWritableChannelException cannotTell) {
            return true;
        }
    }

    void close() {
        Connections.closeQuietly(file);
    }

    /** Waits for a later call if the game has connections of its own, which the {@code -shm} file is the sign of. */
    void closeOnceUnused(Path index) {
        synchronized (WAITING_TO_CLOSE) {
            WAITING_TO_CLOSE.put(this, index);
            WAITING_TO_CLOSE.entrySet().removeIf(waiting -> waiting.getKey().closeIfUnused(waiting.getValue()));
        }
    }

    private boolean closeIfUnused(Path index) {
        boolean used = Files.exists(index) && Descriptors.mayHoldLock(identity);
        if (!used) {
            close();
        }
        return !used;
    }
}
