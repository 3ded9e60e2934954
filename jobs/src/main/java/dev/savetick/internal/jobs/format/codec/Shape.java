package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import java.io.IOException;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * How the values of one Java type are written, read and edited. This class deals with nulls and runtime types, so
 * that the subclasses see neither.
 *
 * <p>A read that is given a {@link Place} keeps what the type does not know, as {@link Carried}. One without it refuses that.
 */
abstract class Shape {
    private final Class<?> type;
    private @Nullable Object fallback;

    Shape(Class<?> type) {
        this.type = type;
    }

    abstract void writeValue(JsonWriter out, Object value, @Nullable Carried carried);

    abstract Object readValue(JsonNode node, @Nullable Object template, @Nullable Place place);

    /** A leaf is edited through its JSON. Containers override this to convert only the part that is addressed. */
    @Nullable
    Object editValue(Object value, Change change) {
        return read(change.applyTo(tree(value)));
    }

    /**
     * Reads from the parser's current token to the value's last, as {@link #readValue} would. Records and collections
     * override this to need no tree, and may then throw for any text but their own.
     */
    Object streamValue(JsonParser parser, @Nullable Object template) throws IOException {
        return readValue(new TreeReader(parser).read(), template, null);
    }

    /** Whether no value of this type can hold anything that somebody could change. */
    boolean isFlat() {
        return true;
    }

    /** Replaces such parts with copies that nobody else has. Whatever it shares with {@code frozen} is passed over. */
    Object freezeValue(Object value, @Nullable Object frozen, Copying how, int depth) {
        return value;
    }

    /** Writes what {@code value} does not share with {@code saved}, only to learn whether that can be written. */
    void writeNewParts(JsonWriter out, Object value, Object saved) {
        writeValue(out, value, null);
    }

    /** The steps for one item, given two frozen values that are not the same object. A container descends instead. */
    void compareValues(Difference out, Object before, Object now) {
        out.byContent(this, before, now);
    }

    /** Whether this type has all that the change names, whatever the value may be. */
    boolean knowsBelow(Change change) {
        return true;
    }

    /** Changes with whatever can be changed in the value. It is asked only of a shape that is not flat. */
    long fingerprintValue(Object value, int depth) {
        return Fingerprints.ofImmutable(value);
    }

    /** Whether both would be stored alike. A mutable class's own {@code equals} may compare too little, or only identity. */
    boolean sameValue(Object first, Object second) {
        return (isFlat() && first.equals(second)) || tree(first).equals(tree(second));
    }

    /** Of three values that all differ. A record merges by member, and nothing else can. */
    Object mergeValue(Object base, Object first, Object second) {
        throw new Misfit("both have changed it");
    }

    /** Visits the objects and collections that fields lead to, without entering a collection. */
    void forEachPart(Object value, BiConsumer<Shape, Object> visitor, int depth) {}

    /** Called while the shapes are built, if a collection holds values of this one. */
    void useAsElement() {}

    /** What a stored null becomes. */
    @Nullable
    Object readNull() {
        return null;
    }

    /** What a missing value becomes when nothing else supplies it, or null if the type has no empty value. */
    @Nullable
    Object empty() {
        return null;
    }

    final Class<?> type() {
        return type;
    }

    final void write(JsonWriter out, @Nullable Object value, @Nullable Carried carried) {
        JsonNode aside = Carried.asideOf(carried).get(Carried.WHOLE);
        if (value != null) {
            writeValue(out, checked(value), aside == null || this instanceof OptionalShape ? carried : null);
        } else if (aside != null) {
            out.setAside(aside);
        } else {
            out.nullValue();
        }
    }

    final @Nullable Object read(JsonNode node, @Nullable Object template, @Nullable Place place) {
        try {
            return node.isNull() ? readNull() : readValue(node, type.isInstance(template) ? template : null, place);
        } catch (Misfit misfit) {
            if (fallback == null || place == null || !misfit.isUnknownNameOf(type)) {
                throw misfit;
            }
            place.note(
                    Note.Kind.FALLBACK, "the fallback takes the place of a value, because " + misfit.problem() + ".");
            return read(tree(fallback));
        }
    }

    final @Nullable Object read(JsonNode node) {
        return read(node, null, null);
    }

    final @Nullable Object stream(JsonParser parser, @Nullable Object template) throws IOException {
        return parser.hasToken(JsonToken.VALUE_NULL)
                ? readNull()
                : streamValue(parser, type.isInstance(template) ? template : null);
    }

    final @Nullable Object edit(@Nullable Object value, Change change) {
        if (value == null || change.replacesThis()) {
            return read(change.applyTo(NullNode.getInstance()));
        }
        return editValue(checked(value), change);
    }

    final @Nullable Object freeze(@Nullable Object value, @Nullable Object frozen, Copying how, int depth) {
        if (value == frozen || isFlat() || value == null || !type.isInstance(value)) {
            return value;
        }
        Limits.checkDepth(depth);
        return freezeValue(value, type.isInstance(frozen) ? frozen : null, how, depth);
    }

    final boolean same(@Nullable Object first, @Nullable Object second) {
        return first == second || (first != null && second != null && sameValue(checked(first), checked(second)));
    }

    /** The base with the changes of both the others. */
    final @Nullable Object merge(@Nullable Object base, @Nullable Object first, @Nullable Object second) {
        if (same(base, second)) {
            return first;
        } else if (same(base, first)) {
            return second;
        } else if (same(first, second)) {
            return first;
        }
        if (base == null || first == null || second == null) {
            throw new Misfit("both have changed it");
        }
        return mergeValue(base, first, second);
    }

    final long fingerprint(@Nullable Object value, int depth) {
        if (value == null) {
            return Long.MIN_VALUE;
        }
        Limits.checkDepth(depth);
        return isFlat() || !type.isInstance(value) ? Fingerprints.ofImmutable(value) : fingerprintValue(value, depth);
    }

    /** Called while the shapes are built. */
    final void fallBackTo(@Nullable Object value) {
        fallback = value;
    }

    final boolean hasFallback() {
        return fallback != null;
    }

    final void writeNew(JsonWriter out, @Nullable Object value, @Nullable Object saved) {
        if (value == saved || value == null) {
            out.nullValue();
        } else if (saved == null || !type.isInstance(saved)) {
            write(out, value, null);
        } else {
            writeNewParts(out, checked(value), saved);
        }
    }

    final void compare(Difference out, @Nullable Object before, @Nullable Object now) {
        if (ScalarShape.isSameText(before, now)) {
            out.keep(1);
        } else if (before == null || now == null) {
            out.byContent(this, before, now);
        } else {
            compareValues(out, before, checked(now));
        }
    }

    final boolean knows(Change change) {
        try {
            if (change.replacesThis()) {
                read(change.value());
                return true;
            }
            return (change.path().isEmpty() && change.op() != Change.Op.MERGE) || knowsBelow(change);
        } catch (Misfit unknown) {
            return false;
        }
    }

    final JsonNode tree(@Nullable Object value) {
        JsonWriter out = new JsonWriter();
        write(out, value, null);
        return JsonText.node(JsonText.parse(out.take()));
    }

    static void requireOwnForm(boolean asWritten) {
        if (!asWritten) {
            throw new Misfit("the text is not as this type writes it");
        }
    }

    final Object checked(Object value) {
        if (!type.isInstance(value)) {
            throw new Misfit("expected a " + type.getName() + " but found a "
                    + value.getClass().getName());
        }
        return value;
    }
}
