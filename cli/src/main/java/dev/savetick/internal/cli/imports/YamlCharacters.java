package dev.savetick.internal.cli.imports;

import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.scanner.Constant;

/**
 * Hands SnakeYAML the code points of a text that is already in memory. Its own reader copies all that it has looked ahead for
 * each further kilobyte, which is quadratic in the length of a word.
 */
final class YamlCharacters extends StreamReader {
    private static final int BYTE_ORDER_MARK = 0xFEFF;
    private static final int[] NO_SNIPPET = {};

    private final String text;
    private int offset;
    private int index;
    private int documentStart;
    private int line;
    private int column;

    /** The last place that was looked at, in code points and in chars. The next is nearly always beside it. */
    private int seenIndex;

    private int seenOffset;

    YamlCharacters(String text) {
        super("");
        this.text = text;
    }

    @Override
    public Mark getMark() {
        return new Mark("", index, line, column, NO_SNIPPET, 0);
    }

    @Override
    public void forward() {
        forward(1);
    }

    @Override
    public void forward(int length) {
        for (int passed = 0; passed < length && offset < text.length(); passed++) {
            int next = text.codePointAt(offset);
            if (!isPrintable(next)) {
                throw new IllegalArgumentException(
                        "Line %d holds the character U+%04X, which YAML does not allow.".formatted(line + 1, next));
            }
            offset += Character.charCount(next);
            index++;
            if (Constant.LINEBR.has(next) || (next == '\r' && offset < text.length() && text.charAt(offset) != '\n')) {
                line++;
                column = 0;
            } else if (next != BYTE_ORDER_MARK) {
                column++;
            }
        }
    }

    @Override
    public int peek() {
        return codePointAt(offset);
    }

    @Override
    public int peek(int ahead) {
        return codePointAt(offsetOf(index + ahead));
    }

    @Override
    public String prefix(int length) {
        return text.substring(offset, offsetOf(index + length));
    }

    @Override
    public String prefixForward(int length) {
        String prefix = prefix(length);
        forward(length);
        return prefix;
    }

    @Override
    public int getColumn() {
        return column;
    }

    @Override
    public int getLine() {
        return line;
    }

    @Override
    public int getIndex() {
        return index;
    }

    @Override
    public int getDocumentIndex() {
        return index - documentStart;
    }

    @Override
    public void resetDocumentIndex() {
        documentStart = index;
    }

    /** The scanner takes 0 for the end. */
    private int codePointAt(int at) {
        return at < text.length() ? text.codePointAt(at) : 0;
    }

    private int offsetOf(int wanted) {
        for (; seenIndex > wanted; seenIndex--) {
            seenOffset -= Character.charCount(text.codePointBefore(seenOffset));
        }
        for (; seenIndex < wanted && seenOffset < text.length(); seenIndex++) {
            seenOffset += Character.charCount(text.codePointAt(seenOffset));
        }
        return seenOffset;
    }
}
