package dev.savetick.internal.jobs.feature.admin.transfer.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads UTF-8 or Windows-1252. They agree on ASCII, so it chooses at the first other byte, and needs no second pass. */
final class GuessingReader extends Reader {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final int EVIDENCE_BYTES = 1 << 18;

    /** Western words have an accent here and there. Other scripts fill whole words with such bytes, or yield symbols. */
    private static final Pattern NOT_WESTERN = Pattern.compile("[^\\p{ASCII}]{4}|[\\p{L}&&[^\\p{ASCII}]]{3}|\uFFFD");

    private final InputStream bytes;
    private final Runnable onGuess;
    private @Nullable Reader chosen;

    /** The stream must support marks. */
    GuessingReader(InputStream bytes, Runnable onGuess) {
        this.bytes = bytes;
        this.onGuess = onGuess;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        if (chosen == null) {
            byte[] ahead = Decoding.peek(bytes, Math.min(length, 8192));
            int ascii = 0;
            for (; ascii < ahead.length && ahead[ascii] >= 0; ascii++) {
                into[offset + ascii] = (char) ahead[ascii];
            }
            if (ascii > 0 || ahead.length == 0) {
                bytes.skipNBytes(ascii);
                return ascii == 0 && length > 0 ? -1 : ascii;
            }
            chosen = Decoding.reader(bytes, choose(Decoding.peek(bytes, EVIDENCE_BYTES)));
        }
        return chosen.read(into, offset, length);
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }

    /** In doubt it is UTF-8, under which the records with other bytes are refused. */
    private Charset choose(byte[] evidence) {
        boolean someUtf8 = new String(evidence, StandardCharsets.UTF_8).chars().anyMatch(c -> c > 0x7F && c != 0xFFFD);
        if (someUtf8 || NOT_WESTERN.matcher(new String(evidence, WINDOWS)).find()) {
            return StandardCharsets.UTF_8;
        }
        onGuess.run();
        return WINDOWS;
    }
}
