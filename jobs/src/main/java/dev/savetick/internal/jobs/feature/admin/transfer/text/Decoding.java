package dev.savetick.internal.jobs.feature.admin.transfer.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the bytes of a file into text, for every format: unpacks gzip, refuses what is not text, and finds the encoding.
 *
 * @param named the encoding of files without a byte-order mark, if the user gave one
 * @param guesses whether text that is not UTF-8 may be taken for Windows-1252
 */
public record Decoding(@Nullable Charset named, boolean guesses) {
    public static final Decoding UNICODE = new Decoding(null, false);

    /** Stands for bytes that are not text. No format holds a bare NUL, so nothing is misread. */
    public static final char MALFORMED = '\0';

    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");

    /** The text, without its byte-order mark. {@code onGuess} runs if it is taken for Windows-1252. */
    public Reader open(InputStream raw, String fileName, Runnable onGuess) throws IOException {
        InputStream bytes = new BufferedInputStream(raw);
        if (HexFormat.of().formatHex(peek(bytes, 2)).equals("1f8b")) {
            bytes = new BufferedInputStream(new GZIPInputStream(bytes, 8192));
        }
        Optional<String> refusal = FileKinds.byContent(peek(bytes, FileKinds.HEAD_BYTES), fileName);
        if (refusal.isPresent()) {
            throw new IOException(refusal.get());
        }
        Charset found = unicodeOf(peek(bytes, 4));
        byte[] mark = "\uFEFF".getBytes(found);
        if (Arrays.equals(peek(bytes, mark.length), mark)) {
            bytes.skipNBytes(mark.length);
            return reader(bytes, found);
        } else if (named != null) {
            return reader(bytes, named);
        }
        return guesses && found.equals(StandardCharsets.UTF_8)
                ? new GuessingReader(bytes, onGuess)
                : reader(bytes, found);
    }

    /** Throws if some of the text, which starts in the given line, could not be decoded. */
    public static void requireText(String text, long firstLine) {
        int malformed = text.indexOf(MALFORMED);
        if (malformed >= 0) {
            throw new IllegalArgumentException(
                    notText(firstLine + text.substring(0, malformed + 1).lines().count() - 1));
        }
    }

    static String notText(long line) {
        return "Line " + line + " holds bytes that are not text in the file's encoding. Save the file as UTF-8, or name"
                + " its encoding with --encoding.";
    }

    static Reader reader(InputStream bytes, Charset charset) {
        return new InputStreamReader(
                bytes,
                charset.newDecoder()
                        .onMalformedInput(CodingErrorAction.REPLACE)
                        .onUnmappableCharacter(CodingErrorAction.REPLACE)
                        .replaceWith(String.valueOf(MALFORMED)));
    }

    static byte[] peek(InputStream buffered, int count) throws IOException {
        buffered.mark(count);
        byte[] ahead = buffered.readNBytes(count);
        buffered.reset();
        return ahead;
    }

    /** Data starts with an ASCII character, so where the zeros are tells the encoding even without a mark. */
    private static Charset unicodeOf(byte[] start) {
        String hex = HexFormat.of().formatHex(start);
        if (hex.matches("0000(feff|00..)")) {
            return UTF_32BE;
        } else if (hex.matches("(fffe|..00)0000")) {
            return UTF_32LE;
        } else if (hex.matches("(feff|00..).*")) {
            return StandardCharsets.UTF_16BE;
        }
        return hex.matches("(fffe|..00).*") ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
    }
}
