package dev.savetick.internal.cli.imports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.savetick.internal.cli.command.CommandFailure;
import dev.savetick.internal.engine.admin.ImportSource;
import dev.savetick.internal.engine.admin.Importer;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.ForeignReader;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.Target;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Nodes;
import dev.savetick.internal.jobs.store.connect.SqlStores;
import dev.savetick.internal.model.Text;
import dev.savetick.outcome.Reason;
import java.io.IOException;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The rows of a table or a query in another database, one for each key. */
final class JdbcSource implements ImportSource {
    private static final int SAMPLE_ROWS = 1000;

    private final Opener opener;
    private final Target target;
    private final String name;
    private final String sql;
    private final TableColumns table;
    private final List<JdbcColumn> columns = new ArrayList<>();

    interface Opener {
        SourceDatabase open() throws SQLException, IOException;
    }

    /** Looks at the first rows at once, so that a mistake shows before anything is written. One of the names is null. */
    JdbcSource(
            Opener opener,
            @Nullable String tableName,
            @Nullable String query,
            Target target,
            List<String> textFields,
            TextCells cells)
            throws IOException {
        this.opener = opener;
        this.target = target;
        name = Objects.requireNonNullElse(tableName, "query");
        try (SourceDatabase database = opener.open()) {
            sql = query != null ? query : database.selectAll(name);
            ResultSet rows = database.query(sql, SAMPLE_ROWS);
            ResultSetMetaData about = rows.getMetaData();
            List<String> names = new ArrayList<>();
            for (int index = 1; index <= about.getColumnCount(); index++) {
                names.add(about.getColumnLabel(index));
            }
            table = TableColumns.of(names, target.shape().keyField(), textFields);
            for (int at = 0; at < names.size(); at++) {
                columns.add(new JdbcColumn(about, table, at, cells));
            }
            if (sample(rows, columns) == SAMPLE_ROWS) {
                sampleEmptyColumns(database);
            }
        } catch (SQLException e) {
            throw new CommandFailure(Reason.STORE_ERROR, "The source cannot be read: " + Text.describe(e));
        }
    }

    /** Returns the number of rows. */
    private static long sample(ResultSet rows, List<JdbcColumn> sampled) throws SQLException {
        long count = 0;
        for (;
                rows.next() && (count < SAMPLE_ROWS || sampled.stream().anyMatch(it -> it.needsTexts(SAMPLE_ROWS)));
                count++) {
            for (JdbcColumn column : sampled) {
                column.see(rows);
            }
        }
        return count;
    }

    /** A column that a game added later is empty in the oldest rows. */
    private void sampleEmptyColumns(SourceDatabase database) throws SQLException {
        List<JdbcColumn> empty = columns.stream().filter(it -> it.needsTexts(1)).toList();
        if (!empty.isEmpty()) {
            sample(database.query(sql, 0), empty);
        }
    }

    @Override
    public void readInto(Importer importer) throws IOException {
        importer.begin(name, () -> 0);
        if (target.shape().keyField() == null) {
            table.doubtGuessedKey(importer);
        }
        ForeignReader reader = new ForeignReader(importer, target);
        long number = 1;
        try (SourceDatabase database = opener.open()) {
            ResultSet rows = database.query(sql, 0);
            for (; importer.wantsMore(number) && rows.next(); number++) {
                readRow(rows, number, reader, importer);
            }
            importer.end();
        } catch (SQLException e) {
            importer.reject(number, "This row and the rest were not read: " + SqlStores.redact(Text.describe(e)));
        }
    }

    private void readRow(ResultSet row, long number, ForeignReader reader, Importer importer) throws SQLException {
        String about = "";
        Consumer<String> doubts = doubt -> importer.doubt(number, doubt);
        try {
            JdbcColumn keys = columns.get(table.key());
            JsonNode keyValue = keys.read(row, doubts);
            String key = table.requireKey(keyValue == null ? null : keyText(keyValue));
            about = Text.quote(key) + ": ";
            ObjectNode object = JsonNodeFactory.instance.objectNode();
            for (JdbcColumn column : columns) {
                JsonNode value = column.equals(keys) ? keyValue : column.read(row, doubts);
                if (value != null) {
                    object.set(column.name(), value);
                }
            }
            reader.read(number, key, () -> Nodes.toJson(object));
        } catch (IllegalArgumentException bad) {
            importer.reject(number, about + Text.describe(bad));
        }
    }

    private static String keyText(JsonNode key) {
        return key.isNumber() ? key.decimalValue().stripTrailingZeros().toPlainString() : key.asText();
    }
}
