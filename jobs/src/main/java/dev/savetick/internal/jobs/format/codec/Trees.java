package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.savetick.internal.model.Text;
import java.util.List;
import java.util.Map;

/** Questions about JSON trees. None calls {@code JsonNode.toString}, whose mapper keeps thread-local buffers. */
final class Trees {
    private static final int SHOWN_DIGITS = 40;

    private Trees() {}

    static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    static ArrayNode array() {
        return JsonNodeFactory.instance.arrayNode();
    }

    /** A new object with the same members, or an empty one if the node is not an object. */
    static ObjectNode copyMembers(JsonNode node) {
        return node instanceof ObjectNode members ? object().setAll(members) : object();
    }

    /** Lua cannot tell an empty map from an empty list, and writes both as {@code []}. */
    static boolean isTable(JsonNode node) {
        return node.isObject() || (node.isArray() && node.isEmpty());
    }

    static void requireTable(JsonNode node) {
        if (!isTable(node)) {
            throw Misfit.expected("an object", node);
        }
    }

    static String text(JsonNode node) {
        if (!node.isTextual()) {
            throw Misfit.expected("text", node);
        }
        return node.textValue();
    }

    static boolean flag(JsonNode node) {
        if (!node.isBoolean()) {
            throw Misfit.expected("true or false", node);
        }
        return node.booleanValue();
    }

    /** The node at the path, or the missing node. */
    static JsonNode find(JsonNode root, List<String> path) {
        JsonNode node = root;
        for (String step : path) {
            node = node.isArray() ? node.path(Pointers.index(step)) : node.path(step);
        }
        return node;
    }

    static int depth(JsonNode node) {
        if (!node.isContainerNode()) {
            return 0;
        }
        int deepest = 0;
        for (JsonNode child : node) {
            deepest = Math.max(deepest, depth(child));
        }
        return deepest + 1;
    }

    static boolean equal(JsonNode left, JsonNode right) {
        return left.equals((a, b) -> equalLeaves(a, b) ? 0 : 1, right);
    }

    static int hash(JsonNode node) {
        int hash = 0;
        if (node.isObject()) {
            for (Map.Entry<String, JsonNode> member : node.properties()) {
                hash += member.getKey().hashCode() ^ hash(member.getValue());
            }
        } else if (node.isArray()) {
            for (JsonNode element : node) {
                hash = 31 * hash + hash(element) + 1;
            }
        } else {
            hash = node.isNumber()
                    ? node.decimalValue().stripTrailingZeros().hashCode()
                    : node.asText().hashCode();
        }
        return hash;
    }

    static String describe(JsonNode node) {
        return switch (node.getNodeType()) {
            case OBJECT -> "an object";
            case ARRAY -> "an array";
            case STRING -> "the text " + Text.quote(node.textValue());
            case MISSING -> "nothing";
            default ->
                node.asText().length() > SHOWN_DIGITS
                        ? node.asText().substring(0, SHOWN_DIGITS) + "..."
                        : node.asText();
        };
    }

    private static boolean equalLeaves(JsonNode left, JsonNode right) {
        if (left.isNumber() && right.isNumber()) {
            return left.decimalValue().compareTo(right.decimalValue()) == 0;
        }
        return left.equals(right);
    }
}
