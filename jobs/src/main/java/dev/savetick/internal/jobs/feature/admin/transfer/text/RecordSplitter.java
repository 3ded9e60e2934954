package dev.savetick.internal.jobs.feature.admin.transfer.text;

import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.model.Text;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a file into its records: objects that follow one another, or the elements of an array. It holds one record at a
 * time. A parser cannot go on after bad syntax, so this only follows strings and brackets, and after a broken record it
 * resumes at the next line that starts an object and is indented no further.
 */
public final class RecordSplitter {
    private static final int MAX_CHARS = JsonText.MAX_BYTES + (1 << 20);
    private static final int MAX_DEPTH = JsonText.MAX_DEPTH + 8;
    private static final char DOS_END_OF_FILE = 0x1A;

    private final Characters in;
    private boolean inArray;
    private boolean sawAnything;

    public RecordSplitter(Reader text) {
        in = new Characters(text);
    }

    /** Null at the end. */
    public @Nullable RecordText next() throws IOException {
        int first = skipSeparators();
        boolean alone = !sawAnything;
        sawAnything = true;
        long line = in.place().line();
        if (first == Characters.END) {
            boolean unclosed = inArray;
            inArray = false;
            return unclosed
                    ? RecordText.broken(line, "The file ends before its array does, so it was cut short.")
                    : alone ? RecordText.broken(1, "The file is empty.") : null;
        }
        if (first != '{') {
            return stray(line);
        }
        RecordText text = new Scanner().record();
        return alone && skipSeparators() == Characters.END ? text.asWholeFile() : text;
    }

    private int skipSeparators() throws IOException {
        for (int next = in.peek(); ; next = in.peek()) {
            if (next == (inArray ? ']' : '[')) {
                inArray = !inArray;
                sawAnything = true;
            } else if (!isBlank(next) && next != ',' && next != Characters.BYTE_ORDER_MARK && next != DOS_END_OF_FILE) {
                return next;
            }
            in.advance();
        }
    }

    private RecordText stray(long line) throws IOException {
        int indent = in.place().column();
        StringBuilder shown = new StringBuilder();
        for (int next = in.peek(); shown.length() < 40 && !endsStray(next); next = in.peek()) {
            shown.append((char) next);
            in.advance();
        }
        boolean passed = inArray
                && (in.peek() == ',' || in.peek() == ']')
                && shown.chars().noneMatch(c -> c == '[');
        String flaw = "Expected a JSON object but found " + Text.quote(shown.toString()) + ".";
        return RecordText.broken(line, passed ? flaw : flaw + resume(indent));
    }

    private boolean endsStray(int next) {
        return next == Characters.END || next == '\n' || next == '\r' || (inArray && (next == ',' || next == ']'));
    }

    /** Skips to the next record, and says how far that was if it left the line. */
    private String resume(int indent) throws IOException {
        long from = in.place().line();
        long last = 0;
        int next = in.peek();
        for (; next != Characters.END && !(next == '{' && in.startsLineWithin(indent)); next = in.peek()) {
            last = isBlank(next) ? last : in.place().line();
            in.advance();
        }
        boolean lostNeighbours = last > from || (last == from && inArray);
        inArray &= next != Characters.END;
        return lostNeighbours ? " The text up to the end of line " + last + " was passed over." : "";
    }

    private static boolean isBlank(int character) {
        return character == ' ' || character == '\n' || character == '\r' || character == '\t';
    }

    /** Follows one record to its end. */
    private final class Scanner {
        private final Characters.Place start = in.place();
        private final StringBuilder text = new StringBuilder();
        private final StringBuilder closers = new StringBuilder();
        private boolean inString;
        private boolean escaped;
        private char previous;

        /** Where the next record begins, should this one turn out to be cut short. */
        private Characters.@Nullable Place heir;

        private int heirOffset;

        RecordText record() throws IOException {
            do {
                int next = in.peek();
                String flaw = next == Characters.END
                        ? "The file ends inside this record, so it was cut short."
                        : take((char) next);
                if (flaw != null) {
                    return broken(flaw);
                }
                text.append((char) next);
                in.advance();
            } while (!closers.isEmpty());
            return new RecordText(start.line(), text.toString(), null, false);
        }

        /** Returns what is wrong, if the character cannot belong to this record. */
        private @Nullable String take(char next) {
            if (text.length() > MAX_CHARS || closers.length() > MAX_DEPTH) {
                return "The record is larger than " + (JsonText.MAX_BYTES >> 20) + " MiB or nested deeper than "
                        + JsonText.MAX_DEPTH + " levels. If it holds many players, pass --records.";
            }
            if (!inString) {
                return isBlank(next) ? null : takeSyntax(next);
            }
            inString = escaped || next != '"';
            escaped = !escaped && next == '\\';
            return next == '\n' || next == '\r' ? "Line " + in.place().line() + " ends inside a string." : null;
        }

        private @Nullable String takeSyntax(char next) {
            if (next == '{' && !closers.isEmpty() && in.startsLineWithin(start.column())) {
                if (heir == null) {
                    heir = in.place();
                    heirOffset = text.length();
                }
                if (previous != ':' && previous != '[' && (previous != ',' || innermost() != ']')) {
                    return "The record is not closed.";
                }
            }
            if (next == '{' || next == '[') {
                closers.append(next == '{' ? '}' : ']');
            } else if (next == '}' || next == ']') {
                if (next != innermost()) {
                    return "Line " + in.place().line() + " has " + next + " where " + innermost() + " is needed.";
                }
                closers.setLength(closers.length() - 1);
            }
            inString = next == '"';
            previous = next;
            return null;
        }

        private char innermost() {
            return closers.charAt(closers.length() - 1);
        }

        private RecordText broken(String flaw) throws IOException {
            if (heir == null) {
                return RecordText.broken(start.line(), flaw + resume(start.column()));
            }
            in.rewind(heir, text.substring(heirOffset));
            return RecordText.broken(start.line(), "The record is not closed.");
        }
    }
}
