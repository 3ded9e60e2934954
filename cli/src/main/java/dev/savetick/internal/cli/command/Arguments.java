package dev.savetick.internal.cli.command;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.TypeConversionException;

/** Java decodes arguments by the locale, and puts one sign for each byte that does not fit. Two keys would then become one. */
public final class Arguments {
    static final char UNDECODED = '\uFFFD';
    static final String USE_UTF8 = "Run the command in a UTF-8 locale, such as with LC_ALL=C.UTF-8.";

    private Arguments() {}

    /** The arguments as they were typed. Throws {@link CommandFailure} if that cannot be told. */
    public static String[] exact(String[] decoded) {
        return Stream.of(decoded).anyMatch(Arguments::isGarbled) ? exact(decoded, commandLine()) : decoded;
    }

    /** {@code commandLine} has the bytes of all of the process's arguments, each ended by a zero. */
    static String[] exact(String[] decoded, byte[] commandLine) {
        String[] words = new String(commandLine, StandardCharsets.ISO_8859_1).split("\0", -1);
        String[] exact = decoded.clone();
        for (int at = 0, word = words.length - 1 - decoded.length; at < decoded.length; at++, word++) {
            if (isGarbled(decoded[at])) {
                // An argument file moves the words, so each is checked.
                boolean found = word >= 0 && ascii(words[word]).equals(ascii(decoded[at]));
                exact[at] = utf8(found ? words[word] : null, at + 1);
            }
        }
        return exact;
    }

    /** Reads the value of every option that names a file. */
    public static Path path(String typed) {
        try {
            return Path.of(typed);
        } catch (InvalidPathException unfit) {
            throw new TypeConversionException(
                    String.valueOf(CommandFailure.of(unfit).getMessage()));
        }
    }

    static boolean isGarbled(String text) {
        return text.indexOf(UNDECODED) >= 0;
    }

    private static String utf8(@Nullable String bytes, int position) {
        // Not quoted, since it may hold a password.
        String problem = "Argument " + position + " has characters that did not reach the command intact. ";
        if (bytes == null) {
            throw new CommandFailure(CommandFailure.USAGE, problem + USE_UTF8);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes.getBytes(StandardCharsets.ISO_8859_1)))
                    .toString();
        } catch (CharacterCodingException other) {
            throw new CommandFailure(
                    CommandFailure.USAGE, problem + "Set the terminal to UTF-8, or save the script in that encoding.");
        }
    }

    private static String ascii(String text) {
        return text.replaceAll("\\P{ASCII}+", "?");
    }

    /** Empty anywhere but on Linux. */
    private static byte[] commandLine() {
        try {
            return Files.readAllBytes(Path.of("/proc/self/cmdline"));
        } catch (IOException unavailable) {
            return new byte[0];
        }
    }

    /** The value of a variable of the environment, unless the locale has garbled it. */
    public static String intact(String variable, String value) {
        if (isGarbled(value)) {
            throw new IllegalArgumentException(
                    variable + " has characters that did not reach the command intact. " + USE_UTF8);
        }
        return value;
    }
}
