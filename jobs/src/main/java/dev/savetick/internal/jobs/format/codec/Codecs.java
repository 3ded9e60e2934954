package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.core.JsonFactory;
import dev.savetick.data.Json;
import dev.savetick.data.Serializer;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/** The codecs for one set of serialisers and examples. Thread-safe. */
public final class Codecs {
    private final Map<Class<?>, Serializer<?>> serializers;
    private final Map<Class<?>, Object> examples = new HashMap<>();
    private final Map<Class<?>, Shape> shapes = new ConcurrentHashMap<>();
    private final AtomicBoolean mutable = new AtomicBoolean();
    private final JsonFactory factory = JsonText.recyclingFactory();

    /** {@code defaults} are example records, at most one of a class, that supply what the template cannot. */
    public Codecs(Map<Class<?>, Serializer<?>> serializers, List<Object> defaults) {
        this.serializers = Map.copyOf(serializers);
        for (Object example : defaults) {
            Class<?> type = example.getClass();
            if (!type.isRecord()) {
                throw new IllegalArgumentException(
                        "An example for defaults must be a record, not a " + type.getName() + ".");
            }
            if (examples.put(type, example) != null) {
                throw new IllegalArgumentException(
                        "Two examples of " + type.getName() + " were given as defaults; keep one.");
            }
        }
        if (!examples.isEmpty()) {
            Codecs plain = new Codecs(serializers, List.of());
            examples.replaceAll((type, example) -> plain.freeze(example));
        }
    }

    /** Takes a declared type or a value's runtime class. Refuses a type that cannot be stored, naming the field. */
    public <T> Codec<T> of(Class<T> type) {
        return new Codec<>(shapes.computeIfAbsent(declared(type), this::find), factory, mutable);
    }

    /** Freezes a value by its own class. One that cannot be stored is left for its encoding to refuse. */
    public Object freeze(Object value) {
        try {
            return ofValue(value).freeze(value, null);
        } catch (IllegalArgumentException unfit) {
            return value;
        }
    }

    @SuppressWarnings("unchecked") // The codec is that of the value's own class.
    public <T> Codec<T> ofValue(T value) {
        return of((Class<T>) (value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass()));
    }

    private Shape find(Class<?> type) {
        return new ShapeFinder(serializers, examples, mutable).shapeOf(FullType.of(type));
    }

    /** Some values have a runtime class that no field would declare. */
    private static Class<?> declared(Class<?> type) {
        Class<?> parent = type.getSuperclass();
        if (parent != null && (parent.isEnum() || (parent == ZoneId.class && type != ZoneOffset.class))) {
            return parent;
        }
        return type == JsonValue.class ? Json.class : type;
    }
}
