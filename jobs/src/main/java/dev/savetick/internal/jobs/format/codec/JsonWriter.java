package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Streams JSON into memory, within the limits. Closing is optional: it only lets the buffers be used again. */
final class JsonWriter {
    private final BoundedBuffer buffer = new BoundedBuffer();
    private final JsonGenerator generator;
    private Shared shared = new Shared();
    private int depth;
    private int serialisedValues;

    /** Common to this writer and those made {@link #aside}. */
    private static final class Shared {
        @Nullable
        Map<Long, Integer> byContent;

        boolean hasAside;
        boolean marksMoves;
        boolean foundMove;
        boolean skipsGameCode;
    }

    JsonWriter() {
        this(JsonText.FACTORY);
    }

    JsonWriter(JsonFactory factory) {
        try {
            generator = factory.createGenerator(buffer);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private JsonWriter(JsonGenerator generator) {
        this.generator = generator;
    }

    /** Text for people: of any size, and with only the lone surrogates escaped. */
    static String print(JsonNode node, boolean pretty) {
        StringWriter text = new StringWriter();
        print(node, pretty, text);
        return escapeLoneSurrogates(text.toString());
    }

    static void print(JsonNode node, boolean pretty, Writer to) {
        try (JsonGenerator generator = JsonText.FACTORY.createGenerator(to)) {
            new JsonWriter(pretty ? generator.setPrettyPrinter(prettyPrinter()) : generator).tree(node);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A writer for values that {@link #raw} will put at this writer's position. */
    JsonWriter aside() {
        JsonWriter aside = new JsonWriter();
        aside.depth = depth;
        aside.shared = shared;
        return aside;
    }

    /** Of what {@link #take} would return. */
    int size() {
        return buffer.size() + generator.getOutputBuffered();
    }

    /** Returns and forgets what was written so far. */
    byte[] take() {
        emit(generator::flush);
        byte[] bytes = buffer.toByteArray();
        buffer.reset();
        return bytes;
    }

    /** The last call on this writer. */
    byte[] finish() {
        emit(generator::close);
        return buffer.toByteArray();
    }

    void countSerialised(int values) {
        serialisedValues += values;
    }

    /** How many values came from the game's serialisers, which may write unequal values alike. */
    int serialisedValues() {
        return serialisedValues;
    }

    /** For what is written alone, but will stand inside so many more containers. */
    void deeper(int levels) {
        depth += levels;
    }

    void startObject() {
        Limits.checkDepth(++depth);
        emit(generator::writeStartObject);
    }

    void endObject() {
        depth--;
        emit(generator::writeEndObject);
    }

    void startArray() {
        Limits.checkDepth(++depth);
        emit(generator::writeStartArray);
    }

    void endArray() {
        depth--;
        emit(generator::writeEndArray);
    }

    void name(String name) {
        emit(() -> generator.writeFieldName(Limits.checkName(name)));
    }

    void name(SerializableString name) {
        emit(() -> generator.writeFieldName(name));
    }

    void nullValue() {
        emit(generator::writeNull);
    }

    void flag(boolean flag) {
        emit(() -> generator.writeBoolean(flag));
    }

    void text(String text) {
        emit(() -> generator.writeString(text));
    }

    void whole(long number) {
        emit(() -> generator.writeNumber(number));
    }

    void real(double number) {
        if (Numbers.isPlain(number)) {
            emit(() -> generator.writeNumber(number));
        } else {
            tree(Numbers.node(number));
        }
    }

    void raw(String json) {
        emit(() -> generator.writeRawValue(json));
    }

    /** Writes the value of a member that the type does not know. */
    void unknown(String name, JsonNode value) {
        shared.byContent = shared.byContent != null ? shared.byContent : new HashMap<>();
        shared.byContent.merge(Fingerprints.then(name.hashCode(), Trees.hash(value)), 1, Integer::sum);
        tree(value);
    }

    /** Writes an element that was set aside. */
    void setAside(JsonNode element) {
        shared.hasAside = true;
        unknown("", element);
    }

    /** For a value that is about to be saved or sent, in which an object away from its place has really moved. */
    JsonWriter markingMoves() {
        shared.marksMoves = true;
        return this;
    }

    /** Has null written for all that a serialiser would write. */
    void skipGameCode() {
        shared.skipsGameCode = true;
    }

    boolean runsGameCode() {
        return !shared.skipsGameCode;
    }

    /** For what an object carries, if its place carries something else. */
    void away(Carried carried) {
        if (shared.marksMoves && !carried.moved) {
            carried.moved = true;
            shared.foundMove = true;
        }
    }

    /** Whether a place may have been written with what has moved from it. */
    boolean foundMove() {
        return shared.foundMove;
    }

    Tally tally() {
        return shared.byContent == null ? Tally.NONE : new Tally(shared.byContent, shared.hasAside, false);
    }

    void member(String name, JsonNode value) {
        name(name);
        try {
            tree(value);
        } catch (Misfit e) {
            throw Misfit.at(name, e);
        }
    }

    void tree(JsonNode node) {
        switch (node.getNodeType()) {
            case OBJECT -> {
                startObject();
                node.properties().forEach(member -> member(member.getKey(), member.getValue()));
                endObject();
            }
            case ARRAY -> elements(node);
            case STRING -> text(node.textValue());
            case NUMBER -> emit(() -> generator.writeNumber(Numbers.text(node)));
            case BOOLEAN -> flag(node.booleanValue());
            default -> nullValue();
        }
    }

    private void elements(JsonNode array) {
        startArray();
        for (int i = 0; i < array.size(); i++) {
            try {
                tree(array.get(i));
            } catch (Misfit e) {
                throw Misfit.at(i, e);
            }
        }
        endArray();
    }

    private static void emit(Output output) {
        try {
            output.write();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static DefaultPrettyPrinter prettyPrinter() {
        DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withObjectEmptySeparator("")
                .withArrayEmptySeparator("");
        return new DefaultPrettyPrinter(separators).withObjectIndenter(indenter).withArrayIndenter(indenter);
    }

    private static String escapeLoneSurrogates(String json) {
        StringBuilder safe = new StringBuilder(json.length());
        json.codePoints().forEach(point -> {
            if (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE) {
                safe.append("\\u").append(Integer.toHexString(point));
            } else {
                safe.appendCodePoint(point);
            }
        });
        return safe.toString();
    }

    private interface Output {
        void write() throws IOException;
    }

    /** The generator only ever writes whole blocks. */
    private static final class BoundedBuffer extends OutputStream {
        private byte[] bytes = new byte[128];
        private int count;

        int size() {
            return count;
        }

        byte[] toByteArray() {
            return Arrays.copyOf(bytes, count);
        }

        void reset() {
            count = 0;
        }

        @Override
        public void write(int one) {
            write(new byte[] {(byte) one}, 0, 1);
        }

        @Override
        public void write(byte[] more, int offset, int length) {
            Limits.checkSize((long) count + length);
            if (count + length > bytes.length) {
                bytes = Arrays.copyOf(bytes, Math.max(count + length, Math.min(2 * bytes.length, JsonText.MAX_BYTES)));
            }
            System.arraycopy(more, offset, bytes, count, length);
            count += length;
        }
    }
}
