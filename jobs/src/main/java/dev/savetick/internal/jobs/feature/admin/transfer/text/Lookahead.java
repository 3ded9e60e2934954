package dev.savetick.internal.jobs.feature.admin.transfer.text;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;

/**
 * The start of a text, for finding out how it is laid out.
 *
 * @param whole the text from its start, to be read in place of the original
 */
public record Lookahead(String head, Reader whole) {
    public static Lookahead of(Reader text, int chars) throws IOException {
        String head = head(text, chars);
        PushbackReader whole = new PushbackReader(text, head.length() + 1);
        whole.unread(head.toCharArray());
        return new Lookahead(head, whole);
    }

    /** Reads at least so many characters, or all. */
    public static String head(Reader text, int chars) throws IOException {
        StringBuilder head = new StringBuilder();
        char[] chunk = new char[4096];
        for (int count = 0; count >= 0 && head.length() < chars; ) {
            count = text.read(chunk);
            head.append(chunk, 0, Math.max(count, 0));
        }
        return head.toString();
    }
}
