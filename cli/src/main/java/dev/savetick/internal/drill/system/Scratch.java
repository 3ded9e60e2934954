package dev.savetick.internal.drill.system;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** A temporary folder that only its owner can enter, deleted on closing. */
public record Scratch(Path folder) implements AutoCloseable {
    private static final int DELETE_TRIES = 20;

    public static Scratch create() {
        try {
            return new Scratch(Files.createTempDirectory("savetick-drill"));
        } catch (IOException error) {
            throw new DrillException("Cannot create a temporary folder", error);
        }
    }

    public Path resolve(String name) {
        return folder.resolve(name);
    }

    public Path write(String name, String content) {
        try {
            return Files.writeString(resolve(name), content);
        } catch (IOException error) {
            throw new DrillException("Cannot write " + resolve(name), error);
        }
    }

    /** Repeats itself, since a process that was just killed may still be creating files. */
    public void delete(String name) {
        for (int tries = 0; tries < DELETE_TRIES && Files.exists(resolve(name)); tries++) {
            try (Stream<Path> paths = Files.walk(resolve(name))) {
                paths.sorted(Comparator.reverseOrder())
                        .forEach(path -> path.toFile().delete());
            } catch (IOException | UncheckedIOException changedMeanwhile) {
                LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
            }
        }
    }

    @Override
    public void close() {
        delete("");
    }
}
