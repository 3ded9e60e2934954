package dev.savetick.internal.cli.imports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.model.Text;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One column of a CSV file. A cell does not say what it is, so the column sees all its cells first, and takes the type that
 * most of them have. A game then finds the same type in every profile.
 */
final class CsvColumn {
    private static final Pattern PADDED = Pattern.compile("0\\d+");
    private static final Pattern DECORATED =
            Pattern.compile("[-(]?\\p{Sc} ?-?\\d[\\d., ]*\\)?|\\(\\d[\\d., ]*\\)|-?\\d[\\d., \\u00A0]*[-%\\p{Sc}]");

    private final String name;
    private final boolean staysText;
    private final boolean wantedAsText;
    private final Map<DecimalMark, Long> readOnlyBy = new EnumMap<>(DecimalMark.class);
    private long filled;
    private long numbers;
    private long decorated;
    private long flags;
    private long json;
    private long padded;
    private boolean guarded;
    private @Nullable Cell firstOdd;

    /** How often the first odd cell comes. One that fills a column, such as a dash, stands for a missing value. */
    private long likeFirstOdd;

    private @Nullable Cell firstPadded;
    private @Nullable Cell firstNull;
    private @Nullable Cell firstRounded;
    private @Nullable Cell firstWithDecimalComma;

    /** A number such as 1,250, which each mark reads differently. */
    private @Nullable Cell ambiguous;

    private Type type = Type.TEXT;
    private DecimalMark mark = DecimalMark.POINT;

    private enum Type {
        TEXT,
        NUMBER,
        FLAG,
        JSON
    }

    private record Cell(String text, long line) {
        @Override
        public String toString() {
            return Text.quote(text) + " in line " + line;
        }
    }

    CsvColumn(TableColumns table, int at) {
        name = table.names().get(at);
        staysText = table.staysText(at);
        wantedAsText = table.texts().contains(at);
    }

    void see(long line, String raw) {
        Cell cell = new Cell(raw.strip(), line);
        if (firstNull == null && cell.text.equals("NULL")) {
            firstNull = cell;
        }
        if (firstRounded == null && CsvCells.isRounded(cell.text)) {
            firstRounded = cell;
        }
        if (staysText || isAbsent(cell.text)) {
            return;
        }
        filled++;
        boolean byPoint = DecimalMark.POINT.reads(cell.text);
        boolean byComma = DecimalMark.COMMA.reads(cell.text) && !CsvCells.isIpAddress(cell.text);
        if (byPoint || byComma) {
            seeNumber(cell, byPoint, byComma);
        } else {
            seeOdd(cell);
        }
    }

    private void seeNumber(Cell cell, boolean byPoint, boolean byComma) {
        numbers++;
        if (byPoint != byComma) {
            readOnlyBy.merge(byPoint ? DecimalMark.POINT : DecimalMark.COMMA, 1L, Long::sum);
        } else if (ambiguous == null && (cell.text.contains(",") || cell.text.contains("."))) {
            ambiguous = cell;
        }
        if (!byPoint && firstWithDecimalComma == null) {
            firstWithDecimalComma = cell;
        }
    }

    private void seeOdd(Cell cell) {
        firstOdd = firstOdd == null ? cell : firstOdd;
        likeFirstOdd += firstOdd.text.equals(cell.text) ? 1 : 0;
        if (PADDED.matcher(cell.text).matches() && padded++ == 0) {
            firstPadded = cell;
        }
        guarded |= CsvCells.isGuarded(cell.text);
        decorated += DECORATED.matcher(cell.text).matches() ? 1 : 0;
        flags += isFlag(cell.text) ? 1 : 0;
        json += JsonCells.isJson(cell.text) ? 1 : 0;
    }

    /** The mark that its own numbers show, if they do. */
    Optional<DecimalMark> shownMark() {
        return holdsNumbers()
                ? readOnlyBy.entrySet().stream()
                        .max(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey)
                : Optional.empty();
    }

