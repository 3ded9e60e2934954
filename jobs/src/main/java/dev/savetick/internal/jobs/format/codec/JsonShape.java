package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.savetick.data.Json;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Untyped JSON. */
final class JsonShape extends Shape {
    private static final Shape NODES = new NodeShape();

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
    boolean sameValue(Object first, Object second) {
        return first.equals(second);
    }

    @Override
    Object mergeValue(Object base, Object first, Object second) {
        List<Json> all = List.of((Json) base, (Json) first, (Json) second);
        if (!all.stream().allMatch(Json::isObject)) {
            return super.mergeValue(base, first, second);
        }
        List<Map<String, Json>> members = all.stream().map(Json::members).toList();
        ObjectNode merged = Trees.object();
        members.stream().flatMap(it -> it.keySet().stream()).distinct().forEach(name -> {
            try {
                if (merge(
                                members.get(0).get(name),
                                members.get(1).get(name),
                                members.get(2).get(name))
                        instanceof Json member) {
                    merged.set(name, JsonText.node(member));
                }
            } catch (Misfit e) {
                throw Misfit.at(name, e);
            }
        });
        return new JsonValue(merged);
    }

    @Override
    void compareValues(Difference out, Object before, Object now) {
        NODES.compare(out, JsonText.node((Json) before), JsonText.node((Json) now));
    }

    @Override
    Object readNull() {
        return Json.nullValue();
    }

    private static JsonNode filled(JsonNode stored, JsonNode template) {
        if (!template.isObject() || !Trees.isTable(stored) || (template.isEmpty() && stored.isObject())) {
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
