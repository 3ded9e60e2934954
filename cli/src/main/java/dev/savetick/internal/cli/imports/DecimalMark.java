package dev.savetick.internal.cli.imports;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** The two ways to write a number in a spreadsheet. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private static final char TYPOGRAPHIC_MINUS = 0x2212;

    private final char mark;
    private final Pattern number;

    /** {@code 007} and {@code +49} are no numbers. Nor is {@code 1e5}, which no program writes but a player may be called. */
    DecimalMark(char mark, char thousands) {
        this.mark = mark;
        String whole =
                "(0|[1-9]\\d*+|[1-9]\\d{0,2}([" + thousands + "'\\u2019 \\u00A0\\u202F])\\d{3}(\\2\\d{3}){0,30})";
        number = Pattern.compile("[-\\u2212]?" + whole + "([" + mark + "]\\d+([eE][-+]?\\d{1,3})?|[eE][-+]\\d{1,3})?");
    }

    boolean reads(String cell) {
        return number.matcher(cell).matches();
    }

    /** Of a cell that it {@link #reads}. */
    BigDecimal read(String cell) {
        StringBuilder plain = new StringBuilder();
        for (int at = 0; at < cell.length(); at++) {
            char next = cell.charAt(at) == TYPOGRAPHIC_MINUS ? '-' : cell.charAt(at);
            if (next == mark) {
                plain.append('.');
            } else if (Character.isLetterOrDigit(next) || next == '-') {
                plain.append(next);
            }
        }
        BigDecimal value = new BigDecimal(plain.toString());
        return value.scale() < 0 ? value.setScale(0) : value;
    }
}
