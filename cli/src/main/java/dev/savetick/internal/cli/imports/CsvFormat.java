package dev.savetick.internal.cli.imports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.FieldNames;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.ForeignReader;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.ImportFormat;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.RecordReader;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.Target;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Decoding;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Lookahead;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Nodes;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.session.Input;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads CSV and TSV, with a row for each key. It goes through a file twice: for the types of the columns, and for the rows.
 *
 * @param textFields the columns that stay text
 * @param mark null if the file is to tell
 */
record CsvFormat(
        Target target, List<String> textFields, @Nullable DecimalMark mark) implements ImportFormat {
    static final List<String> EXTENSIONS = List.of("csv", "tsv");

    private static final int HEAD_CHARS = 1 << 17;
    private static final Pattern TOTAL = Pattern.compile("(?i)((grand |sub)?totals?|sum|summe|gesamt):?");

    @Override
    public List<String> extensions() {
        return EXTENSIONS;
    }

    @Override
    public void read(Input file, RecordReader.Sink sink) throws IOException {
        String keyField = target.shape().keyField();
        try {
            CsvHeader header;
            try (Reader text = file.open()) {
                header = CsvHeader.find(Lookahead.head(text, HEAD_CHARS), keyField);
            }
            TableColumns table = TableColumns.of(header.names(), keyField, textFields);
            if (header.titled()) {
                sink.doubt(header.row().line(), "This is taken for the header, and the rows above it are passed over.");
            }
            if (keyField == null) {
                table.doubtGuessedKey(sink);
            }
            readRows(file, header, table, survey(file, header, table, sink), sink);
        } catch (IllegalArgumentException unreadable) {
            sink.reject(0, Text.describe(unreadable));
        }
    }

    private List<CsvColumn> survey(Input file, CsvHeader header, TableColumns table, RecordReader.Sink sink)
            throws IOException {
        List<CsvColumn> columns = IntStream.range(0, table.names().size())
                .mapToObj(at -> new CsvColumn(table, at))
                .toList();
        forEachRow(file, header, row -> {
            for (int at = 0; fits(row, table) && at < columns.size(); at++) {
                columns.get(at).see(row.line(), row.cells().get(at));
            }
            return true;
        });
        List<DecimalMark> shown = columns.stream()
                .flatMap(it -> it.shownMark().stream())
                .distinct()
                .toList();
        Consumer<String> doubts = doubt -> sink.doubt(0, doubt);
        for (int at = 0; at < columns.size(); at++) {
            columns.get(at).settle(mark, shown.size() == 1 ? shown.get(0) : null, header.separator(), doubts);
            if (at != table.key()) {
                columns.get(at).doubtRounding(doubts);
            }
        }
        return columns;
    }

    private void readRows(
            Input file, CsvHeader header, TableColumns table, List<CsvColumn> columns, RecordReader.Sink sink)
            throws IOException {
        ForeignReader reader = new ForeignReader(sink, target);
        AtomicBoolean afterId = new AtomicBoolean();
        forEachRow(file, header, row -> {
            if (row.cells().stream().anyMatch(it -> CsvCells.holdsRows(it, header.separator(), columns.size()))) {
                sink.doubt(
                        row.line(),
                        "A quoted cell that starts in line " + row.line()
                                + " holds lines that look like rows. If they are, close its quote, or those players are not imported.");
            }
            try {
                String key = keyOf(row, table, columns.get(table.key()));
                boolean total = TOTAL.matcher(key).matches();
                if (total && afterId.get()) {
                    sink.warn(
                            row.line(),
                            "The row " + Text.quote(key) + " is passed over, since the other keys are ids.");
                } else {
                    if (total) {
                        sink.doubt(
                                row.line(),
                                "The row " + Text.quote(key) + " is read as a player. If it is a sum, remove it.");
                    }
                    afterId.set(FieldNames.isPlayerId(key) || key.chars().allMatch(Character::isDigit));
                    reader.read(row.line(), key, () -> toJson(row, table, columns));
                }
            } catch (IllegalArgumentException bad) {
                sink.reject(row.line(), Text.describe(bad));
            }
            return sink.wantsMore(row.line());
        });
    }

    /** Leaves out the header, also where files were joined and it comes again. */
    private static void forEachRow(Input file, CsvHeader header, Predicate<CsvRows.Row> goOn) throws IOException {
        try (CsvRows rows = new CsvRows(file.open(), header.separator())) {
            rows.skipThrough(header.row().line());
            for (CsvRows.Row row = rows.next(); row != null; row = rows.next()) {
                if (!row.cells().equals(header.row().cells()) && !goOn.test(row)) {
                    return;
                }
            }
        }
    }

    private static boolean fits(CsvRows.Row row, TableColumns table) {
        return row.cells().size() >= table.names().size()
                && row.width() <= table.names().size();
    }

    private static String keyOf(CsvRows.Row row, TableColumns table, CsvColumn keys) {
        Decoding.requireText(String.join("", row.cells()), row.line());
        if (!fits(row, table)) {
            throw new IllegalArgumentException("The header has " + table.names().size() + " columns, but this row has "
                    + row.cells().size()
                    + (String.join("", row.cells()).lines().count() > 1
                            ? ". It runs over several lines, so a quote may not be closed."
                            : ". A cell that holds the separator needs quotes."));
        }
        JsonNode cell = keys.read(row.cells().get(table.key()));
        String key = table.requireKey(cell == null ? null : cell.asText()).strip();
        if (CsvCells.isRounded(key)) {
            throw new IllegalArgumentException(
                    "A spreadsheet has rounded the key to " + Text.quote(key) + ". Export the column again, as text.");
        }
        return key;
    }

    private static Json toJson(CsvRows.Row row, TableColumns table, List<CsvColumn> columns) {
        ObjectNode object = JsonNodeFactory.instance.objectNode();
        for (int at = 0; at < columns.size(); at++) {
            JsonNode value = columns.get(at).read(row.cells().get(at));
            if (value != null) {
                object.set(table.names().get(at), value);
            }
        }
        return Nodes.toJson(object);
    }
}
