package dev.savetick.internal.jobs.store.sqlite;

import dev.savetick.internal.jobs.store.StoreException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.sqlite.SQLiteJDBCLoader;

/** The driver unpacks SQLite itself into a temporary folder, and reports a failure there as a failed connection. */
final class NativeLibrary {
    private NativeLibrary() {}

    static Path folder() {
        return Path.of(System.getProperty("org.sqlite.tmpdir", System.getProperty("java.io.tmpdir")));
    }

    static void load() {
        try {
            if (!SQLiteJDBCLoader.initialize()) {
                throw new IllegalStateException("The driver has no library.");
            }
        } catch (Exception | LinkageError error) {
            throw StoreException.permanent(
                    "SQLite's native library cannot be unpacked and loaded: the temporary folder " + folder() + " "
                            + problem() + ". Start Java with -Dorg.sqlite.tmpdir=FOLDER, naming a folder in which it"
                            + " may write and run files. (" + error + ")",
                    error);
        }
    }

    private static String problem() {
        if (!Files.isDirectory(folder())) {
            return "does not exist";
        }
        return Files.isWritable(folder())
                ? "may be full or mounted noexec, unless the driver has no library for this system"
                : "cannot be written";
    }
}
