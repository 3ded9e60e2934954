package dev.savetick.internal.jobs.feature.admin.transfer.text;

import java.io.IOException;
import java.io.Reader;

/** The characters of a file, with their place in it. */
final class Characters {
    static final int END = -1;

    static final char BYTE_ORDER_MARK = 0xFEFF;

    private final Reader source;
    private char[] buffer = new char[8192];
    private int at;
    private int end;
    private long line = 1;
    private int column;
    private boolean blankSoFar = true;
    private boolean afterReturn;

    record Place(long line, int column) {}

    Characters(Reader source) {
        this.source = source;
    }

    int peek() throws IOException {
        if (at == end) {
            at = 0;
            end = Math.max(0, source.read(buffer));
        }
        return at == end ? END : buffer[at];
    }

    /** Passes the character that {@link #peek} returned. */
    void advance() {
        char passed = buffer[at++];
        if (passed == '\n' || passed == '\r') {
            line += passed == '\n' && afterReturn ? 0 : 1;
            column = 0;
            blankSoFar = true;
        } else {
            column++;
            blankSoFar &= passed == ' ' || passed == '\t';
        }
        afterReturn = passed == '\r';
    }

    Place place() {
        return new Place(line, column);
    }

    /** Whether the next character is the first of its line, and indented no further than this. */
    boolean startsLineWithin(int indent) {
        return blankSoFar && column <= indent;
    }

    /** Goes back to a place at the start of a line, given all that was passed since. */
    void rewind(Place to, String passed) {
        char[] joined = new char[Math.max(8192, passed.length() + end - at)];
        passed.getChars(0, passed.length(), joined, 0);
        System.arraycopy(buffer, at, joined, passed.length(), end - at);
        end = passed.length() + end - at;
        at = 0;
        buffer = joined;
        line = to.line();
        column = to.column();
        blankSoFar = true;
        afterReturn = false;
    }
}
