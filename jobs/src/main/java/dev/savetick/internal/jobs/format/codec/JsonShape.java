package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.savetick.data.Json;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Untyped JSON. */
final class JsonShape extends Shape {
    JsonShape() {
        super(Json.class);
    }

    @Override
    void writeValue(JsonWriter out, Object value, @Nullable Carried carried) {
        out.tree(JsonText.node((Json) value));
    }

    @Override
    Object readValue(JsonNode node, @Nullable Object template, @Nullable Place place) {
        return new JsonValue(template == null ? node : filled(node, JsonText.node((Json) template)));
    }

    @Override
    Object editValue(Object value, Change change) {
        return new JsonValue(change.applyTo(JsonText.node((Json) value)));
    }

    @Override
    Object readNull() {
        return Json.nullValue();
    }

    private static JsonNode filled(JsonNode stored, JsonNode template) {
        if (!template.isObject() || !Trees.isTable(stored)) {
            return stored;
        }
        ObjectNode filled = Trees.copyMembers(stored);
        for (Map.Entry<String, JsonNode> member : template.properties()) {
            JsonNode own = stored.get(member.getKey());
            filled.set(member.getKey(), own == null ? member.getValue() : filled(own, member.getValue()));
        }
        return filled;
    }
}
