package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import dev.savetick.internal.jobs.format.codec.RecordAccess.Field;
import dev.savetick.internal.jobs.format.layout.Links;
import dev.savetick.internal.jobs.format.layout.Mutability;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A record or another class: an object with a member for each field.
 *
 * <p>Unknown members stay with the object that they were read for. If the game rebuilds it, they stay with its place in the
 * profile, unless the class is also an element: such an object has no place of its own, and another may come to stand there. */
final class RecordShape extends Shape {
    private final @Nullable Object example;
    private final AtomicBoolean mutable;
    private @Nullable RecordAccess access;
    private final CarriedByObject carriedBy;
    private boolean flat;
    /** The positions of the fields that are not flat. Not known until their shapes are complete. */
    private volatile int @Nullable [] deepFields;

    private boolean element;

    /** {@code mutable} is set once a constructor is seen to make a collection that can be changed. */
    RecordShape(Class<?> type, @Nullable Object example, AtomicBoolean mutable) {
        super(type);
        this.mutable = mutable;
        this.example = example;
        carriedBy = CarriedByObject.of(type);
    }

    /** Called once, after construction, because a record may contain itself. */
    void complete(RecordAccess access) {
        this.access = access;
        flat = Modifier.isFinal(type().getModifiers())
                && !access.layout().isMutable()
                && access.layout().links().isEmpty()
                && access.fields().stream().allMatch(field -> field.shape().isFlat());
    }

    @Override
    void writeValue(JsonWriter out, Object value, @Nullable Carried carried) {
        out.startObject();
        writeMembers(out, value, carried);
        out.endObject();
    }

    void writeMembers(JsonWriter out, Object value, @Nullable Carried ofPlace) {
        requireExactClass(value);
        Carried own = carriedBy.get(value);
        Carried carried = own == null && ofPlace != null && ofPlace.owner == type() && !ofPlace.moved ? ofPlace : own;
        if (own != null && !own.equals(ofPlace) && !element) {
            out.away(own);
        }
        if (access().layout().hasChecks() && out.runsGameCode()) {
            // A change in place passes no constructor, and what could not be loaded must not be saved.
            access().build(
                            access().fields().stream()
                                    .map(field -> field.of(value))
                                    .toArray(),
                            value);
        }
        for (Field field : access().fields()) {
            try {
                out.name(field.quotedName());
                field.shape().write(out, field.of(value), carried == null ? null : carried.below.get(field.name()));
            } catch (RuntimeException e) {
                throw Misfit.at(field.name(), e);
            }
        }
        if (carried != null) {
            carried.members.forEach((name, member) -> {
                // Another store's rules may know the member.
                if (access().indexOf(name) < 0) {
                    out.name(name);
                    out.unknown(name, member);
                }
            });
        }
    }

    @Override
    Object readValue(JsonNode node, @Nullable Object template, @Nullable Place place) {
        Trees.requireTable(node);
        Object model = template != null ? template : example;
        RecordReading reading = new RecordReading(type(), access(), node, place);
        Object built = build(reading.values(model), type().isRecord() ? model : null);
        Carried carried = reading.carried();
        if (place != null && carried != null) {
            place.markCarrying();
            place.carried = element && !place.isTop() ? null : carried;
            if (!access().layout().isSingleton()) {
                carriedBy.put(built, carried);
            }
        }
        return built;
    }

    @Override
    Object streamValue(JsonParser parser, @Nullable Object template) throws IOException {
        requireOwnForm(parser.isExpectedStartObjectToken());
        List<Field> fields = access().fields();
        Object model = template != null ? template : example;
        @Nullable Object[] values = new Object[fields.size()];
        for (int i = 0; i < values.length; i++) {
            Field field = fields.get(i);
            requireOwnForm(parser.nextFieldName(field.quotedName()));
            parser.nextToken();
            values[i] = field.shape().stream(parser, model == null ? null : field.of(model));
        }
        requireOwnForm(parser.nextToken() == JsonToken.END_OBJECT);
        return build(values, type().isRecord() ? model : null);
    }

    @Override
    Object editValue(Object value, Change change) {
        return editMembers(value, change.byMember());
    }

    /** Builds the record once, so that its constructor never sees half of a merge. */
    Object editMembers(Object value, Map<String, Change> changes) {
        List<Field> fields = access().fields();
        @Nullable Object[] values = new Object[fields.size()];
        Arrays.setAll(values, i -> fields.get(i).of(value));
        changes.forEach((name, change) -> {
            try {
                int index = access().indexOf(name);
                if (index < 0) {
                    throw new Misfit(noSuchField());
                }
                Shape shape = fields.get(index).shape();
                values[index] = change.removesThis() ? removed(shape) : shape.edit(values[index], change);
            } catch (RuntimeException e) {
                throw Misfit.at(name, e);
            }
        });
        return carriedBy.passOn(value, build(values, value));
    }

    @Override
    boolean isFlat() {
        return flat;
    }

