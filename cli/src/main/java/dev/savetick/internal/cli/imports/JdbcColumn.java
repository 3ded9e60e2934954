package dev.savetick.internal.cli.imports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.model.Text;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the values of one column of a query into JSON. */
final class JdbcColumn {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private static final Pattern NEVER_TEXT = Pattern.compile("int|date|time|bool|dec|num|real|float|double|json");

    private final TextCells cells;
    private final int index;
    private final String name;
    private final String typeName;
    private final int type;
    private final boolean isKey;
    private final boolean wantedAsText;
    private final boolean staysText;
    private boolean sawOther;
    private long texts;
    private long json;

    JdbcColumn(ResultSetMetaData about, TableColumns table, int at, TextCells cells) throws SQLException {
        this.cells = cells;
        index = at + 1;
        name = table.names().get(at);
        typeName = String.valueOf(about.getColumnTypeName(index)).toLowerCase(Locale.ROOT);
        type = about.getColumnType(index);
        isKey = at == table.key();
        wantedAsText = table.texts().contains(at);
        staysText = table.staysText(at);
    }

    String name() {
        return name;
    }

    /** SQLite and MariaDB keep JSON as text, so the first rows must tell. */
    void see(ResultSet row) throws SQLException {
        Object value = valueIn(row);
        String text = value instanceof byte[] bytes
                ? new String(bytes, StandardCharsets.UTF_8)
                : value instanceof String it ? it : "";
        sawOther |= value != null && !(value instanceof String) && !(value instanceof byte[]);
        texts += text.isEmpty() ? 0 : 1;
        json += JsonCells.isJson(text) ? 1 : 0;
    }

    /** Whether it may hold JSON, but has shown fewer texts than this to judge by. */
    boolean needsTexts(long wanted) {
        return texts < wanted
                && !sawOther
                && !staysText
                && !NEVER_TEXT.matcher(typeName).find();
    }

    /** Null for SQL's NULL. */
    @Nullable
    JsonNode read(ResultSet row, Consumer<String> doubts) throws SQLException {
        Object value = valueIn(row);
        if (value instanceof String text) {
            value = cells.exact(text, row, index, name, doubts);
        }
        if (value == null) {
            return null;
        } else if (wantedAsText && value instanceof Number) {
            return NODES.textNode(value.toString());
        } else if (holdsJson() && (value instanceof String || value instanceof byte[])) {
            String text = value instanceof byte[] bytes ? utf8(bytes) : value.toString();
            return text.isBlank() ? null : JsonCells.read(name, text);
        } else if (!staysText && value instanceof String text && JsonCells.isJson(text)) {
            doubts.accept("The column " + Text.quote(name)
                    + " is stored as text, though some of its cells hold JSON. If that is right, name it with --text.");
        }
        return toNode(value);
    }

    private boolean holdsJson() {
        return typeName.startsWith("json") ? !wantedAsText : !staysText && json > 0 && 2 * json >= texts;
    }

    /** No value passes through this machine's time zone. */
    private @Nullable Object valueIn(ResultSet row) throws SQLException {
        if (type == Types.DATE || type == Types.TIME) {
            return row.getString(index);
        }
        Object value = row.getObject(index);
        if (value instanceof java.sql.Timestamp) {
            return typeName.equals("timestamptz")
                    ? row.getObject(index, OffsetDateTime.class).toInstant()
                    : row.getObject(index, LocalDateTime.class);
        } else if (value instanceof Boolean && !typeName.equals("bool") && (row.getLong(index) & ~1L) != 0) {
            // MySQL's drivers take every TINYINT(1) for a flag, though it may hold a level.
            return row.getLong(index);
        } else if (value instanceof Integer number && typeName.startsWith("bool") && (number & ~1) == 0) {
            // SQLite keeps a flag as a number.
            return number == 1;
        } else if (value instanceof java.sql.Blob) {
            return row.getBytes(index);
        } else if (value instanceof Array array) {
            return array.getArray();
        }
        return value == null
                        || value instanceof Number
                        || value instanceof Boolean
                        || value instanceof byte[]
                        || value instanceof LocalDateTime
                ? value
                : row.getString(index);
    }

    private JsonNode toNode(@Nullable Object value) {
        if (value == null) {
            return NODES.nullNode();
        } else if (value instanceof Boolean flag) {
            return NODES.booleanNode(flag);
        } else if (value instanceof Number number) {
            return JsonText.node(
                    Double.isFinite(number.doubleValue())
                            ? Json.of(new BigDecimal(number.toString()))
                            : Json.of(number.doubleValue()));
        } else if (value instanceof byte[] bytes) {
            return NODES.textNode(textOf(bytes));
        } else if (value instanceof Object[] elements) {
            ArrayNode array = NODES.arrayNode();
            Stream.of(elements).forEach(element -> array.add(toNode(element)));
            return array;
        }
        return NODES.textNode(
                value instanceof LocalDateTime time
                        ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time)
                        : value.toString());
    }

    private String textOf(byte[] bytes) {
        boolean printable = IntStream.range(0, bytes.length).allMatch(at -> bytes[at] >= ' ');
        if (bytes.length == 16
                && !printable
                && (isKey || name.toLowerCase(Locale.ROOT).contains("uuid"))) {
            ByteBuffer halves = ByteBuffer.wrap(bytes);
            return new UUID(halves.getLong(), halves.getLong()).toString();
        }
        return isKey ? utf8(bytes) : Base64.getEncoder().encodeToString(bytes);
    }

    private String utf8(byte[] bytes) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            throw new IllegalArgumentException(
                    "The bytes in the column " + Text.quote(name) + " are not UTF-8 text.", e);
        }
    }
}
