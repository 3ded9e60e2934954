package dev.savetick.internal.jobs.feature.admin.transfer.formats;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Fields;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Nodes;
import dev.savetick.internal.jobs.format.codec.JsonText;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Base64;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the typed values of MongoDB's Extended JSON, as {@code mongoexport} writes it, into plain ones. */
final class MongoValues {
    private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

    private static final Pattern TYPE = Pattern.compile(
            "\\$(oid|uuid|symbol|number(Int|Long|Double|Decimal)|date|binary|timestamp|regularExpression|code|minKey|maxKey|undefined)");

    private final Consumer<String> doubts;

    MongoValues(Consumer<String> doubts) {
        this.doubts = doubts;
    }

    /**
     * Another source may mean such a member as it stands, so only a document with an {@code _id} is changed without a word.
     *
     * @param inDocument whether the value is a part of such a document
     * @param keyedByField whether the user named the key's member, as one does for a collection
     */
    Json plain(Json value, boolean inDocument, boolean keyedByField) {
        JsonNode tree = JsonText.node(value);
        if (!holdsTyped(tree)) {
            return value;
        } else if (!inDocument && !tree.has("_id")) {
            if (!keyedByField) {
                doubts.accept(
                        "Typed values of MongoDB, such as $numberLong, are stored as they are, since the record has no \"_id\". With --key-field they become plain.");
                return value;
            }
            doubts.accept("Typed values of MongoDB, such as $numberLong, become plain. To keep them, pass --as-is.");
        }
        return Nodes.toJson(plain(tree));
    }

    private static boolean holdsTyped(JsonNode value) {
        if (typeOf(value) != null) {
            return true;
        }
        for (JsonNode child : value) {
            if (holdsTyped(child)) {
                return true;
            }
        }
        return false;
    }

    private static @Nullable String typeOf(JsonNode value) {
        if (value.size() == 2 && value.has("$binary") && value.has("$type")) {
            return "$binary";
        }
        String only = value.isObject() && value.size() == 1 ? value.fieldNames().next() : "";
        return only.startsWith("$") && TYPE.matcher(only).matches() ? only : null;
    }

    private JsonNode plain(JsonNode value) {
        if (value.isArray()) {
            ArrayNode array = JsonNodeFactory.instance.arrayNode();
            value.forEach(element -> array.add(plain(element)));
            return array;
        } else if (!value.isObject()) {
            return value;
        }
        JsonNode unwrapped = unwrap(value);
        if (unwrapped != null) {
            return unwrapped;
        }
        ObjectNode object = JsonNodeFactory.instance.objectNode();
        value.properties().forEach(member -> object.set(member.getKey(), plain(member.getValue())));
        return object;
    }

    private @Nullable JsonNode unwrap(JsonNode object) {
        String type = typeOf(object);
        if (type == null) {
            return null;
        }
        JsonNode value = object.get(type);
        try {
            return switch (type) {
                case "$oid", "$uuid", "$symbol" -> value;
                case "$numberInt", "$numberLong", "$numberDouble", "$numberDecimal" ->
                    NOT_FINITE.contains(value.asText()) ? value : new DecimalNode(new BigDecimal(value.asText()));
                case "$date" ->
                    new TextNode(Instant.ofEpochMilli(
                                    value.isTextual()
                                            ? Fields.millisOf(value.asText())
                                            : Long.parseLong(plain(value).asText()))
                            .toString());
                case "$binary" ->
                    object.has("$type")
                            ? binary(value.asText(), object.get("$type").asText())
                            : binary(
                                    value.required("base64").asText(),
                                    value.required("subType").asText());
                default -> kept(object, "A " + type + " of MongoDB has no plain form");
            };
        } catch (IllegalArgumentException | DateTimeParseException | ArithmeticException malformed) {
            return kept(object, "A value is not a valid " + type);
        }
    }

    private JsonNode kept(JsonNode object, String cause) {
        doubts.accept(cause + ", so it is stored as it is.");
        return object;
    }

    private JsonNode binary(String base64, String subtype) {
        ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(base64));
        if (bytes.remaining() != 16 || !subtype.matches("0?[34]")) {
            return new TextNode(base64);
        } else if (subtype.endsWith("3")) {
            doubts.accept("A UUID of the old subtype 3 is read in the byte order of MongoDB's Java driver.");
            bytes.order(ByteOrder.LITTLE_ENDIAN);
        }
        return new TextNode(new UUID(bytes.getLong(), bytes.getLong()).toString());
    }
}
