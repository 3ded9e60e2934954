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
import dev.savetick.internal.model.Text;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Base64;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns the typed values of MongoDB's Extended JSON, as {@code mongoexport} writes it, into plain ones. */
final class MongoValues {
    private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

    private final Consumer<String> doubts;

    MongoValues(Consumer<String> doubts) {
        this.doubts = doubts;
    }

    /** Anything but a MongoDB document stays as it is. */
    Json plain(Json record) {
        JsonNode tree = JsonText.node(record);
        return tree.has("_id") ? Nodes.toJson(plain(tree)) : record;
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
        boolean oldBinary = object.size() == 2 && object.has("$binary") && object.has("$type");
        if (object.size() != 1 && !oldBinary) {
            return null;
        }
        String type = oldBinary ? "$binary" : object.fieldNames().next();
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
                    oldBinary
                            ? binary(value.asText(), object.get("$type").asText())
                            : binary(
                                    value.required("base64").asText(),
                                    value.required("subType").asText());
                default -> null;
            };
        } catch (IllegalArgumentException | DateTimeParseException | ArithmeticException malformed) {
            throw new IllegalArgumentException(
                    Text.quote(value.toString()) + " is not a valid " + type + ".", malformed);
        }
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
