package dev.savetick.internal.cli.imports;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Decoding;
import java.io.Closeable;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a CSV text that hold anything, one at a time. */
final class CsvRows implements Closeable {
    private static final CsvFactory FACTORY =
            CsvFactory.builder().enable(CsvParser.Feature.TRIM_SPACES).build();

    /** The parser would trim {@link Decoding#MALFORMED} away like a space, so it passes through as this non-character. */
    private static final char MALFORMED = 0xFFFF;

    private final CsvParser parser;

    record Row(long line, List<String> cells) {
        /** Without the empty cells at its end. */
        int width() {
            int width = cells.size();
            while (width > 0 && cells.get(width - 1).isBlank()) {
                width--;
            }
            return width;
        }

        List<String> stripped() {
            return cells.subList(0, width()).stream().map(String::strip).toList();
        }
    }

    CsvRows(Reader text, char separator) throws IOException {
        parser = FACTORY.createParser(new FilterReader(text) {
            @Override
            public int read(char[] into, int offset, int length) throws IOException {
                int count = super.read(into, offset, length);
                for (int at = offset; at < offset + count; at++) {
                    into[at] = into[at] == Decoding.MALFORMED ? MALFORMED : into[at];
                }
                return count;
            }
        });
        parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
    }

    /** Null at the end. After bad quotes nobody can tell where a row ends, so it throws. */
    @Nullable
    Row next() throws IOException {
        long line = 0;
        try {
            while (parser.nextToken() != null) {
                line = parser.currentLocation().getLineNr();
                List<String> cells = new ArrayList<>();
                while (parser.nextToken() == JsonToken.VALUE_STRING) {
                    cells.add(parser.getText().replace(MALFORMED, Decoding.MALFORMED));
                }
                Row row = new Row(line, cells);
                if (row.width() > 0) {
                    return row;
                }
            }
            return null;
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(
                    "In the row that starts in line " + line + ", a quote is not closed or has text behind it. Nothing"
                            + " of the file was imported.",
                    e);
        }
    }

    /** Goes on behind the row that starts in this line. */
    void skipThrough(long line) throws IOException {
        Row row = next();
        while (row != null && row.line() < line) {
            row = next();
        }
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }
}
