package dev.savetick.internal.jobs.feature.admin.transfer.text;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ContainerNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.savetick.internal.jobs.format.codec.JsonText;
import java.io.IOException;
import java.io.StringReader;

/**
 * The upper levels of the first object in a JSON text, as far as the start of the text shows them. Numbers are 0, and other plain
 * values are null.
 *
 * @param alone false if another value was seen to follow
 */
public record Outline(ObjectNode top, boolean alone) {
    private static final int LEVELS = 5;
    private static final int MOST_CHILDREN = 200;

    public static Outline of(String head) {
        ObjectNode top = JsonNodeFactory.instance.objectNode();
        boolean closed = false;
        try (JsonParser parser = JsonText.parser(new StringReader(head))) {
            if (parser.nextToken() == JsonToken.START_OBJECT) {
                fill(top, parser, 1);
                closed = true;
                return new Outline(top, parser.nextToken() == null);
            }
        } catch (IOException cutOrBroken) {
            // What came before still tells the layout, and reading the records reports any flaw.
        }
        return new Outline(top, !closed);
    }

    private static void fill(ContainerNode<?> parent, JsonParser parser, int level) throws IOException {
        for (JsonToken token = parser.nextValue(); token != null && !token.isStructEnd(); token = parser.nextValue()) {
            JsonNode child = token == JsonToken.START_OBJECT
                    ? parent.objectNode()
                    : token == JsonToken.START_ARRAY
                            ? parent.arrayNode()
                            : token.isNumeric() ? parent.numberNode(0) : parent.nullNode();
            boolean kept = parent.size() < MOST_CHILDREN;
            if (kept && parent instanceof ObjectNode object) {
                object.set(parser.currentName(), child);
            } else if (kept) {
                ((ArrayNode) parent).add(child);
            }
            if (kept && level < LEVELS && child instanceof ContainerNode<?> container) {
                fill(container, parser, level + 1);
            } else {
                parser.skipChildren();
            }
        }
    }
}
