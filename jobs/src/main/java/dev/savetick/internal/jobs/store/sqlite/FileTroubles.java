package dev.savetick.internal.jobs.store.sqlite;

import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.sql.Warnings;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;

/** What the host is told when a running game's files go wrong, and the copies that keep what would be lost. */
final class FileTroubles {
    private static final String UNSAVED = " Unsaved changes stay in memory, and go to a recovery file at close.";
    private static final int COPY_BYTES = 1 << 20;

    private FileTroubles() {}

    static StoreException missing(Path path) {
        return StoreException.permanent(
                "The SQLite file " + path + " was deleted or moved while in use, so nothing can be saved. Move it"
                        + " back, or stop the server normally, which keeps a copy of a deleted file." + UNSAVED,
                null);
    }

    static StoreException replaced(Path path) {
        return StoreException.permanent(
                "The SQLite file " + path + " was replaced while in use, so nothing can be saved. Move the original"
                        + " back, or restart the server to use the new file." + UNSAVED,
                null);
    }

    static StoreException overwritten(Path path) {
        return StoreException.permanent(
                "The SQLite file " + path + " or its log was overwritten while in use, so nothing can be saved. Stop"
                        + " the server, restore a backup, and start it again." + UNSAVED,
                null);
    }

    static StoreException diverged(Path path) {
        return StoreException.permanent(
                "The log of " + path + " was deleted or replaced while in use, and the database has been changed"
                        + " without it, so nothing can be saved. Stop the server, and check the data before you start"
                        + " it again." + UNSAVED,
                null);
    }

    static StoreException staleConnection(Path path) {
        return StoreException.permanent(
                "The file " + path + "-shm was deleted while in use, and another connection in this process still has"
                        + " it open, so nothing can be saved. Close that connection, or restart the server." + UNSAVED,
                null);
    }

    /** The next start would apply the old log to the new content, and damage it. */
    static void setLogAside(Path log) throws IOException {
        Path aside = unusedName(log, "old");
        Files.move(log, aside);
        Warnings.log(
                "Moved the log of the overwritten database to " + aside + ", since it does not fit the new content.");
    }

    /** A deleted file lasts only as long as it is open. */
    static void rescue(OpenFile database) throws IOException {
        Path copy = newRescueFile(database.path());
        try (FileOutputStream out = new FileOutputStream(copy.toFile())) {
            for (long offset = 0; offset < database.size(); offset += COPY_BYTES) {
                out.write(database.read(offset, COPY_BYTES));
            }
            out.getFD().sync();
        } catch (IOException error) {
            Files.deleteIfExists(copy);
            throw error;
        }
        announceRescue(database.path(), copy);
    }

    static Path newRescueFile(Path database) throws IOException {
        Files.createDirectories(Objects.requireNonNull(database.getParent()));
        return Files.createFile(unusedName(database, "rescued"));
    }

    static void announceRescue(Path database, Path copy) {
        Warnings.log(
                "All that this server had saved is kept in " + copy + ". To go on from there, stop all servers, delete "
                        + database + " and its -wal and -shm files, and give the copy that name.");
    }

    private static Path unusedName(Path file, String ending) {
        Path name = Path.of(file + "." + ending);
        for (int number = 2; Files.exists(name, LinkOption.NOFOLLOW_LINKS); number++) {
            name = Path.of(file + "." + ending + "-" + number);
        }
        return name;
    }
}
