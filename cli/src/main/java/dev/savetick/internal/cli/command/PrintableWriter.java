package dev.savetick.internal.cli.command;

import dev.savetick.internal.model.Text;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Passes printed JSON on in pieces, made {@link Text#printable} but for the line breaks between its values. */
final class PrintableWriter extends Writer {
    private final PrintWriter out;

    /** The first half of a surrogate pair, if the last piece ended with one. */
    private String held = "";

    PrintableWriter(PrintWriter out) {
        this.out = out;
    }

    @Override
    public void write(char[] chars, int offset, int length) {
        String text = held + new String(chars, offset, length);
        int end =
                text.length() - (!text.isEmpty() && Character.isHighSurrogate(text.charAt(text.length() - 1)) ? 1 : 0);
        held = text.substring(end);
        out.write(Stream.of(text.substring(0, end).split("\n", -1))
                .map(Text::printable)
                .collect(Collectors.joining(System.lineSeparator())));
    }

    @Override
    public void flush() {}

    /** Nothing is held by then, since JSON never ends inside a string. */
    @Override
    public void close() {}
}
