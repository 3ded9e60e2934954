package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link Json}. Its depth, names and numbers are always within the limits. */
public final class JsonValue implements Json {
    private final JsonNode node;

    JsonValue(JsonNode node) {
        this.node = node;
    }

    public static Json object() {
        return new JsonValue(Trees.object());
    }

    public static Json array(List<Json> elements) {
        ArrayNode array = Trees.array();
        elements.forEach(element -> array.add(JsonText.node(element)));
        Limits.checkDepth(Trees.depth(array));
        return new JsonValue(array);
    }

    public static Json nullValue() {
        return new JsonValue(NullNode.getInstance());
    }

    public static Json of(String text) {
        return new JsonValue(new TextNode(Objects.requireNonNull(text, "text")));
    }

    public static Json of(BigDecimal number) {
        return new JsonValue(Numbers.node(number));
    }

    public static Json of(double number) {
        return new JsonValue(Numbers.node(number));
    }

    public static Json of(boolean flag) {
        return new JsonValue(BooleanNode.valueOf(flag));
    }

    JsonNode node() {
        return node;
    }

    @Override
    public Optional<Json> get(String pointer) {
        JsonNode found = Trees.find(node, Pointers.parse(pointer));
        return found.isMissingNode() ? Optional.empty() : Optional.of(new JsonValue(found));
    }

    @Override
    public Json apply(Edit edit) {
        return new JsonValue(EditForm.read(edit.toJson()).applyTo(node));
    }

    @Override
    public boolean isObject() {
        return node.isObject();
    }

    @Override
    public boolean isArray() {
        return node.isArray();
    }

    @Override
    public boolean isText() {
        return node.isTextual();
    }

    @Override
    public boolean isNumber() {
        return node.isNumber();
    }

    @Override
    public boolean isBoolean() {
        return node.isBoolean();
    }

    @Override
    public boolean isNull() {
        return node.isNull();
    }

    @Override
    public String asText() {
        return as(Trees::text);
    }

    @Override
    public long asLong() {
        return as(number -> Numbers.toLong(number, Long.MIN_VALUE, Long.MAX_VALUE));
    }

    @Override
    public BigDecimal asDecimal() {
        return as(Numbers::toDecimal);
    }

    @Override
    public double asDouble() {
        return as(Numbers::toDouble);
    }

    @Override
    public boolean asBoolean() {
        return as(Trees::flag);
    }

    @Override
    public Map<String, Json> members() {
        if (!isObject()) {
            throw Misfit.expected("an object", node).withoutPath();
        }
        Map<String, Json> members = new LinkedHashMap<>();
        node.properties().forEach(member -> members.put(member.getKey(), new JsonValue(member.getValue())));
        return Collections.unmodifiableMap(members);
    }

    @Override
    public List<Json> elements() {
        if (!isArray()) {
            throw Misfit.expected("an array", node).withoutPath();
        }
        return node.valueStream().<Json>map(JsonValue::new).toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof JsonValue json && Trees.equal(node, json.node);
    }

    @Override
    public int hashCode() {
        return Trees.hash(node);
    }

    @Override
    public String toString() {
        return JsonWriter.print(node, false);
    }

    @Override
    public String toPrettyString() {
        return JsonWriter.print(node, true);
    }

    private <T> T as(Function<JsonNode, T> conversion) {
        try {
            return conversion.apply(node);
        } catch (Misfit e) {
            throw e.withoutPath();
        }
    }
}
