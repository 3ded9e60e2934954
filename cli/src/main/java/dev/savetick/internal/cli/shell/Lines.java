package dev.savetick.internal.cli.shell;

import dev.savetick.internal.cli.command.CommandFailure;
import dev.savetick.internal.jobs.format.codec.JsonText;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/** The lines of the input, however they end. The text is UTF-8, or UTF-16 if it starts with that byte-order mark. */
final class Lines {
    private static final int MAX_CHARS = JsonText.MAX_BYTES;
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    // Stands for undecodable bytes. Alone it is in no valid text, unlike the usual replacement character.
    private static final char UNDECODABLE = '\uDFFF';

    private final Reader reader;
    private boolean ended;

    /** Waits for the first byte. */
    Lines(InputStream input) throws IOException {
        PushbackInputStream bytes = new PushbackInputStream(input, 2);
        byte[] start = bytes.readNBytes(1);
        if (start.length == 1 && (start[0] & 0xFE) == 0xFE) {
            start = ByteBuffer.allocate(2).put(start).put(bytes.readNBytes(1)).array();
        }
        ended = start.length == 0;
        bytes.unread(start);
        Charset charset =
                start.length == 2 && (start[0] ^ start[1]) == 1 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
        reader = new BufferedReader(new InputStreamReader(
                bytes,
                charset.newDecoder()
                        .onMalformedInput(CodingErrorAction.REPLACE)
                        .replaceWith(String.valueOf(UNDECODABLE))));
    }

    boolean hasEnded() {
        return ended;
    }

    /**
     * The next line. CR LF counts as a line and a blank one, so that no line waits for what follows it.
     *
     * @throws CommandFailure for a line that cannot be used, which is then skipped
     */
    String next() throws IOException {
        StringBuilder line = new StringBuilder();
        int next = reader.read();
        for (; next >= 0 && next != '\n' && next != '\r'; next = reader.read()) {
            if (line.length() <= MAX_CHARS && (next != BYTE_ORDER_MARK || !line.isEmpty())) {
                line.append((char) next);
            }
        }
        ended = next < 0;
        if (line.length() > MAX_CHARS) {
            throw new CommandFailure(
                    "too_long", "The line is longer than " + MAX_CHARS + " characters. Set the value in parts.");
        }
        if (line.codePoints().anyMatch(point -> point == UNDECODABLE || point == 0)) {
            throw new CommandFailure("bad_encoding", "The line is not UTF-8 text. Save the input as UTF-8.");
        }
        return line.toString();
    }
}
