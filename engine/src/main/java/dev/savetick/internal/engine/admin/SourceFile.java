package dev.savetick.internal.engine.admin;

import dev.savetick.internal.jobs.feature.admin.transfer.formats.ImportFormat;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.RecordReader;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Decoding;
import dev.savetick.internal.model.Text;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;

/** One file of an import, with its exact name and how much of it has been read. */
final class SourceFile implements ImportFormat.Input {
    private static final char UNDECODED = 0xFFFD;

    private final Path path;
    private final Standing standing;
    private final Pattern extension;
    private final Decoding decoding;
    private final RecordReader.Sink sink;
    private final String name;
    private long bytesRead;
    private boolean guessed;

    enum Standing {
        ALONE,
        IN_FOLDER,
        /** In a folder, and named like a copy, like settings, or unlike its neighbours. */
        ODD_ONE_OUT,
        /** In a subfolder, with a namesake above it. It must not stand in even if that one is bad. */
        SHADOWED
    }

    SourceFile(Path path, Standing standing, Pattern extension, Decoding decoding, RecordReader.Sink sink) {
        this.path = path;
        this.standing = standing;
        this.extension = extension;
        this.decoding = decoding;
        this.sink = sink;
        name = exactName(path);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String key() {
        if (name.indexOf(UNDECODED) >= 0) {
            throw new IllegalArgumentException(
                    "The file's name is not UTF-8, so it gives no exact key. Rename the file.");
        }
        String key = extension.matcher(name).replaceFirst("");
        if (standing == Standing.SHADOWED) {
            throw new IllegalArgumentException(
                    "A folder above has a file of the same name, so this one was not imported.");
        } else if (standing == Standing.ODD_ONE_OUT) {
            sink.doubt(
                    0,
                    "The file is read as the player " + Text.quote(key)
                            + ", but its name does not look like a player's. If it is a copy or holds settings, move it out of the folder.");
        }
        return key;
    }

    @Override
    public boolean isInFolder() {
        return standing != Standing.ALONE;
    }

    @Override
    public Reader open() throws IOException {
        InputStream bytes = counted(Files.newInputStream(path));
        try {
            return decoding.open(bytes, name, this::tellOfGuess);
        } catch (IOException refused) {
            bytes.close();
            throw refused;
        }
    }

    String place() {
        String shown = path.toString();
        return shown.substring(
                        0, shown.length() - String.valueOf(path.getFileName()).length())
                + name;
    }

    long bytesRead() {
        return bytesRead;
    }

    private void tellOfGuess() {
        if (!guessed) {
            sink.doubt(0, "The file is not UTF-8, so it is read as Windows-1252. If that is wrong, pass --encoding.");
        }
        guessed = true;
    }

    private InputStream counted(InputStream bytes) {
        bytesRead = 0;
        return new FilterInputStream(bytes) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count = super.read(into, offset, length);
                bytesRead += Math.max(count, 0);
                return count;
            }

            /** A pipe cannot tell, and at 0 gzip would stop after the first of several parts. */
            @Override
            public int available() {
                return 1;
            }
        };
    }

    /** Java decodes a name by the locale, which may lose letters. A URI keeps the bytes, and reads them as UTF-8. */
    private static String exactName(Path path) {
        String byLocale = String.valueOf(path.getFileName());
        if (byLocale.chars().allMatch(c -> c < 0x80)) {
            return byLocale;
        }
        String whole = Objects.requireNonNullElse(path.toUri().getPath(), byLocale);
        String asUtf8 = whole.substring(whole.lastIndexOf('/') + 1);
        return asUtf8.indexOf(UNDECODED) < 0 ? asUtf8 : byLocale;
    }
}
