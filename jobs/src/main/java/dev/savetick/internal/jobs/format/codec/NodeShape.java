package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The nodes inside untyped JSON, for a {@link Difference}: an edit copies only those along its path. */
final class NodeShape extends Shape {
    private static final ScalarShape<String> NAMES = ScalarShape.text(String.class, name -> name, name -> name);

    NodeShape() {
        super(JsonNode.class);
    }

    @Override
    void writeValue(JsonWriter out, Object value, @Nullable Carried carried) {
        out.tree((JsonNode) value);
    }

    @Override
    Object readValue(JsonNode node, @Nullable Object template, @Nullable Place place) {
        return node;
    }

    @Override
    void compareValues(Difference out, Object before, Object now) {
        JsonNode old = (JsonNode) before;
        JsonNode node = (JsonNode) now;
        if (old.isArray() && node.isArray()) {
            out.elements(this, children(old), children(node));
        } else if (old.isObject() && node.isObject()) {
            out.members(NAMES, names(old), this, children(old), names(node), children(node));
        } else {
            super.compareValues(out, before, now);
        }
    }

    private static Object[] children(JsonNode container) {
        return container.valueStream().toArray();
    }

    private static Object[] names(JsonNode object) {
        return object.propertyStream().map(Map.Entry::getKey).toArray();
    }
}
