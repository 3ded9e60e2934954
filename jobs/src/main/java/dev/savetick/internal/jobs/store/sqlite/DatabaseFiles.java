package dev.savetick.internal.jobs.store.sqlite;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Recognises the files of a SQLite database, so that nothing is written over them. */
public final class DatabaseFiles {
    private static final byte[] START = "SQLite format 3".getBytes(StandardCharsets.US_ASCII);

    private DatabaseFiles() {}

    /** Whether the file is a database, or has a name that SQLite uses beside one. It need not exist. */
    public static boolean includes(Path file) throws IOException {
        Path real = Files.exists(file) ? file.toRealPath() : file;
        return isDatabase(Path.of(real.toString().replaceFirst("-(wal|shm|journal)$", ""))) || isDatabase(real);
    }

    private static boolean isDatabase(Path file) throws IOException {
        // Closing a database that this process has open would drop SQLite's locks on it, so that one is not read.
        if (!Files.isRegularFile(file) || Files.exists(Path.of(file + "-shm"))) {
            return Files.isRegularFile(file);
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(START.length), START);
        }
    }
}
