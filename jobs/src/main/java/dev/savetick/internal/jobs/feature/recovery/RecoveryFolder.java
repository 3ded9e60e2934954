package dev.savetick.internal.jobs.feature.recovery;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Where recovery files are kept. Calls block, and throw {@link UncheckedIOException}. */
public interface RecoveryFolder {
    /** The names that start with the prefix, sorted. */
    List<String> list(String prefix);

    /** Empty if another engine has dealt with the file in the meantime. */
    Optional<byte[]> read(String name);

    /** Durable when it returns, and never visible in part. */
    void write(String name, byte[] content);

    void delete(String name);

    Path locate(String name);
}
