package dev.savetick.internal.cli.imports;

import dev.savetick.internal.jobs.feature.admin.transfer.text.Decoding;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The row that names a CSV file's columns. It is known by the key's column, which also tells the separator.
 *
 * @param titled whether it has rows above it, other than the line that tells Excel the separator
 */
record CsvHeader(char separator, CsvRows.Row row, boolean titled) {
    private static final String SEPARATORS = ",;\t|";
    private static final int MOST_TITLE_ROWS = 30;

    /** {@code head} is the start of the text. It throws if no row names the key's column. */
    static CsvHeader find(String head, @Nullable String keyField) throws IOException {
        if (head.isBlank()) {
            throw new IllegalArgumentException("The file is empty.");
        }
        boolean hinted = head.matches("(?s)(?i)sep=.[\\r\\n].*");
        List<CsvHeader> rows = new ArrayList<>();
        for (char separator : (hinted ? head.substring(4, 5) : SEPARATORS).toCharArray()) {
            rows.addAll(firstRows(head, separator, hinted, keyField == null));
        }
        // A title may be the very word, but has no neighbours.
        Comparator<CsvHeader> best = Comparator.<CsvHeader, Boolean>comparing(it -> it.row.width() == 1)
                .thenComparingLong(it -> it.row.line())
                .thenComparingInt(it -> -it.row.width());
        Optional<CsvHeader> found = rows.stream()
                .filter(it -> TableColumns.keyAmong(it.row.stripped(), keyField).isPresent())
                .min(best);
        if (found.isEmpty()) {
            List<String> likely =
                    rows.stream().min(best).map(it -> it.row.stripped()).orElse(List.of());
            Decoding.requireText(String.join("", likely), 1);
            throw TableColumns.missing(keyField, likely);
        }
        return found.get();
    }

    /** A column without a name is named by its number. */
    List<String> names() {
        List<String> cells = row.stripped();
        Decoding.requireText(String.join("", cells), row.line());
        return IntStream.range(0, cells.size())
                .mapToObj(at -> cells.get(at).isEmpty() ? "column" + (at + 1) : cells.get(at))
                .toList();
    }

    private static List<CsvHeader> firstRows(String head, char separator, boolean hinted, boolean guessing)
            throws IOException {
        List<CsvHeader> found = new ArrayList<>();
        Set<Integer> fullWidths = new HashSet<>();
        try (CsvRows rows = new CsvRows(new StringReader(head), separator)) {
            if (hinted) {
                rows.skipThrough(1);
            }
            for (CsvRows.Row row = rows.next(); row != null && found.size() <= MOST_TITLE_ROWS; row = rows.next()) {
                // Below a full row of its own width it is data, even if a cell says "key".
                if (!guessing || !fullWidths.contains(row.width())) {
                    found.add(new CsvHeader(separator, row, !found.isEmpty()));
                }
                if (row.width() > 1 && !row.stripped().contains("")) {
                    fullWidths.add(row.width());
                }
            }
        } catch (IllegalArgumentException badQuotes) {
            // Under the wrong separator, that is to be expected. Under the right one, reading the rows reports it.
        }
        return found;
    }
}
