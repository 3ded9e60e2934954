package dev.savetick.internal.jobs.format.codec;

import dev.savetick.data.Bytes;
import dev.savetick.data.Json;
import dev.savetick.data.Serializer;
import java.lang.reflect.RecordComponent;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Works out the shape of one type and of all that it holds, or refuses it and names the field. Used once. */
final class ShapeFinder {
    /** Stops a generic record that holds an ever larger version of its own type. */
    private static final int MAX_TYPE_SIZE = 64;

    private final Map<Class<?>, Serializer<?>> serializers;
    private final Map<Class<?>, Object> examples;
    private final AtomicBoolean mutable;
    private final Map<FullType, Shape> started = new HashMap<>();
    private final Deque<String> trail = new ArrayDeque<>();

    ShapeFinder(Map<Class<?>, Serializer<?>> serializers, Map<Class<?>, Object> examples, AtomicBoolean mutable) {
        this.mutable = mutable;
        this.serializers = serializers;
        this.examples = examples;
    }

    Shape shapeOf(FullType type) {
        Class<?> raw = type.raw();
        Shape known = started.get(type);
        if (known != null) {
            return known;
        }
        if (raw.isArray()) {
            throw refusal(raw, "an array is mutable; use " + (raw == byte[].class ? Bytes.class.getName() : "a List"));
        }
        if (type.size() > MAX_TYPE_SIZE) {
            throw refusal(raw, "its type arguments grow without end");
        }
        Class<?> covering = coveringClass(raw);
        if (covering != null) {
            // The top-level type may be a message's runtime class, which its reader need not rebuild.
            Class<?> readBackAs = trail.isEmpty() ? covering : raw;
            return new SerializedShape(raw, readBackAs, Objects.requireNonNull(serializers.get(covering)));
        }
        Shape scalar = raw == Json.class ? new JsonShape() : Scalars.find(raw);
        if (scalar != null) {
            return scalar;
        }
        Shape container = containerOf(type);
        if (container != null) {
            return container;
        }
        if (raw.isRecord()) {
            return recordOf(type);
        }
        if (raw.isSealed() && raw.isInterface()) {
            SealedShape sealed = new SealedShape(raw);
            started.put(type, sealed);
            permitAll(sealed, type);
            sealed.complete();
            return sealed;
        }
        throw refusal(raw, advice(raw));
    }

    /** The nearest class with a serialiser, going up from this one. */
    private @Nullable Class<?> coveringClass(Class<?> type) {
        List<Class<?>> covering = serializers.keySet().stream()
                .filter(c -> c.isAssignableFrom(type))
                .toList();
        for (Class<?> candidate : covering) {
            if (covering.stream().allMatch(other -> other.isAssignableFrom(candidate))) {
                return candidate;
            }
        }
        if (!covering.isEmpty()) {
            List<String> names = covering.stream().map(Class::getName).sorted().toList();
            throw refusal(type, "the serialisers of " + names + " all cover it; give it one of its own");
        }
        return null;
    }

    private @Nullable Shape containerOf(FullType type) {
        Class<?> raw = type.raw();
        Function<List<Object>, Object> list = Containers.list(raw);
        Function<List<Object>, Object> collection = list != null ? list : Containers.set(raw);
        if (collection != null) {
            return new CollectionShape(raw, elementOf(type), collection);
        }
        Function<Map<Object, Object>, Object> map = Containers.map(raw);
        if (map != null) {
            Shape keys = elementOf(type);
            if (!(keys instanceof ScalarShape || keys instanceof SerializedShape)) {
                throw refusal(
                        keys.type(),
                        "a map's key must be text, a number, an enum, a UUID or a time, or have a serialiser that writes text");
            }
            return new MapShape(raw, keys, shapeOf(type.argument(1)), map);
        }
        Shape optional = OptionalShape.find(type, this::shapeOf);
        if (optional instanceof OptionalShape outer && outer.isNested()) {
            throw refusal(raw, "an optional inside an optional has two empty values, and JSON has one null");
        }
        return optional;
    }

    private Shape elementOf(FullType container) {
        Shape element = shapeOf(container.argument(0));
        if (Containers.isSorted(container.raw()) && !Comparable.class.isAssignableFrom(element.type())) {
            throw refusal(element.type(), "it is not Comparable, so a sorted collection cannot be rebuilt from it");
        }
        return element;
    }

    private Shape recordOf(FullType type) {
        RecordShape shape = new RecordShape(type.raw(), examples.get(type.raw()), mutable);
        started.put(type, shape);
        try {
            shape.complete(new RecordAccess(type.raw(), component -> componentOf(type, component)));
        } catch (ReflectiveOperationException e) {
            throw refusal(type.raw(), "its module does not open " + type.raw().getPackageName() + " to Savetick");
        }
        return shape;
    }

    private Shape componentOf(FullType owner, RecordComponent component) {
        trail.addLast(owner.raw().getSimpleName() + "." + component.getName());
        Shape shape = shapeOf(owner.resolve(component.getGenericType()));
        trail.removeLast();
        return shape;
    }

    private void permitAll(SealedShape sealed, FullType parent) {
        for (Class<?> permitted : parent.raw().getPermittedSubclasses()) {
            FullType subtype = parent.subtype(permitted);
            if (permitted.isInterface() && permitted.isSealed()) {
                permitAll(sealed, subtype);
            } else if (!permitted.isRecord() || !(shapeOf(subtype) instanceof RecordShape variant)) {
                throw refusal(
                        sealed.type(),
                        "it permits " + permitted.getName()
                                + ", which is not a plain record; give the interface a Serializer");
            } else if (!sealed.permit(variant)) {
                throw refusal(sealed.type(), "it permits two records named " + permitted.getSimpleName());
            }
        }
    }

    private static String advice(Class<?> type) {
        if (type == Object.class) {
            return "the stored data could not say what to load; name an exact type, with its type arguments, or use Json";
        }
        if (Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type)) {
            return "it is a mutable or unsupported collection; declare a record's field as a List, Set or Map";
        }
        return "it may be mutable; make it a record, or give it a Serializer";
    }

    private IllegalArgumentException refusal(Class<?> type, String reason) {
        String place = trail.isEmpty() ? "" : " in the field " + String.join(" > ", trail);
        return new IllegalArgumentException("Cannot store " + type.getTypeName() + place + ": " + reason + ".");
    }
}
