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
    private final Map<DecimalMark, Long> readOnlyBy = new EnumMap<>(DecimalMark.class);
    private long filled;
    private long numbers;
    private long decorated;
    private long flags;
    private long json;
    private boolean padded;
    private String firstOdd = "";

    /** A number such as 1,250, which each mark reads differently. */
    private @Nullable String ambiguous;

    private Type type = Type.TEXT;
    private DecimalMark mark = DecimalMark.POINT;

    private enum Type {
        TEXT,
        NUMBER,
        FLAG,
        JSON
    }

    CsvColumn(String name, boolean staysText) {
        this.name = name;
        this.staysText = staysText;
    }

    void see(long line, String raw) {
        String cell = raw.strip();
        if (staysText || isAbsent(cell)) {
            return;
        }
        filled++;
        boolean byPoint = DecimalMark.POINT.reads(cell);
        boolean byComma = DecimalMark.COMMA.reads(cell);
        if (byPoint != byComma) {
            numbers++;
            readOnlyBy.merge(byPoint ? DecimalMark.POINT : DecimalMark.COMMA, 1L, Long::sum);
        } else if (byPoint) {
            numbers++;
            if (ambiguous == null && (cell.contains(",") || cell.contains("."))) {
                ambiguous = Text.quote(cell) + " in line " + line;
            }
        } else {
            firstOdd = firstOdd.isEmpty() ? Text.quote(cell) + " in line " + line : firstOdd;
            padded |= PADDED.matcher(cell).matches();
            decorated += DECORATED.matcher(cell).matches() ? 1 : 0;
            flags += isFlag(cell) ? 1 : 0;
            json += JsonCells.isJson(cell) ? 1 : 0;
        }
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
     * @param known the mark of this column or of the file
     */
    void settle(@Nullable DecimalMark known, char separator, Consumer<String> doubts) {
        if (holdsNumbers()) {
            type = Type.NUMBER;
            mark = known != null ? known : assumedMark(separator);
        } else if (isMost(flags)) {
            type = Type.FLAG;
        } else if (json > 0 && 2 * json >= filled) {
            type = Type.JSON;
        } else if (!padded && filled > 0 && 2 * (numbers + decorated) >= filled) {
            doubts.accept("The column " + Text.quote(name) + " is stored as text, since " + firstOdd
                    + " is not a plain number.");
        }
    }

    /** Null for an empty cell. It throws if the cell is not of the column's type. */
    @Nullable
    JsonNode read(String raw) {
        String cell = raw.strip();
        if (type == Type.TEXT) {
            return cell.isEmpty() || cell.equals("\\N") ? null : new TextNode(raw);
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

    /** Where the comma is the decimal mark, spreadsheets separate by semicolons or tabs. */
    private DecimalMark assumedMark(char separator) {
        if (ambiguous != null && (separator != ',' || ambiguous.contains(","))) {
            throw new IllegalArgumentException("In the column " + Text.quote(name) + ", " + ambiguous
                    + " may be thousands or a fraction. Pass --decimal point or --decimal comma.");
        }
        return DecimalMark.POINT;
    }

    private boolean holdsNumbers() {
        return isMost(numbers) && !padded;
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
