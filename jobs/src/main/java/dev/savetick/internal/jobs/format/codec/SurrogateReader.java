package dev.savetick.internal.jobs.format.codec;

import java.io.IOException;
import java.io.Reader;
import java.util.HexFormat;

/**
 * Replaces JSON's escapes of surrogates with the characters themselves. Jackson refuses an escaped lone surrogate in a
 * member's name but accepts a bare one, and a player's text can end up as a map's key.
 */
final class SurrogateReader extends Reader {
    private static final int ESCAPE_CHARS = 6;

    private final Reader source;
    private final char[] pending = new char[1024];
    private int start;
    private int end;
    private boolean afterBackslash;

    SurrogateReader(Reader source) {
        this.source = source;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (!fill(1)) {
            return -1;
        }
        int count = 0;
        while (count < length && start < end) {
            target[offset + count++] = next();
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private char next() throws IOException {
        boolean startsEscape = pending[start] == '\\' && !afterBackslash;
        if (startsEscape && fill(ESCAPE_CHARS) && isEscapedSurrogate()) {
            start += ESCAPE_CHARS;
            return (char) HexFormat.fromHexDigits(new String(pending, start - 4, 4));
        }
        afterBackslash = startsEscape;
        return pending[start++];
    }

    private boolean isEscapedSurrogate() {
        return pending[start + 1] == 'u' && digit(2) == 0xD && digit(3) >= 8 && digit(4) >= 0 && digit(5) >= 0;
    }

    private int digit(int ahead) {
        char c = pending[start + ahead];
        return HexFormat.isHexDigit(c) ? HexFormat.fromHexDigit(c) : -1;
    }

    /** False if the source ends before that many characters are pending. */
    private boolean fill(int wanted) throws IOException {
        while (end - start < wanted) {
            System.arraycopy(pending, start, pending, 0, end - start);
            end -= start;
            start = 0;
            int count = source.read(pending, end, pending.length - end);
            if (count < 0) {
                return false;
            }
            end += count;
        }
        return true;
    }
}
