package dev.savetick.internal.engine.admin;

import dev.savetick.SavetickException;
import dev.savetick.internal.jobs.feature.recovery.DiskRecoveryFolder;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.model.Text;
import dev.savetick.outcome.Reason;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Copies the database under a temporary name, and names the copy once it is complete and on disk. */
final class Backup {
    /** SQLite takes a file with one of these endings for a part of the database that has the rest of its name. */
    private static final List<String> COMPANIONS = List.of("-wal", "-shm", "-journal");

    private static final String PARTIAL_PREFIX = ".savetick-backup-";
    private static final Pattern PARTIAL =
            Pattern.compile(Pattern.quote(PARTIAL_PREFIX) + "\\d+-\\p{XDigit}+\\.partial(-journal)?");
    private static final Duration ABANDONED_AFTER = Duration.ofHours(1);

    private Backup() {}

    static void run(BlockingCalls calls, Path file) throws IOException {
        Path target = file.toAbsolutePath();
        check(target);
        removeAbandoned(target);
        Path partial = Files.createFile(target.resolveSibling(PARTIAL_PREFIX
                + ProcessHandle.current().pid() + "-" + Long.toHexString(System.nanoTime()) + ".partial"));
        try {
            calls.sessions
                    .loop()
                    .environment()
                    .executor()
                    .store()
                    .orElseThrow(() -> StoreException.permanent("A simulated database cannot be backed up.", null))
                    .copyTo(partial);
            try (RandomAccessFile copy = new RandomAccessFile(partial.toFile(), "rw")) {
                copy.getFD().sync();
            }
            check(target);
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
            DiskRecoveryFolder.sync(folderOf(target));
        } catch (StoreException failure) {
            SavetickException refused =
                    new SavetickException(Reason.STORE_ERROR, "No backup was made. " + Text.describe(failure));
            refused.initCause(failure);
            throw refused;
        } finally {
            Files.deleteIfExists(partial);
            Files.deleteIfExists(Path.of(partial + "-journal"));
        }
    }

    private static void check(Path target) throws IOException {
        boolean empty = Files.isRegularFile(target, LinkOption.NOFOLLOW_LINKS) && Files.size(target) == 0;
        if (Files.isDirectory(target)) {
            throw new IOException(target + " is a folder. Name a new file in it.");
        } else if (!Files.isDirectory(folderOf(target))) {
            throw new NoSuchFileException(folderOf(target).toString());
        } else if (Files.exists(target, LinkOption.NOFOLLOW_LINKS) && !empty) {
            throw new IOException(target + " exists, and a backup never replaces a file. Choose a new name.");
        }
        for (String ending : COMPANIONS) {
            if (target.toString().toLowerCase(Locale.ROOT).endsWith(ending)) {
                throw new IOException("SQLite keeps names that end in " + ending + " for itself. Choose another name.");
            } else if (Files.exists(Path.of(target + ending))) {
                throw new IOException(
                        target + ending + " exists, and SQLite would mix it into the backup. Choose another name.");
            }
        }
    }

    /** A backup that was killed could not remove its own file. Only age tells: its process may be in another container. */
    private static void removeAbandoned(Path target) {
        long oldest = System.currentTimeMillis() - ABANDONED_AFTER.toMillis();
        File[] partials = folderOf(target)
                .toFile()
                .listFiles((folder, name) -> PARTIAL.matcher(name).matches());
        Stream.of(Objects.requireNonNullElse(partials, new File[0]))
                .filter(file -> file.lastModified() < oldest)
                .forEach(File::delete);
    }

    private static Path folderOf(Path target) {
        return Objects.requireNonNull(target.getParent());
    }
}
