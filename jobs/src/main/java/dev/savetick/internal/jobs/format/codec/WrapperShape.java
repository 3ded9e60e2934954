package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A type that is stored as another one: an array as a list, or a value class of Kotlin as its content. */
class WrapperShape extends Shape {
    private final Shape content;
    private final UnaryOperator<Object> wrap;
    private final UnaryOperator<Object> unwrap;

    WrapperShape(Class<?> type, Shape content, UnaryOperator<Object> wrap, UnaryOperator<Object> unwrap) {
        super(type);
        this.content = content;
        this.wrap = wrap;
        this.unwrap = unwrap;
    }

    @Override
    void writeValue(JsonWriter out, Object value, @Nullable Carried carried) {
        content.write(out, unwrap.apply(value), carried);
    }

    @Override
    Object readValue(JsonNode node, @Nullable Object template, @Nullable Place place) {
        return wrap.apply(content.readValue(node, null, place));
    }

    @Override
    @Nullable
    Object editValue(Object value, Change change) {
        Object edited = content.edit(unwrap.apply(value), change);
        return edited == null ? null : wrap.apply(edited);
    }

    @Override
    boolean isFlat() {
        return content.isFlat();
    }

    @Override
    Object freezeValue(Object value, @Nullable Object frozen, Copying how, int depth) {
        return wrap.apply(Objects.requireNonNull(content.freeze(unwrap.apply(value), null, how, depth)));
    }

    @Override
    long fingerprintValue(Object value, int depth) {
        return content.fingerprint(unwrap.apply(value), depth);
    }

    @Override
    boolean knowsBelow(Change change) {
        return content.knows(change);
    }

    @Override
    boolean sameValue(Object first, Object second) {
        return content.same(unwrap.apply(first), unwrap.apply(second));
    }

    @Override
    void useAsElement() {
        content.useAsElement();
    }
}
