package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.core.JsonFactory;
import dev.savetick.data.Json;
import dev.savetick.data.Serializer;
import dev.savetick.internal.jobs.format.layout.ClassLayout;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/** The codecs for one set of {@link Rules}. Thread-safe. */
public final class Codecs {
    private final Rules rules;
    private final Map<Class<?>, Codec<?>> codecs = new ConcurrentHashMap<>();
    private final JsonFactory factory = JsonText.recyclingFactory();

    /** For records alone. */
    public Codecs(Map<Class<?>, Serializer<?>> serializers, List<Object> defaults) {
        this(new Rules(serializers, defaults, Map.of(), false, false, false));
    }

    public Codecs(Rules given) {
        Set<Class<?>> seen = new HashSet<>();
        for (Object example : given.examples()) {
            Class<?> type = example.getClass();
            if (ClassLayout.isOfTheJdk(type) || type.isEnum()) {
                throw new IllegalArgumentException(
                        "An example for defaults must be a record or a class of the game, not a " + type.getName()
                                + ".");
            }
            if (!seen.add(type)) {
                throw new IllegalArgumentException(
                        "Two examples of " + type.getName() + " were given as defaults; keep one.");
            }
        }
        if (given.examples().isEmpty() && given.fallbacks().isEmpty()) {
            rules = given;
            return;
        }
        Codecs plain = new Codecs(given.holding(List.of(), Map.of()));
        Map<Class<?>, Object> fallbacks = new HashMap<>(given.fallbacks());
        fallbacks.replaceAll((type, value) -> plain.freeze(value));
        rules = given.holding(given.examples().stream().map(plain::freeze).toList(), fallbacks);
    }

    /** Takes a declared type or a value's runtime class. Refuses a type that cannot be stored, naming the field. */
    @SuppressWarnings("unchecked") // Each is kept under its own type.
    public <T> Codec<T> of(Class<T> type) {
        return (Codec<T>) codecs.computeIfAbsent(declared(type), this::find);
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

    private Codec<?> find(Class<?> type) {
        AtomicBoolean mutable = new AtomicBoolean();
        ShapeFinder finder = new ShapeFinder(rules, mutable);
        return new Codec<>(
                finder.shapeOf(FullType.of(type)),
                factory,
                mutable,
                rules.setsAside(),
                finder.hasLinks(),
                finder.converts(),
                finder.remarks());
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
