package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.savetick.data.Serializer;
import dev.savetick.internal.jobs.job.GameCode;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A type that the game's own {@link Serializer} stores. */
final class SerializedShape extends Shape {
    private final Serializer<Object> serializer;
    private final Class<?> readBackAs;
    private final String culprit;

    @SuppressWarnings("unchecked") // values are checked against the type, which the serialiser covers
    SerializedShape(Class<?> type, Class<?> readBackAs, Serializer<?> serializer) {
        super(type);
        this.readBackAs = readBackAs;
        this.serializer = (Serializer<Object>) serializer;
        this.culprit = "the serialiser of " + type.getSimpleName();
    }

    @Override
    void writeValue(JsonWriter out, Object value, @Nullable JsonNode carried) {
        JsonNode node = serialise(value);
        deserialise(node, readBackAs); // what could not be loaded must not be saved
        out.countSerialised(1);
        out.tree(node);
    }

    @Override
    Object readValue(JsonNode node, @Nullable Object template, @Nullable ObjectNode carry) {
        return deserialise(node, type());
    }

    private Object deserialise(JsonNode node, Class<?> wanted) {
        try {
            return wanted.cast(Objects.requireNonNull(
                    GameCode.watched(culprit, () -> serializer.read(new JsonValue(node))), "it returned null"));
        } catch (Throwable thrown) {
            throw Misfit.thrownBy("reading with " + culprit, thrown);
        }
    }

    @Override
    Object editValue(Object value, Change change) {
        JsonNode wanted = change.applyTo(serialise(value));
        Object edited = readValue(wanted, null, null);
        requireKept(wanted, serialise(edited));
        return edited;
    }

    JsonNode serialise(Object value) {
        JsonNode node;
        try {
            node = JsonText.node(Objects.requireNonNull(
                    GameCode.watched(culprit, () -> serializer.write(value)), "it returned null"));
        } catch (Throwable thrown) {
            throw Misfit.thrownBy("writing with " + culprit, thrown);
        }
        if (node.isNull()) {
            throw new Misfit(culprit + " wrote a JSON null, which would load as no value at all");
        }
        return node;
    }

    /** A serialiser ignores members that it does not know, which would make an edit of one vanish. */
    private void requireKept(JsonNode wanted, JsonNode kept) {
        for (Map.Entry<String, JsonNode> member : wanted.properties()) {
            try {
                if (!kept.has(member.getKey())) {
                    throw new Misfit(culprit + " does not keep this member");
                }
                requireKept(member.getValue(), kept.path(member.getKey()));
            } catch (Misfit e) {
                throw Misfit.at(member.getKey(), e);
            }
        }
    }
}
