package dev.savetick.internal.jobs.feature.admin.transfer.text;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.model.Text;
import java.io.IOException;
import java.io.Reader;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Streams the members or elements of one object or array inside a JSON text. It holds one of them at a time. */
public final class NestedRecords {
    private final JsonParser parser;
    private final Listener listener;
    private boolean found;
    private boolean stopped;

    /** Hears what the text holds. */
    public interface Listener {
        /** {@code name} is null in an array. Getting the value may refuse it. Returns whether to go on. */
        boolean record(long line, @Nullable String name, Supplier<Json> value);

        /** A member on the way to the records, which is none of them. */
        void beside(long line, String name);

        /** Nothing more can be read. */
        void broken(long line, String cause);
    }

    private NestedRecords(JsonParser parser, Listener listener) {
        this.parser = parser;
        this.listener = listener;
    }

    /** Several values may follow one another, as the pages of a listing do. */
    public static void read(Reader text, String pointer, Listener listener) throws IOException {
        try (JsonParser parser = JsonText.parser(text)) {
            new NestedRecords(parser, listener).readAll(pointer);
        }
    }

    /** Likewise for a tree, which has no lines. */
    public static void read(JsonNode tree, String pointer, Listener listener) throws IOException {
        try (JsonParser parser = tree.traverse()) {
            new NestedRecords(parser, listener).readAll(pointer);
        }
    }

    private void readAll(String pointer) throws IOException {
        try {
            while (!stopped && parser.nextToken() != null) {
                descend(JsonPointer.compile(pointer));
            }
            if (!found) {
                listener.broken(
                        0,
                        "There is no list or map at " + Text.quote(pointer.isEmpty() ? "/" : pointer)
                                + ". Check --records.");
            }
        } catch (JsonProcessingException e) {
            listener.broken(
                    parser.currentLocation().getLineNr(),
                    RecordText.describe(e, 1) + " The rest of the file was not read.");
        }
    }

    private void descend(JsonPointer rest) throws IOException {
        if (!parser.currentToken().isStructStart()) {
            return;
        }
        found |= rest.matches();
        boolean named = parser.currentToken() == JsonToken.START_OBJECT;
        for (int index = 0; !stopped && !parser.nextValue().isStructEnd(); index++) {
            long line = Math.max(0, parser.currentTokenLocation().getLineNr());
            String name = named ? parser.currentName() : Integer.toString(index);
            if (rest.matches()) {
                stopped = !listener.record(line, named ? name : null, value());
            } else if (rest.matchesProperty(name)) {
                descend(rest.tail());
            } else {
                listener.beside(line, name);
                parser.skipChildren();
            }
        }
    }

    private Supplier<Json> value() throws IOException {
        JsonStreamContext records = parser.currentToken().isStructStart()
                ? parser.getParsingContext().getParent()
                : parser.getParsingContext();
        try {
            Json value = JsonText.read(parser);
            return () -> value;
        } catch (IllegalArgumentException pastLimit) {
            while (!parser.getParsingContext().equals(records)) {
                parser.nextToken();
            }
            return () -> {
                throw pastLimit;
            };
        }
    }
}
