package dev.savetick.internal.cli.imports;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the text of one CSV cell shows, whatever its column. */
final class CsvCells {
    private static final Pattern GUARDED = Pattern.compile("=\"([^\"]*)\"|'(\\d+)");
    private static final Pattern ROUNDED = Pattern.compile("-?\\d(?:[.,](\\d+))?E\\+(\\d{1,3})");
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern ADDRESS = Pattern.compile(OCTET + "(\\." + OCTET + "){3}");

    private CsvCells() {}

    /** Programs write {@code ="007"} or {@code '007} to keep a spreadsheet from making a number of it. */
    static boolean isGuarded(String cell) {
        return GUARDED.matcher(cell).matches();
    }

    static String unguarded(String cell) {
        Matcher guarded = GUARDED.matcher(cell);
        return guarded.matches() ? guarded.group(cell.startsWith("=") ? 1 : 2) : cell;
    }

    /** A spreadsheet writes a long number like {@code 1.23457E+17}, with fewer digits than it had. */
    static boolean isRounded(String cell) {
        Matcher number = ROUNDED.matcher(cell);
        return number.matches() && number.end(1) - number.start(1) < Integer.parseInt(number.group(2));
    }

    /** It could pass for a number with points between its thousands. */
    static boolean isIpAddress(String cell) {
        return ADDRESS.matcher(cell).matches();
    }

    /** Two stray quotes make one cell of all between them, which then has a row's worth of separators for each line break. */
    static boolean holdsRows(String cell, char separator, int columns) {
        if (cell.indexOf('\n') < 0 && cell.indexOf('\r') < 0) {
            return false;
        }
        long breaks = cell.lines().filter(line -> !line.isBlank()).count() - 1;
        long separators = cell.chars().filter(it -> it == separator).count();
        return breaks > 0 && separators >= breaks * (columns - 1) && !JsonCells.isJson(cell);
    }
}
