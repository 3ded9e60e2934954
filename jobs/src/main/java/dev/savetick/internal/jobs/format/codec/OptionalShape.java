package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.JsonNode;
import dev.savetick.data.Json;
import io.vavr.control.Option;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An optional value: the value itself, or null when there is none. */
final class OptionalShape extends Shape {
    private final Shape content;
    private final Object empty;
    private final Function<Object, Object> wrap;

    private OptionalShape(Class<?> type, Shape content, Object empty, Function<Object, Object> wrap) {
        super(type);
        this.content = content;
        this.empty = empty;
        this.wrap = wrap;
    }

    static @Nullable Shape find(FullType type, Function<FullType, Shape> shapes) {
        Class<?> raw = type.raw();
        if (raw == Optional.class) {
            return new OptionalShape(raw, shapes.apply(type.argument(0)), Optional.empty(), Optional::of);
        } else if (raw == Option.class) {
            return new OptionalShape(raw, shapes.apply(type.argument(0)), Option.none(), Option::some);
        } else if (raw == OptionalInt.class) {
            return new OptionalShape(
                    raw,
                    shapes.apply(FullType.of(Integer.class)),
                    OptionalInt.empty(),
                    n -> OptionalInt.of((Integer) n));
        } else if (raw == OptionalLong.class) {
            return new OptionalShape(
                    raw, shapes.apply(FullType.of(Long.class)), OptionalLong.empty(), n -> OptionalLong.of((Long) n));
        } else if (raw == OptionalDouble.class) {
            return new OptionalShape(
                    raw,
                    shapes.apply(FullType.of(Double.class)),
                    OptionalDouble.empty(),
                    n -> OptionalDouble.of((Double) n));
        }
        return null;
    }

    boolean isNested() {
        return content instanceof OptionalShape;
    }

    @Override
    void writeValue(JsonWriter out, Object value, @Nullable Carried carried) {
        Object present = unwrap(value);
        if (present == null ? !value.equals(empty) : isJsonNull(present)) {
            throw new Misfit("an optional that holds a null would load as an empty one");
        }
        content.write(out, present, carried);
    }

    @Override
    Object readValue(JsonNode node, @Nullable Object template, @Nullable Place place) {
        int notes = place == null ? 0 : place.noteCount();
        try {
            return wrap(content.read(node, unwrap(template), place));
        } catch (Misfit misfit) {
            if (place == null || !place.setAllAside(node, misfit, notes)) {
                throw misfit;
            }
            return empty;
        }
    }

    @Override
    Object editValue(Object value, Change change) {
        return wrap(content.edit(unwrap(value), change));
    }

    @Override
    Object readNull() {
        return empty;
    }

    @Override
    Object empty() {
        return empty;
    }

    @Override
    boolean isFlat() {
        return content.isFlat();
    }

    @Override
    Object freezeValue(Object value, @Nullable Object frozen, Copying how, int depth) {
        Object present = unwrap(value);
        Object copy = content.freeze(present, unwrap(frozen), how, depth);
        return copy == present ? value : wrap(copy);
    }

    @Override
    void writeNewParts(JsonWriter out, Object value, Object saved) {
        Object present = unwrap(value);
        if (present == null || isJsonNull(present)) {
            writeValue(out, value, null);
        } else {
            content.writeNew(out, present, unwrap(saved));
        }
    }

    @Override
    void compareValues(Difference out, Object before, Object now) {
        Object present = unwrap(now);
        if (present == null || isJsonNull(present)) {
            super.compareValues(out, before, now);
        } else {
            content.compare(out, unwrap(before), present);
        }
    }

    @Override
    boolean knowsBelow(Change change) {
        return content.knows(change);
    }

    @Override
    long fingerprintValue(Object value, int depth) {
        return content.fingerprint(unwrap(value), depth);
    }

    @Override
    boolean sameValue(Object first, Object second) {
        return content.same(unwrap(first), unwrap(second));
    }

    @Override
    void useAsElement() {
        content.useAsElement();
    }

    private Object wrap(@Nullable Object present) {
        return present == null || isJsonNull(present) ? empty : wrap.apply(present);
    }

    private static boolean isJsonNull(Object value) {
        return value instanceof Json json && json.isNull();
    }

    private static @Nullable Object unwrap(@Nullable Object value) {
        if (value instanceof Optional<?> optional) {
            return optional.orElse(null);
        } else if (value instanceof Option<?> option) {
            return option.getOrNull();
        } else if (value instanceof OptionalInt number && number.isPresent()) {
            return number.getAsInt();
        } else if (value instanceof OptionalLong number && number.isPresent()) {
            return number.getAsLong();
        } else if (value instanceof OptionalDouble number && number.isPresent()) {
            return number.getAsDouble();
        }
        return null;
    }
}