    @Override
    Object freezeValue(Object value, @Nullable Object frozen, Copying how, int depth) {
        requireExactClass(value);
        List<Field> fields = access().fields();
        @Nullable Object[] values = access().allAbsent();
        boolean changed = how.detaches();
        for (int i : deepFields()) {
            Field field = fields.get(i);
            Object held = field.heldBy(value);
            values[i] = field.shape().freeze(held, frozen == null ? null : field.heldBy(frozen), how, depth + 1);
            changed |= values[i] != held;
        }
        Object copy = changed ? carriedBy.passOn(value, watched(access().copy(value, values), values)) : value;
        Links links = how.links();
        if (links != null) {
            links.add(value, copy, access().layout(), depth);
        }
        return copy;
    }

    @Override
    long fingerprintValue(Object value, int depth) {
        long sum = 1;
        for (Field field : access().fields()) {
            sum = Fingerprints.then(sum, field.shape().fingerprint(field.heldBy(value), depth + 1));
        }
        return sum;
    }

    @Override
    void forEachPart(Object value, BiConsumer<Shape, Object> visitor, int depth) {
        for (Field field : access().fields()) {
            Object part = field.shape().isFlat() || depth == JsonText.MAX_DEPTH ? null : field.heldBy(value);
            if (part != null) {
                visitor.accept(field.shape(), part);
                field.shape().forEachPart(part, visitor, depth + 1);
            }
        }
    }

    @Override
    boolean sameValue(Object first, Object second) {
        return access().fields().stream()
                .allMatch(field -> field.shape().same(field.heldBy(first), field.heldBy(second)));
    }

    @Override
    Object mergeValue(Object base, Object first, Object second) {
        List<Field> fields = access().fields();
        @Nullable Object[] values = new Object[fields.size()];
        for (int i = 0; i < values.length; i++) {
            Field field = fields.get(i);
            try {
                values[i] = field.shape().merge(field.heldBy(base), field.heldBy(first), field.heldBy(second));
            } catch (RuntimeException e) {
                throw Misfit.at(field.name(), e);
            }
        }
        return carriedBy.passOn(first, access().copy(first, values));
    }

    @Override
    void useAsElement() {
        element = true;
    }

    @Override
    void writeNewParts(JsonWriter out, Object value, Object saved) {
        Carried own = carriedBy.get(value);
        if (own != null && !own.equals(carriedBy.get(saved)) && !element) {
            out.away(own);
        }
        out.startObject();
        for (Field field : access().fields()) {
            try {
                out.name(field.quotedName());
                field.shape().writeNew(out, field.of(value), field.of(saved));
            } catch (RuntimeException e) {
                throw Misfit.at(field.name(), e);
            }
        }
        out.endObject();
    }

    @Override
    void compareValues(Difference out, Object before, Object now) {
        compareMembers(out, this, 0, before, now);
    }

    /** {@code declared} writes the whole object, with so many members of its own before the fields. */
    void compareMembers(Difference out, Shape declared, int leading, Object before, Object now) {
        if (now.getClass() != type() || access().layout().hasChecks() || carriedBy.get(now) != null) {
            out.byContent(declared, before, now);
            return;
        }
        out.enter(0, 0, () -> {
            out.keep(leading);
            for (Field field : access().fields()) {
                field.shape().compare(out, field.of(before), field.of(now));
            }
        });
    }

    @Override
    boolean knowsBelow(Change change) {
        return knowsMembers(change.byMember());
    }

    @Nullable
    Field fieldNamed(String name) {
        int index = access().indexOf(name);
        return index < 0 ? null : access().fields().get(index);
    }

    boolean knowsMembers(Map<String, Change> changes) {
        return changes.entrySet().stream().allMatch(change -> {
            int index = access().indexOf(change.getKey());
            return index >= 0 && access().fields().get(index).shape().knows(change.getValue());
        });
    }

    private int[] deepFields() {
        int[] known = deepFields;
        if (known == null) {
            List<Field> fields = access().fields();
            known = IntStream.range(0, fields.size())
                    .filter(at -> !fields.get(at).shape().isFlat())
                    .toArray();
            deepFields = known;
        }
        return known;
    }

    private Object build(@Nullable Object[] values, @Nullable Object like) {
        return watched(access().build(values, like), values);
    }

    private Object watched(Object built, @Nullable Object[] values) {
        for (int i = 0; !flat && !mutable.get() && i < values.length; i++) {
            Field field = access().fields().get(i);
            if (!field.shape().isFlat()
                    && field.heldBy(built) != values[i]
                    && Mutability.isWritable(field.heldBy(built))
                    && type().isRecord()) {
                mutable.set(true);
            }
        }
        return built;
    }

    /** The fields of a subclass would be lost. One that was only written to fill in the fields has none. */
    private void requireExactClass(Object value) {
        Class<?> actual = value.getClass();
        if (actual != type()
                && !(actual.isAnonymousClass()
                        && actual.getSuperclass() == type()
                        && Stream.of(actual.getDeclaredFields()).allMatch(it -> it.isSynthetic()))) {
            throw new Misfit("a " + actual.getName() + " would load as a plain " + type().getSimpleName()
                    + "; make that class sealed, or give it @JsonTypeInfo");
        }
    }

    private Object removed(Shape field) {
        Object empty = field.empty();
        if (empty == null) {
            throw new Misfit("this field of " + type().getSimpleName() + " cannot be removed; set it instead");
        }
        return empty;
    }

    private String noSuchField() {
        return type().getSimpleName() + " has no such field";
    }

    private RecordAccess access() {
        return Objects.requireNonNull(access);
    }
}
