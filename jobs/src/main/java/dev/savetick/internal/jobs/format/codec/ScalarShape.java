package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.savetick.internal.model.Text;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A value that is one number, boolean or text. */
final class ScalarShape<T> extends Shape {
    private final Class<T> type;
    private final BiConsumer<JsonWriter, T> writer;
    private final Function<JsonNode, T> reader;
    private final @Nullable Function<T, String> printer;
    private final boolean primitive;

    ScalarShape(Class<T> type, BiConsumer<JsonWriter, T> writer, Function<JsonNode, T> reader) {
        this(type, writer, reader, null, false);
    }

    private ScalarShape(
            Class<T> type,
            BiConsumer<JsonWriter, T> writer,
            Function<JsonNode, T> reader,
            @Nullable Function<T, String> printer,
            boolean primitive) {
        super(type);
        this.type = type;
        this.writer = writer;
        this.reader = reader;
        this.printer = printer;
        this.primitive = primitive;
    }

    static <T> ScalarShape<T> text(Class<T> type, Function<T, String> printer, Function<String, T> parser) {
        Function<JsonNode, T> reader = node -> {
            try {
                return parser.apply(Trees.text(node));
            } catch (Misfit e) {
                throw e;
            } catch (RuntimeException e) {
                throw new Misfit(Text.quote(node.asText()) + " is not a valid " + type.getSimpleName(), e);
            }
        };
        return new ScalarShape<>(type, (out, value) -> out.text(printer.apply(value)), reader, printer, false);
    }

    /** Whether both are sure to be written alike. Equality shows that for few classes: equal URIs may differ in case. */
    static boolean isSameText(@Nullable Object first, @Nullable Object second) {
        return first == second || (first != null && isExact(first) && first.equals(second));
    }

    static boolean isExact(Object value) {
        return value instanceof String
                || value instanceof Long
                || value instanceof Integer
                || value instanceof Double
                || value instanceof Boolean
                || value instanceof Float
                || value instanceof Short
                || value instanceof Byte
                || value instanceof Character
                || value instanceof UUID
                || value instanceof Enum;
    }

    /** For a type that is stored as this one. */
    <W> ScalarShape<W> wrapped(Class<W> wrapper, UnaryOperator<Object> wrap, UnaryOperator<Object> unwrap) {
        Function<W, T> content = value -> type.cast(unwrap.apply(value));
        return new ScalarShape<>(
                wrapper,
                (out, value) -> writer.accept(out, content.apply(value)),
                node -> wrapper.cast(wrap.apply(reader.apply(node))),
                printer == null ? null : printer.compose(content),
                false);
    }

    /** The same shape, but refusing null. */
    ScalarShape<T> primitive() {
        return new ScalarShape<>(type, writer, reader, printer, true);
    }

    @Override
    void writeValue(JsonWriter out, Object value, @Nullable Carried carried) {
        writer.accept(out, type.cast(value));
    }

    @Override
    Object readValue(JsonNode node, @Nullable Object template, @Nullable Place place) {
        return reader.apply(node);
    }

    @Override
    @Nullable
    Object readNull() {
        if (primitive) {
            throw new Misfit("a primitive field cannot be null");
        }
        return null;
    }

    @Override
    boolean sameValue(Object first, Object second) {
        return first.equals(second);
    }

    @Override
    void compareValues(Difference out, Object before, Object now) {
        out.scalars(this, before, now);
    }

    /** The value as a member's name. */
    String toName(Object key) {
        if (printer != null) {
            return printer.apply(type.cast(key));
        }
        return key instanceof Double || key instanceof Float || !(key instanceof Number || key instanceof Boolean)
                ? tree(key).asText()
                : key.toString();
    }

    Object fromName(String name) {
        return reader.apply(printer != null ? new TextNode(name) : literal(name));
    }

    private static JsonNode literal(String name) {
        try {
            return JsonText.node(JsonText.parse(name));
        } catch (IllegalArgumentException notANumber) {
            return new TextNode(name); // NaN, or something for the reader to refuse
        }
    }
}
