package dev.savetick.internal.jobs.feature.recovery;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Recovery files in a folder, which is only created when there is one to write. */
public record DiskRecoveryFolder(Path folder) implements RecoveryFolder {
    @Override
    public List<String> list(String prefix) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .filter(it -> it.startsWith(prefix))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Optional<byte[]> read(String name) {
        try {
            return Optional.of(Files.readAllBytes(locate(name)));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void write(String name, byte[] content) {
        try {
            Files.createDirectories(folder);
            Path partial = Files.createTempFile(folder, ".", ".partial");
            try {
                Files.write(partial, content, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
                Files.move(partial, locate(name), StandardCopyOption.ATOMIC_MOVE);
            } finally {
                // On a full disk, half a file would keep the last free space for good.
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        sync(folder);
    }

    @Override
    public void delete(String name) {
        try {
            Files.deleteIfExists(locate(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Path locate(String name) {
        return folder.resolve(name);
    }

    /** Makes the names in a folder durable. */
    public static void sync(Path folder) {
        try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
            channel.force(true);
        } catch (IOException unsupported) {
            // Windows cannot open a folder; there the rename is as durable as the file system makes it.
        }
    }
}
