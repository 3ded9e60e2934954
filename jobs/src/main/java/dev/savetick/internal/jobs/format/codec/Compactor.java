package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes the nodes of one large tree smaller, as they are read. Plain nodes take some twenty times their text, mostly in hash tables
 * and in names and values that repeat. The nodes that it returns cannot be changed.
 */
final class Compactor {
    /** Members are found by comparing each name. */
    private static final int MAX_LISTED_MEMBERS = 48;

    private static final int MAX_SHARED_CHARS = 64;
    private static final int RECENT = 1 << 13;

    private final @Nullable Object[] recent = new Object[RECENT];

    String name(String name) {
        return shared(name, name.hashCode());
    }

    /** Its children must have come from here. */
    JsonNode compact(JsonNode node) {
        if (node.isArray()) {
            JsonNode array = new ArrayNode(JsonNodeFactory.instance, List.of(children(node)));
            return node.isEmpty() ? shared(array, 0) : array;
        } else if (node.isObject()) {
            return node.isEmpty() ? shared(node, 1) : node.size() > MAX_LISTED_MEMBERS ? node : listed(node);
        }
        // A decimal node equals one with more zeros, which is written otherwise.
        boolean shareable =
                node.isLong() || (node.isTextual() && node.textValue().length() <= MAX_SHARED_CHARS);
        return shareable ? shared(node, node.hashCode()) : node;
    }

    private JsonNode listed(JsonNode object) {
        List<String> names = new ArrayList<>(object.size());
        object.fieldNames().forEachRemaining(names::add);
        return new ObjectNode(
                JsonNodeFactory.instance, new Members(shared(List.copyOf(names), names.hashCode()), children(object)));
    }

    private static JsonNode[] children(JsonNode container) {
        JsonNode[] children = new JsonNode[container.size()];
        Iterator<JsonNode> each = container.iterator();
        Arrays.setAll(children, at -> each.next());
        return children;
    }

    @SuppressWarnings("unchecked") // Equal values are of one kind.
    private <T> T shared(T value, int hash) {
        int slot = (hash ^ (hash >>> 16)) & (RECENT - 1);
        Object earlier = recent[slot];
        if (earlier != null && value.equals(earlier)) {
            return (T) earlier;
        }
        recent[slot] = value;
        return value;
    }

    private static final class Members extends AbstractMap<String, JsonNode> {
        private final List<String> names;
        private final JsonNode[] values;

        Members(List<String> names, JsonNode[] values) {
            this.names = names;
            this.values = values;
        }

        @Override
        public @Nullable JsonNode get(Object name) {
            int at = names.indexOf(name);
            return at < 0 ? null : values[at];
        }

        /** The inherited view would stay with each object that was ever walked. */
        @Override
        public Collection<JsonNode> values() {
            return Collections.unmodifiableList(Arrays.asList(values));
        }

        @Override
        public Set<Entry<String, JsonNode>> entrySet() {
            return new AbstractSet<>() {
                @Override
                public int size() {
                    return values.length;
                }

                @Override
                public Iterator<Entry<String, JsonNode>> iterator() {
                    Iterator<String> name = names.iterator();
                    return new Iterator<>() {
                        private int at;

                        @Override
                        public boolean hasNext() {
                            return name.hasNext();
                        }

                        @Override
                        public Entry<String, JsonNode> next() {
                            return Map.entry(name.next(), values[at++]);
                        }
                    };
                }
            };
        }
    }
}
