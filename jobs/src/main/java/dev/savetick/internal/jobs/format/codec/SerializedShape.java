package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.JsonNode;
import dev.savetick.data.Serializer;
import dev.savetick.internal.jobs.job.GameCode;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A type that the game's own {@link Serializer} stores. */
final class SerializedShape extends ConvertedShape {
    private final Serializer<Object> serializer;
    private final Class<?> readBackAs;
    private final String culprit;

    @SuppressWarnings("unchecked") // values are checked against the type, which the serialiser covers
    SerializedShape(Class<?> type, Class<?> readBackAs, Serializer<?> serializer, AtomicBoolean mutable) {
        super(type, mutable);
        this.readBackAs = readBackAs;
        this.serializer = (Serializer<Object>) serializer;
        this.culprit = "the serialiser of " + type.getSimpleName();
    }

    @Override
    JsonNode convert(Object value, JsonWriter out) {
        JsonNode node = call(
                "writing", () -> JsonText.node(Objects.requireNonNull(serializer.write(value), "it returned null")));
        if (node.isNull()) {
            throw new Misfit(culprit + " wrote a JSON null, which would load as no value at all");
        }
        return node;
    }

    @Override
    Object restore(JsonNode node, @Nullable Place place) {
        return call("reading", () -> type().cast(serializer.read(new JsonValue(node))));
    }

    @Override
    void readBack(JsonNode node) {
        call("reading", () -> readBackAs.cast(serializer.read(new JsonValue(node))));
    }

    @Override
    Object copy(Object value) {
        return call("copying", () -> type().cast(serializer.copy(value)));
    }

    private <R> R call(String doing, Supplier<R> function) {
        try {
            return Objects.requireNonNull(GameCode.watched(culprit, function), "it returned null");
        } catch (Throwable thrown) {
            throw Misfit.thrownBy(doing + " with " + culprit, thrown);
        }
    }
}
