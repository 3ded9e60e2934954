package dev.savetick.internal.jobs.format.codec;

import dev.savetick.data.Bytes;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An array of a mutable class. One of bytes is base64, as {@link Bytes} is. */
final class ArrayShape extends WrapperShape {
    private ArrayShape(Class<?> type, Shape content, UnaryOperator<Object> wrap, UnaryOperator<Object> unwrap) {
        super(type, content, wrap, unwrap);
    }

    static ArrayShape of(Class<?> type, Shape element) {
        if (type == byte[].class) {
            return new ArrayShape(
                    type,
                    Objects.requireNonNull(Scalars.find(Bytes.class)),
                    bytes -> ((Bytes) bytes).toByteArray(),
                    array -> Bytes.of((byte[]) array));
        }
        Shape list = new CollectionShape(List.class, element, ArrayList::new, true);
        return new ArrayShape(type, list, elements -> arrayOf(type, (List<?>) elements), ArrayShape::listOf);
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
