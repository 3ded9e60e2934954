package dev.savetick.internal.engine.admin;

import dev.savetick.internal.jobs.feature.admin.transfer.formats.ImportFormat;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Decoding;
import dev.savetick.internal.jobs.feature.admin.transfer.text.FileKinds;
import dev.savetick.internal.model.Text;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.zip.ZipException;

/** A file, or the files of one format in a folder. A folder is never held as a list. */
public final class FileSource implements ImportSource {
    private final Path root;
    private final ImportFormat format;
    private final Decoding decoding;
    private final Pattern extension;
    private long totalBytes;
    private long doneBytes;
    private long files;

    public FileSource(Path root, ImportFormat format, Decoding decoding) {
        this.root = root;
        this.format = format;
        this.decoding = decoding;
        extension = Pattern.compile("(?i)\\.(" + String.join("|", format.extensions()) + ")(\\.gz)?$");
    }

    @Override
    public void readInto(Importer importer) throws IOException {
        if (!Files.exists(root)) {
            throw new NoSuchFileException(root.toString());
        }
        totalBytes = 0;
        doneBytes = 0;
        files = 0;
        if (!Files.isDirectory(root)) {
            totalBytes = root.toFile().length();
            read(root, totalBytes, importer);
            return;
        }
        importer.requireNoKey(root);
        walk(importer, (file, about) -> totalBytes += isWanted(file, about) ? about.size() : 0, (file, cause) -> {});
        walk(
                importer,
                (file, about) -> visit(file, about, importer),
                (file, cause) -> refuse(file.toString(), cause, importer));
        if (files == 0) {
            importer.report().error(root.toString(), "The folder holds no " + kinds() + " file.");
        }
    }

    private void walk(
            Importer importer, BiConsumer<Path, BasicFileAttributes> visit, BiConsumer<Path, IOException> failed)
            throws IOException {
        int depth = format.includesSubfolders() ? Integer.MAX_VALUE : 1;
        Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), depth, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes about) {
                visit.accept(file, about);
                return importer.hasEnough() ? FileVisitResult.TERMINATE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException cause) throws IOException {
                if (file.equals(root)) {
                    throw cause;
                }
                failed.accept(file, cause);
                return FileVisitResult.CONTINUE;
            }
        });
    }

    /** Hidden files are what editors and macOS leave beside the real ones, but a key may start with a dot too. */
    private boolean isWanted(Path file, BasicFileAttributes about) {
        String name = String.valueOf(file.getFileName());
        return extension.matcher(name).find() && !name.startsWith("._") && !about.isDirectory();
    }

    private void visit(Path file, BasicFileAttributes about, Importer importer) {
        if (isWanted(file, about)) {
            files++;
            read(file, about.size(), importer);
        } else {
            String cause =
                    FileKinds.byName(String.valueOf(file.getFileName())).orElse("it is not a " + kinds() + " file");
            importer.report().warn(file.toString(), "Passed over: " + cause + ".");
        }
    }

    private void read(Path path, long size, Importer importer) {
        SourceFile file = new SourceFile(path, !path.equals(root), extension, decoding, importer);
        // The size of a pipe is not known.
        importer.begin(file.place(), () -> totalBytes == 0 ? 0 : (doneBytes + file.bytesRead()) / (double) totalBytes);
        try {
            format.read(file, importer);
            importer.end();
        } catch (IOException unreadable) {
            refuse(file.place(), unreadable, importer);
        }
        doneBytes += size;
    }

    private static void refuse(String place, IOException thrown, Importer importer) {
        String cause = thrown instanceof AccessDeniedException
                ? "access is denied"
                : thrown instanceof EOFException || thrown instanceof ZipException
                        ? "its gzip data is cut short or damaged"
                        : Text.describe(thrown);
        importer.report().error(place, "The file cannot be read: " + cause + ".");
    }

    private String kinds() {
        return "." + String.join(" or .", format.extensions().subList(0, 2));
    }
}
