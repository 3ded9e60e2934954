package dev.savetick.internal.engine.admin;

import dev.savetick.internal.jobs.feature.admin.transfer.formats.FieldNames;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.ImportFormat;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.JsonFormat;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.Target;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Decoding;
import dev.savetick.internal.jobs.feature.admin.transfer.text.FileKinds;
import dev.savetick.internal.model.Text;
import java.io.EOFException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.zip.ZipException;

/** A file, or the files of one format in a folder.  */
public final class FileSource implements ImportSource {
    /** What a name costs while it waits for its turn. */
    private static final int NAME_BYTES = 160;

    private static final Pattern STRAY =
            Pattern.compile("(?i)config|settings|messages|plugin|.* \\(\\d+\\)|.* copy( \\d+)?");

    private final Path root;
    private final ImportFormat format;
    private final Decoding decoding;
    private final Pattern extension;
    private long totalBytes;
    private long doneBytes;
    private long files;
    private long namedByIds;
    private long unpackedFiles;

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
        namedByIds = 0;
        unpackedFiles = 0;
        if (!Files.isDirectory(root)) {
            totalBytes = root.toFile().length();
            read(root, totalBytes, importer);
            return;
        }
        importer.requireNoKey(root);
        walk(importer, this::count, (file, cause) -> {});
        walk(
                importer,
                (file, about) -> visit(file, about, importer),
                (file, cause) -> importer.report().error(file.toString(), whyUnreadable(cause)));
        if (files == 0) {
            importer.report().error(root.toString(), "The folder holds no " + kinds() + " file.");
        }
    }

    private void walk(
            Importer importer, BiConsumer<Path, BasicFileAttributes> visit, BiConsumer<Path, IOException> failed)
            throws IOException {
        long mostNames = Runtime.getRuntime().maxMemory() / 8 / NAME_BYTES;
        Predicate<Path> enters =
                folder -> format.includesSubfolders() && !nameOf(folder).startsWith(".");
        new FolderWalk(mostNames, enters, visit, failed, importer::hasEnough).through(root);
    }

    private void count(Path file, BasicFileAttributes about) {
        if (isWanted(file, about) && !hasUnpackedTwin(file)) {
            files++;
            totalBytes += about.size();
            namedByIds += FieldNames.isPlayerId(stemOf(file)) ? 1 : 0;
            unpackedFiles += isPacked(file) ? 0 : 1;
        }
    }

    /** Hidden files are what editors and macOS leave beside the real ones, but a key may start with a dot too. */
    private boolean isWanted(Path file, BasicFileAttributes about) {
        String name = nameOf(file);
        return extension.matcher(name).find() && !name.startsWith("._") && !about.isDirectory();
    }

    private void visit(Path file, BasicFileAttributes about, Importer importer) {
        if (!isWanted(file, about)) {
            String cause = about.isDirectory() && format.includesSubfolders()
                    ? "it is a hidden folder"
                    : FileKinds.byName(nameOf(file)).orElse("it is not a " + kinds() + " file");
            importer.report().warn(file.toString(), "Passed over: " + cause + ".");
        } else if (hasUnpackedTwin(file)) {
            importer.report()
                    .warn(file.toString(), "Passed over: the file of the same name without .gz is read in its place.");
        } else {
            read(file, about.size(), importer);
        }
    }

    /** It goes through a URI, which keeps a name that the locale cannot spell. */
    private static boolean hasUnpackedTwin(Path file) {
        return isPacked(file)
                && Files.isRegularFile(
                        Path.of(URI.create(file.toUri().toString().replaceFirst("(?i)\\.gz$", ""))));
    }

    /** The first release passed over such a file, so a fault in it must not fail an import that succeeded then. */
    private boolean isExtra(Path file) {
        return unpackedFiles > 0
                && isPacked(file)
                && format instanceof JsonFormat json
                && (json.target() == null || json.target().shape().equals(Target.Shape.UNKNOWN));
    }

    private SourceFile.Standing standingOf(Path file) {
        if (file.equals(root)) {
            return SourceFile.Standing.ALONE;
        } else if (hasNamesakeAbove(file)) {
            return SourceFile.Standing.SHADOWED;
        }
        String stem = stemOf(file);
        boolean unlikeTheRest = 2 * namedByIds >= files && !FieldNames.isPlayerId(stem);
        return unlikeTheRest || STRAY.matcher(stem).matches()
                ? SourceFile.Standing.ODD_ONE_OUT
                : SourceFile.Standing.IN_FOLDER;
    }

    private boolean hasNamesakeAbove(Path file) {
        Path way = root.relativize(file);
        Path above = root;
        for (int level = 0; level < way.getNameCount() - 1; level++) {
            if (Files.isRegularFile(above.resolve(way.getFileName()))) {
                return true;
            }
            above = above.resolve(way.getName(level));
        }
        return false;
    }

    private String stemOf(Path file) {
        return extension.matcher(nameOf(file)).replaceFirst("");
    }

    private static boolean isPacked(Path file) {
        return nameOf(file).toLowerCase(Locale.ROOT).endsWith(".gz");
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }

    private void read(Path path, long size, Importer importer) {
        SourceFile file = new SourceFile(path, standingOf(path), extension, decoding, importer);
        // The size of a pipe is not known.
        importer.begin(file.place(), () -> totalBytes == 0 ? 0 : (doneBytes + file.bytesRead()) / (double) totalBytes);
        if (isExtra(path)) {
            importer.forgiveFile();
        }
        try {
            format.read(file, importer);
            importer.end();
        } catch (IOException unreadable) {
            importer.reject(0, whyUnreadable(unreadable));
        }
        doneBytes += size;
    }

    private static String whyUnreadable(IOException thrown) {
        String cause = thrown instanceof AccessDeniedException
                ? "access is denied"
                : thrown instanceof EOFException || thrown instanceof ZipException
                        ? "its gzip data is cut short or damaged"
                        : Text.describe(thrown);
        return "The file cannot be read: " + cause + ".";
    }

    private String kinds() {
        return "." + String.join(" or .", format.extensions().subList(0, 2));
    }
}