    /**
     * Ends the seeing. It throws if the numbers can be read in two ways.
     *
     * @param given the mark that the user named
     * @param ofFile the mark that the file's columns show, if they agree
     */
    void settle(@Nullable DecimalMark given, @Nullable DecimalMark ofFile, char separator, Consumer<String> doubts) {
        if (holdsNumbers()) {
            type = Type.NUMBER;
            mark = given != null ? given : foundMark(ofFile, separator, doubts);
        } else if (isMost(flags)) {
            type = Type.FLAG;
        } else if (json > 0 && 2 * json >= filled) {
            type = Type.JSON;
        } else if (!guarded && isNearlyTyped()) {
            doubts.accept("The column " + Text.quote(name) + " is stored as text, since "
                    + (padded > 0 ? firstPadded : firstOdd)
                    + (flags > 0 ? " is among cells of another kind." : " is not a plain number.")
                    + " If that is right, name the column with --text.");
        }
        if (firstNull != null && type == Type.TEXT && !wantedAsText) {
            doubts.accept(about(firstNull) + " is taken for a missing value. To keep it, name the column with --text.");
        }
    }

    /** Not for the key's column, where such a cell is an error. */
    void doubtRounding(Consumer<String> doubts) {
        if (firstRounded != null) {
            doubts.accept(
                    about(firstRounded)
                            + " looks rounded by a spreadsheet. If its last digits matter, as in an id, export the column again, as text.");
        }
    }

    /** Null for an empty cell. It throws if the cell is not of the column's type. */
    @Nullable
    JsonNode read(String raw) {
        String cell = raw.strip();
        if (type == Type.TEXT) {
            boolean absent = isAbsent(cell) && !(wantedAsText && cell.equals("NULL"));
            return absent ? null : new TextNode(CsvCells.unguarded(raw));
        } else if (isAbsent(cell)) {
            return null;
        } else if (type == Type.JSON) {
            return JsonCells.read(name, cell);
        } else if (type == Type.FLAG && isFlag(cell)) {
            return BooleanNode.valueOf(Boolean.parseBoolean(cell));
        } else if (type == Type.NUMBER && mark.reads(cell)) {
            return JsonText.node(Json.of(mark.read(cell)));
        }
        String wanted = type == Type.FLAG
                ? "true or false"
                : "numbers with a decimal " + mark.name().toLowerCase(Locale.ROOT);
        throw new IllegalArgumentException("The column " + Text.quote(name) + " holds " + wanted + ", but this row has "
                + Text.quote(cell) + ". Mend the cell, or name the column with --text.");
    }

    /** Where the comma is the decimal mark, spreadsheets separate by semicolons or tabs, so elsewhere "1,2" may be a list. */
    private DecimalMark foundMark(@Nullable DecimalMark ofFile, char separator, Consumer<String> doubts) {
        DecimalMark own = shownMark().orElse(null);
        if (own == DecimalMark.COMMA && separator == ',' && firstWithDecimalComma != null) {
            doubts.accept(about(firstWithDecimalComma)
                    + " is read as a number with a decimal comma. If it is a list, name the column with --text.");
        }
        if (own != null || ambiguous == null) {
            return own != null ? own : DecimalMark.POINT;
        }
        boolean hasComma = ambiguous.text.contains(",");
        DecimalMark likely = separator == ',' && !hasComma ? DecimalMark.POINT : ofFile;
        if (likely == null) {
            throw new IllegalArgumentException(
                    about(ambiguous) + " may be thousands or a fraction. Pass --decimal point or --decimal comma.");
        } else if (hasComma || ofFile != DecimalMark.POINT) {
            doubts.accept(about(ambiguous) + " is read as " + likely.read(ambiguous.text)
                    + ". To be sure, pass --decimal point or --decimal comma.");
        }
        return likely;
    }

    /** Whether only padding, signs or a placeholder keep the column from having a type. */
    private boolean isNearlyTyped() {
        long typed = numbers + decorated + flags;
        return typed > 0 && 2 * (typed + Math.max(padded, likeFirstOdd)) >= filled;
    }

    private String about(Cell cell) {
        return "In the column " + Text.quote(name) + ", " + cell;
    }

    private boolean holdsNumbers() {
        return isMost(numbers) && padded == 0 && !guarded;
    }

    private boolean isMost(long count) {
        return 2 * count > filled;
    }

    private static boolean isFlag(String cell) {
        return cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false");
    }

    /** Databases write the last two for a missing value. */
    private static boolean isAbsent(String cell) {
        return cell.isEmpty() || cell.equals("\\N") || cell.equals("NULL");
    }
}
