package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.JsonNode;
import dev.savetick.internal.jobs.format.layout.Mutability;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A type that is turned into JSON and back as a whole, by code that Savetick cannot see into. */
abstract class ConvertedShape extends Shape {
    private final AtomicBoolean mutable;
    private final boolean flat;

    /** {@code mutable} is set once a value is seen that can be changed in place. */
    ConvertedShape(Class<?> type, AtomicBoolean mutable) {
        super(type);
        this.mutable = mutable;
        flat = Mutability.isRuledOut(type);
    }

    /** {@code out} counts what the value carries, and is not written to. */
    abstract JsonNode convert(Object value, JsonWriter out);

    abstract Object restore(JsonNode node, @Nullable Place place);

    Object load(JsonNode node, @Nullable Object template, @Nullable Place place) {
        return restore(node, place);
    }

    Object copy(Object value) {
        return restore(convert(value), Place.lenient());
    }

    /** What could not be loaded must not be saved. */
    void readBack(JsonNode node) {
        restore(node, Place.lenient());
    }

    final JsonNode convert(Object value) {
        return convert(value, new JsonWriter());
    }

    @Override
    final void writeValue(JsonWriter out, Object value, @Nullable Carried carried) {
        if (!out.runsGameCode()) {
            out.nullValue();
            return;
        }
        JsonNode node = convert(value, out);
        readBack(node);
        out.countSerialised(1);
        out.tree(node);
    }

    @Override
    final Object readValue(JsonNode node, @Nullable Object template, @Nullable Place place) {
        Object value = load(node, template, place);
        return flat || mutable.get() ? value : detached(value);
    }

    @Override
    final Object editValue(Object value, Change change) {
        JsonWriter before = new JsonWriter();
        JsonWriter after = new JsonWriter();
        JsonNode wanted = change.applyTo(convert(value, before));
        Place place = Place.top(true, false);
        Object edited = readValue(wanted, null, place);
        requireKept(wanted, convert(edited, after));
        if (after.tally().size() > before.tally().size() || place.fellBackSince(0)) {
            throw new Misfit(type().getSimpleName() + " has no such field or constant");
        }
        return edited;
    }

    @Override
    final boolean isFlat() {
        return flat;
    }

    @Override
    final Object freezeValue(Object value, @Nullable Object frozen, Copying how, int depth) {
        return detached(value);
    }

    @Override
    final long fingerprintValue(Object value, int depth) {
        return Mutability.mayChange(value)
                ? ifMemoryAllows(() -> Fingerprints.ofBytes(JsonText.utf8(new JsonValue(convert(value)))), 0L)
                : Fingerprints.ofImmutable(value);
    }

    @Override
    final boolean sameValue(Object first, Object second) {
        return (first.equals(second) && !Mutability.mayChange(first))
                || ifMemoryAllows(() -> Trees.equal(convert(first), convert(second)), false);
    }

    /** A copy that is the same object shows that the value is only a name, as a world or a material is. */
    private Object detached(Object value) {
        Object copy = Mutability.mayChange(value) ? ifMemoryAllows(() -> copy(value), value) : value;
        if (copy != value) {
            mutable.set(true);
        }
        return copy;
    }

    /** A lack of memory may pass, and must not cost the game its update. The save meets it too, reports it, and tries again. */
    private static <R> R ifMemoryAllows(Supplier<R> work, R otherwise) {
        try {
            return work.get();
        } catch (OutOfMemoryError lack) {
            return otherwise;
        }
    }

    /** A serialiser ignores members that it does not know, which would make an edit of one vanish. */
    private void requireKept(JsonNode wanted, JsonNode kept) {
        for (Map.Entry<String, JsonNode> member : wanted.properties()) {
            try {
                if (!kept.has(member.getKey())) {
                    throw new Misfit("the serialiser of " + type().getSimpleName() + " does not keep this member");
                }
                requireKept(member.getValue(), kept.path(member.getKey()));
            } catch (Misfit e) {
                throw Misfit.at(member.getKey(), e);
            }
        }
    }
}
