package dev.savetick.internal.cli.command;

import dev.savetick.internal.jobs.store.sqlite.DatabaseFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Stands between a command and the file that it is about to write. */
public final class FileGuard {
    private static final int START_BYTES = 512;

    private FileGuard() {}

    /**
     * Returns if the file may be written. A database is refused. Anything else that the command did not write itself takes the
     * user's yes.
     *
     * @param kind what the command writes, such as "an export"
     * @param mark text that stands near the start of each such file
     * @return whether a file of that kind is there
     */
    public static boolean check(Path file, String kind, String mark, Output output) throws IOException {
        if (DatabaseFiles.includes(file)) {
            throw new CommandFailure(
                    "file_error",
                    file + " is a SQLite database or a part of one, which " + kind
                            + " never replaces. Name another file.");
        } else if (!Files.isRegularFile(file) || Files.size(file) == 0) {
            return false;
        } else if (startOf(file).contains(mark)) {
            return true;
        }
        output.note("warning: " + file + " exists, and is not " + kind + ".");
        output.confirm("Replace the file " + file + "?");
        return false;
    }

    private static String startOf(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(START_BYTES), StandardCharsets.ISO_8859_1);
        }
    }
}
