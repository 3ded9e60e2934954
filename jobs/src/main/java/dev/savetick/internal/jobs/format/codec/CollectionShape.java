package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.savetick.internal.jobs.format.layout.CollectionKinds;
import io.vavr.Lazy;
import io.vavr.collection.Traversable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A list or a set: an array. One without an order of its own is written in the order of its elements' JSON. */
final class CollectionShape extends Shape {
    private final Shape element;
    private final Function<List<Object>, Object> builder;
    private final boolean distinct;
    private final boolean sorted;
    private final boolean writable;
    private final boolean flat;

    /** Not known until the element's shape is complete. */
    private final Supplier<Boolean> byContent;

    /** A {@code writable} one stays so in every copy. */
    CollectionShape(Class<?> type, Shape element, Function<List<Object>, Object> builder, boolean writable) {
        super(type);
        this.writable = writable;
        element.useAsElement();
        byContent = Lazy.of(() -> Lookalikes.areNeededFor(element));
        this.element = element;
        this.builder = builder;
        this.distinct = Containers.set(type) != null || Set.class.isAssignableFrom(type);
        this.sorted = Containers.isSorted(type);
        this.flat = Traversable.class.isAssignableFrom(type) && element.isFlat();
    }

    @Override
    void writeValue(JsonWriter out, Object value, @Nullable Carried carried) {
        out.startArray();
        if (isWrittenInOrder(value) && carried == null) {
            int index = 0;
            for (Object each : (Iterable<?>) value) {
                writeElement(out, each, index++);
            }
        } else {
            writeEncoded(out, value, Carried.asideOf(carried));
        }
        out.endArray();
    }

    @Override
    Object readValue(JsonNode node, @Nullable Object template, @Nullable Place place) {
        if (!node.isArray()) {
            throw Misfit.expected("an array", node);
        }
        return build(readAll(node, place, distinct));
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
        if (writable && value instanceof ArrayList<?> list && element.isFlat()) {
            // The commonest case by far, and asking about interfaces would cost more than the copy.
            return new ArrayList<>(list);
        } else if (writable) {
            Object copy = copy(value, how, depth);
            // A change in place can make two elements of a set equal.
            if (Containers.size(copy) < Containers.size(value)) {
                throw repeated();
            }
            return copy;
        }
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
    long fingerprintValue(Object value, int depth) {
        long sum = 0;
        // A copy of a set may have another order.
        boolean unordered =
                distinct || (!(value instanceof ArrayList) && (value instanceof Set || value instanceof PriorityQueue));
        for (Object each : Elements.of(value)) {
            long next = element.fingerprint(each, depth + 1);
            sum = unordered ? sum + Fingerprints.then(1, next) : Fingerprints.then(sum, next);
        }
        return sum;
    }

    @Override
    boolean sameValue(Object first, Object second) {
        @Nullable Object[] these = Elements.of(first);
        @Nullable Object[] those = Elements.of(second);
        if (these.length != those.length
                || IntStream.range(0, these.length).allMatch(at -> element.same(these[at], those[at]))) {
            return these.length == those.length;
        }
        // The order of a set does not count.
        return distinct
                && Set.copyOf(new JsonValue(tree(first)).elements())
                        .equals(Set.copyOf(new JsonValue(tree(second)).elements()));
    }

    @Override
    void compareValues(Difference out, Object before, Object now) {
        if (isWrittenInOrder(before) && isWrittenInOrder(now)) {
            out.elements(element, Elements.of(before), Elements.of(now));
        } else {
            super.compareValues(out, before, now);
        }
    }

    @Override
    boolean knowsBelow(Change change) {
        return change.path().isEmpty() || element.knows(change.below());
    }

    private boolean isWrittenInOrder(Object value) {
        if (sorted) {
            Containers.requireNaturalOrder(value);
        }
        return Containers.hasOrder(value) && (!distinct || element instanceof ScalarShape);
    }

    /** With {@code sifts}, an element that differs from another only in what this type does not know is no reason to refuse. */
    private List<@Nullable Object> readAll(JsonNode array, @Nullable Place place, boolean sifts) {
        List<@Nullable Object> elements = new ArrayList<>(array.size());
        Set<@Nullable Object> seen = new HashSet<>();
        int notesAtStart = place == null ? 0 : place.noteCount();
        for (int at = 0; at < array.size(); at++) {
            int notes = place == null ? 0 : place.noteCount();
            try {
                Object read = element.read(array.get(at), null, Place.element(place));
                if (!sifts || place == null || seen.add(read)) {
                    elements.add(read);
                } else if (!place.fellBackSince(notesAtStart)) {
                    throw place.carries() ? repeated().alwaysAside() : repeated();
                }
            } catch (RuntimeException e) {
                if (place == null || !place.setAside(Integer.toString(at), array.get(at), e, notes)) {
                    throw Misfit.at(at, e);
                }
            }
        }
        return elements;
    }

    private Object copy(Object value, Copying how, int depth) {
        @Nullable Object[] elements = Elements.of(value);
        for (int at = 0; at < elements.length && !element.isFlat(); at++) {
            elements[at] = element.freeze(elements[at], null, how.detaches() ? how : Copying.DETACH, depth + 1);
        }
        Collection<@Nullable Object> same = value instanceof ArrayList ? null : CollectionKinds.emptyLike(value);
        if (byContent.get() && (same == null || same.getClass() == HashSet.class)) {
            Object forgiving = value instanceof Set
                    ? new Lookalikes.InSet(element, Arrays.asList(elements))
                    : new Lookalikes.InList(element, Arrays.asList(elements));
            if (type().isInstance(forgiving)) {
                return forgiving;
            }
        }
        if (value instanceof ArrayList) {
            return new ArrayList<>(Arrays.asList(elements));
        }
        if (same == null || !type().isInstance(same)) {
            return builder.apply(Arrays.asList(elements));
        }
        Collections.addAll(same, elements);
        return same;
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
    private void writeEncoded(JsonWriter out, Object value, Map<String, JsonNode> setAside) {
        JsonWriter aside = out.aside();
        List<Encoded> elements = encodeEach(aside, value);
        if (distinct
                && out.runsGameCode()
                && (aside.serialisedValues() > 0
                        || elements.stream().map(Encoded::json).distinct().count() < elements.size())) {
            ArrayNode array = Trees.array();
            elements.forEach(each -> array.add(JsonText.node(JsonText.parse(each.json()))));
            build(readAll(array, Place.lenient(), false));
        }
        out.countSerialised(aside.serialisedValues());
        Iterator<Encoded> rest = elements.iterator();
        int written = 0;
        for (Map.Entry<String, JsonNode> kept : setAside.entrySet()) {
            for (int index = Integer.parseInt(kept.getKey()); written < index && rest.hasNext(); written++) {
                out.raw(rest.next().json());
            }
            out.setAside(kept.getValue());
            written++;
        }
        rest.forEachRemaining(each -> out.raw(each.json()));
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
