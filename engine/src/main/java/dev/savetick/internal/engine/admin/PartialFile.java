package dev.savetick.internal.engine.admin;

import dev.savetick.internal.jobs.store.sqlite.DatabaseFiles;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** A file that takes its name only once it is complete and on disk. What a killed export leaves, the next one reuses. */
final class PartialFile implements AutoCloseable {

    private final Path target;
    private final Path partial;
    private final FileChannel channel;
    private final OutputStream stream;
    private boolean complete;

    private PartialFile(Path target, Path partial, FileChannel channel) {
        this.target = target;
        this.partial = partial;
        this.channel = channel;
        stream = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
    }

    static PartialFile open(Path file) throws IOException {
        Path target = checked(file);
        Path partial = target.resolveSibling(target.getFileName() + ".partial");
        FileChannel channel = FileChannel.open(
                partial, StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
        if (!lock(channel)) {
            channel.close();
            throw new IOException("Another export is writing " + file + ".");
        }
        return new PartialFile(target, partial, channel.truncate(0));
    }

    OutputStream stream() {
        return stream;
    }

    void complete() throws IOException {
        stream.flush();
        channel.force(true);
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        complete = true;
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            if (!complete) {
                Files.deleteIfExists(partial);
            }
        }
    }

    private static Path checked(Path file) throws IOException {
        Path folder = file.toAbsolutePath().getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            throw new NoSuchFileException(folder.toString());
        }
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new IOException(file + " is a folder or a device. Name a file.");
        }
        if (DatabaseFiles.includes(file)) {
            throw new IOException(file + " is a SQLite database or a part of one, which an export never replaces.");
        }
        return Files.exists(file) ? file.toRealPath() : file;
    }

    private static boolean lock(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException inThisProcess) {
            return false;
        } catch (IOException unsupported) {
            // Some network file systems have no locks, which is no reason to refuse a backup.
            return true;
        }
    }
}
