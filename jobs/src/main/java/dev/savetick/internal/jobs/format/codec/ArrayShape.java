package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.JsonNode;
import dev.savetick.data.Bytes;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An array of a mutable class. One of bytes is base64, as {@link Bytes} is. */
final class ArrayShape extends WrapperShape {
    private final Shape element;

    private ArrayShape(
            Class<?> type, Shape element, Shape content, UnaryOperator<Object> wrap, UnaryOperator<Object> unwrap) {
        super(type, content, wrap, unwrap);
        this.element = element;
    }

    static ArrayShape of(Class<?> type, Shape element) {
        if (type == byte[].class) {
            return new ArrayShape(
                    type,
                    element,
                    Objects.requireNonNull(Scalars.find(Bytes.class)),
                    bytes -> ((Bytes) bytes).toByteArray(),
                    array -> Bytes.of((byte[]) array));
        }
        Shape list = new CollectionShape(List.class, element, ArrayList::new, true);
        return new ArrayShape(type, element, list, elements -> arrayOf(type, (List<?>) elements), ArrayShape::listOf);
    }

    /** An element that is set aside leaves its slot empty, so that the others keep theirs. */
    @Override
    Object readValue(JsonNode node, @Nullable Object template, @Nullable Place place) {
        Object read = super.readValue(node, template, place);
        Map<String, JsonNode> aside = Carried.asideOf(place == null ? null : place.carried);
        if (aside.isEmpty() || !(read instanceof Object[] known)) {
            return read;
        }
        Iterator<Object> rest = Arrays.asList(known).iterator();
        Object slots = Array.newInstance(type().getComponentType(), node.size());
        IntStream.range(0, node.size())
                .filter(at -> !aside.containsKey(Integer.toString(at)))
                .forEach(at -> Array.set(slots, at, rest.next()));
        return slots;
    }

    /** It goes back into its slot, or if the game has filled that, into an empty one. */
    @Override
    void writeValue(JsonWriter out, Object value, @Nullable Carried carried) {
        if (carried == null || !(value instanceof Object[] slots)) {
            super.writeValue(out, value, null);
            return;
        }
        Map<Integer, JsonNode> kept = new HashMap<>();
        IntPredicate isFree = at -> at < slots.length && slots[at] == null && !kept.containsKey(at);
        List<JsonNode> displaced = new ArrayList<>();
        carried.aside.forEach((index, each) -> {
            if (isFree.test(Integer.parseInt(index))) {
                kept.put(Integer.parseInt(index), each);
            } else {
                displaced.add(each);
            }
        });
        displaced.forEach(each ->
                IntStream.range(0, slots.length).filter(isFree).findFirst().ifPresent(at -> kept.put(at, each)));
        out.startArray();
        for (int at = 0; at < slots.length; at++) {
            JsonNode aside = kept.get(at);
            try {
                if (aside != null) {
                    out.setAside(aside);
                } else {
                    element.write(out, slots[at], null);
                }
            } catch (RuntimeException e) {
                throw Misfit.at(at, e);
            }
        }
        out.endArray();
    }

    @Override
    Object empty() {
        return Array.newInstance(type().getComponentType(), 0);
    }

    @Override
    boolean isFlat() {
        return false;
    }

    @Override
    @SuppressWarnings("SuspiciousSystemArraycopy") // Both are arrays of this type.
    Object freezeValue(Object value, @Nullable Object frozen, Copying how, int depth) {
        if (value instanceof Object[]) {
            return super.freezeValue(value, frozen, how, depth);
        }
        Object copy = Array.newInstance(type().getComponentType(), Array.getLength(value));
        System.arraycopy(value, 0, copy, 0, Array.getLength(value));
        return copy;
    }

    @Override
    long fingerprintValue(Object value, int depth) {
        if (value instanceof int[] numbers) {
            return Arrays.stream(numbers).asLongStream().reduce(numbers.length, Fingerprints::then);
        } else if (value instanceof long[] numbers) {
            return Arrays.stream(numbers).reduce(numbers.length, Fingerprints::then);
        }
        return value instanceof byte[] bytes ? Fingerprints.ofBytes(bytes) : super.fingerprintValue(value, depth);
    }

    private static Object listOf(Object array) {
        return array instanceof Object[] objects
                ? Arrays.asList(objects)
                : IntStream.range(0, Array.getLength(array))
                        .mapToObj(at -> Array.get(array, at))
                        .toList();
    }

    private static Object arrayOf(Class<?> type, List<?> elements) {
        Object array = Array.newInstance(type.getComponentType(), elements.size());
        for (int at = 0; at < elements.size(); at++) {
            Array.set(array, at, elements.get(at));
        }
        return array;
    }
}
