package dev.savetick.internal.cli.imports;

import dev.savetick.internal.jobs.feature.admin.transfer.text.Decoding;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Lookahead;
import dev.savetick.internal.model.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.function.Consumer;

/** SQLite keeps as text whatever bytes it is given, and its driver puts a sign for each one that is not UTF-8. */
record TextCells(Decoding decoding) {
    static final char UNDECODED = 0xFFFD;

    /** The true text of a cell that the driver has read as {@code text}. It throws if that cannot be told. */
    String exact(String text, ResultSet row, int index, String column, Consumer<String> doubts) throws SQLException {
        byte[] bytes = text.indexOf(UNDECODED) < 0 ? null : row.getBytes(index);
        if (bytes == null || Arrays.equals(bytes, text.getBytes(StandardCharsets.UTF_8))) {
            return text;
        }
        String about = "The column " + Text.quote(column) + " has text that is not UTF-8";
        Runnable onGuess =
                () -> doubts.accept(about + ", so it is read as Windows-1252. If that is wrong, pass --encoding.");
        String refusal = about + ". Name its encoding with --encoding.";
        try (Reader reader = decoding.open(new ByteArrayInputStream(bytes), "", onGuess)) {
            String decoded = Lookahead.head(reader, Integer.MAX_VALUE);
            if (decoded.indexOf(Decoding.MALFORMED) >= 0) {
                throw new IllegalArgumentException(refusal);
            }
            return decoded;
        } catch (IOException notText) {
            throw new IllegalArgumentException(refusal, notText);
        }
    }
}
