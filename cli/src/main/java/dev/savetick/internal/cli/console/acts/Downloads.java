package dev.savetick.internal.cli.console.acts;

import dev.savetick.internal.cli.console.web.Refused;
import dev.savetick.internal.cli.console.web.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Exports that wait to be fetched, in a folder that only this user can read. Each is deleted once it has been. Thread-safe. */
public final class Downloads implements AutoCloseable {
    private @Nullable Path folder;

    /** The file does not exist yet. */
    synchronized Path fileOf(String id) throws IOException {
        if (folder == null) {
            folder = Files.createTempDirectory("savetick-console");
        }
        return folder.resolve(UUID.fromString(id) + ".jsonl");
    }

    public void fetch(Request request) throws IOException {
        Path file = fileOf(request.required("id", "the export's id"));
        if (Files.notExists(file)) {
            throw new Refused(410, "This export is no longer kept, after a download or an erasure. Export again.");
        }
        request.download(
                "savetick-export-" + request.moments().date(Instant.now()) + ".jsonl",
                Files.newInputStream(file, StandardOpenOption.DELETE_ON_CLOSE));
    }

    /** An export must not outlive the erasure of its player. One that is being written is left to finish. */
    synchronized void clear() throws IOException {
        deleteAll(".jsonl");
    }

    private void deleteAll(String ending) throws IOException {
        if (folder != null) {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file :
                        files.filter(it -> it.toString().endsWith(ending)).toList()) {
                    Files.deleteIfExists(file);
                }
            }
        }
    }

    @Override
    public synchronized void close() throws IOException {
        deleteAll("");
        if (folder != null) {
            Files.delete(folder);
        }
    }
}
