package dev.savetick.internal.drill.database;

import dev.savetick.internal.drill.system.DrillException;
import dev.savetick.internal.drill.system.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A SQLite file in a temporary folder: the only one whose files a drill copies and deletes. */
public final class TemporarySqlite implements Database {
    private static final String FILE = "drill.db";
    private static final String DATA = "data";
    private static final String MOVED = "moved";
    private static final String BACKUP = "backup";

    private final Scratch scratch = Scratch.create();

    TemporarySqlite() {}

    @Override
    public String url(int seat) {
        return "jdbc:sqlite:" + folder().resolve(FILE);
    }

    public Path folder() {
        return scratch.resolve(DATA);
    }

    /**
     * For when every process that uses the files is suspended. They leave their folder before they are copied, so the
     * backup lacks no commit that was made while they were the database.
     */
    public void backUpAndDelete() {
        try {
            Path moved = Files.createDirectory(scratch.resolve(MOVED));
            for (Path file : filesIn(folder())) {
                Files.move(file, moved.resolve(file.getFileName()));
            }
            Path backup = Files.createDirectory(scratch.resolve(BACKUP));
            for (Path file : filesIn(moved)) {
                Files.copy(file, backup.resolve(file.getFileName()));
            }
            scratch.delete(MOVED);
        } catch (IOException error) {
            throw new DrillException("Cannot back up the drill's SQLite files", error);
        }
    }

    /** For when no process uses the files. Whatever was made in their place is thrown away. */
    public void restore() {
        try {
            scratch.delete(DATA);
            Files.move(scratch.resolve(BACKUP), folder());
        } catch (IOException error) {
            throw new DrillException("Cannot put the drill's SQLite files back", error);
        }
    }

    public void deleteLog() {
        try {
            Files.deleteIfExists(folder().resolve(FILE + "-wal"));
            Files.deleteIfExists(folder().resolve(FILE + "-shm"));
        } catch (IOException error) {
            throw new DrillException("Cannot delete the log of the drill's SQLite file", error);
        }
    }

    @Override
    public void close() {
        scratch.close();
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }
}
