package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.vavr.collection.Traversable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A list or a set: an array. One without an order of its own is written in the order of its elements' JSON. */
final class CollectionShape extends Shape {
    private final Shape element;
    private final Function<List<Object>, Object> builder;
    private final boolean distinct;
    private final boolean sorted;
    private final boolean flat;

    CollectionShape(Class<?> type, Shape element, Function<List<Object>, Object> builder) {
        super(type);
        this.element = element;
        this.builder = builder;
        this.distinct = Containers.set(type) != null;
        this.sorted = Containers.isSorted(type);
        this.flat = Traversable.class.isAssignableFrom(type) && element.isFlat();
    }

    @Override
    void writeValue(JsonWriter out, Object value, @Nullable JsonNode carried) {
        if (sorted) {
            Containers.requireNaturalOrder(value);
        }
        out.startArray();
        if (Containers.hasOrder(value) && (!distinct || element instanceof ScalarShape)) {
            int index = 0;
            for (Object each : (Iterable<?>) value) {
                writeElement(out, each, index++);
            }
        } else {
            writeAside(out, value);
        }
        out.endArray();
    }

    @Override
    Object readValue(JsonNode node, @Nullable Object template, @Nullable ObjectNode carry) {
        if (!node.isArray()) {
            throw Misfit.expected("an array", node);
        }
        List<@Nullable Object> elements = new ArrayList<>(node.size());
        for (JsonNode each : node) {
            try {
                elements.add(element.read(each));
            } catch (RuntimeException e) {
                throw Misfit.at(elements.size(), e);
            }
        }
        return build(elements);
    }

    @Override
    Object streamValue(JsonParser parser, @Nullable Object template) throws IOException {
        requireOwnForm(parser.isExpectedStartArrayToken());
        ArrayList<@Nullable Object> elements = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            elements.add(element.stream(parser, null));
        }
        elements.trimToSize();
        return build(elements);
    }

    @Override
    Object editValue(Object value, Change change) {
        if (change.path().isEmpty()) {
            throw new Misfit("an array cannot be added to or merged into; set it, or set the element - to append");
        }
        List<@Nullable Object> elements = new ArrayList<>();
        if (Containers.hasOrder(value)) {
            ((Iterable<?>) value).forEach(elements::add);
        } else {
            encodeEach(new JsonWriter(), value).forEach(each -> elements.add(each.value()));
        }
        change.applyToElements(elements, element::edit);
        return build(elements);
    }

    @Override
    Object empty() {
        return build(List.of());
    }

    @Override
    boolean isFlat() {
        return flat;
    }

    @Override
    Object freezeValue(Object value, @Nullable Object frozen, Copying how, int depth) {
        boolean immutable = Containers.isImmutable(value);
        if (immutable && element.isFlat()) {
            return value;
        }
        @Nullable Object[] elements = Elements.of(value);
        boolean[] changed = {!immutable};
        if (!element.isFlat()) {
            Elements.forEachNew(elements, Elements.of(frozen), (index, each, earlier) -> {
                elements[index] = element.freeze(each, earlier, how, depth + 1);
                changed[0] |= elements[index] != each;
            });
        }
        return changed[0] ? Containers.frozen(value, elements) : value;
    }

    @Override
    void writeNewParts(JsonWriter out, Object value, Object saved) {
        if (distinct || sorted) {
            writeValue(out, value, null);
            return;
        }
        out.startArray();
        Elements.forEachNew(Elements.of(value), Elements.of(saved), (index, each, earlier) -> {
            try {
                element.writeNew(out, each, earlier);
            } catch (RuntimeException e) {
                throw Misfit.at(index, e);
            }
        });
        out.endArray();
    }

    @Override
    boolean knowsBelow(Change change) {
        return change.path().isEmpty() || element.knows(change.below());
    }

    private Object build(List<@Nullable Object> elements) {
        if (sorted && elements.stream().anyMatch(Objects::isNull)) {
            throw new Misfit("a sorted set cannot hold null");
        }
        Object built = builder.apply(elements);
        if (distinct && Containers.size(built) != elements.size()) {
            throw repeated();
        }
        return built;
    }

    private void writeElement(JsonWriter out, @Nullable Object value, int index) {
        try {
            element.write(out, value, null);
        } catch (RuntimeException e) {
            throw Misfit.at(index, e);
        }
    }

    /** Sees each element's JSON before it is written, to fix the order and to refuse what would load as a repeat. */
    private void writeAside(JsonWriter out, Object value) {
        JsonWriter aside = out.aside();
        List<Encoded> elements = encodeEach(aside, value);
        if (distinct && aside.serialisedValues() > 0) {
            ArrayNode array = Trees.array();
            elements.forEach(each -> array.add(JsonText.node(JsonText.parse(each.json()))));
            readValue(array, null, null);
        } else if (distinct && elements.stream().map(Encoded::json).distinct().count() < elements.size()) {
            throw repeated();
        }
        out.countSerialised(aside.serialisedValues());
        elements.forEach(each -> out.raw(each.json()));
    }

    private List<Encoded> encodeEach(JsonWriter aside, Object value) {
        List<Encoded> elements = new ArrayList<>();
        long bytes = 0;
        for (Object each : (Iterable<?>) value) {
            writeElement(aside, each, elements.size());
            byte[] json = aside.take();
            bytes += json.length;
            Limits.checkSize(bytes);
            elements.add(new Encoded(each, new String(json, StandardCharsets.UTF_8)));
        }
        if (!Containers.hasOrder(value)) {
            elements.sort(Comparator.comparing(Encoded::json));
        }
        return elements;
    }

    private static Misfit repeated() {
        return new Misfit("two elements load as the same one, and a set would keep only one of them");
    }

    private record Encoded(@Nullable Object value, String json) {}
}
