package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.layout.Links;
import dev.savetick.internal.jobs.format.patch.Patch;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Converts the values of one type. Thread-safe and deterministic. Every failure is an {@link IllegalArgumentException}
 * that names the path and the cause.
 */
public final class Codec<T> {
    private final Shape shape;
    private final JsonFactory factory;

    private final AtomicBoolean mutable;
    private final boolean setsAside;
    private final boolean hasLinks;
    private final AtomicBoolean converts;
    private final boolean declaredMutable;
    private final List<String> remarks;

    Codec(
            Shape shape,
            JsonFactory factory,
            AtomicBoolean mutable,
            boolean setsAside,
            boolean hasLinks,
            AtomicBoolean converts,
            List<String> remarks) {
        this.converts = converts;
        this.hasLinks = hasLinks;
        declaredMutable = mutable.get();
        this.setsAside = setsAside;
        this.remarks = remarks;
        this.mutable = mutable;
        this.factory = factory;
        this.shape = shape;
    }

    /** Members that are missing from the stored value are filled from the template. */
    public Decoded<T> decode(Json stored, @Nullable T template) {
        return decode(stored, template, Place.top(true, setsAside));
    }

    /** For a value that has no history to keep what a rebuilt element loses. It refuses an element with unknown members. */
    public Decoded<T> decodeKnownElements(Json stored) {
        return decode(stored, null, Place.top(false, false));
    }

    /**
     * A short cut for text that was written within the limits. It builds no tree of the records and lists, so they must be
     * just as {@link #encode} writes them. Otherwise it is empty, and {@link #decode} has the answer or the error.
     */
    public Optional<T> decodeOwn(byte[] utf8, @Nullable T template) {
        try (JsonParser parser = JsonText.parser(factory, utf8)) {
            parser.nextToken();
            T value = linked(cast(present(shape.stream(parser, template))));
            return parser.nextToken() == null ? Optional.of(value) : Optional.empty();
        } catch (IOException | RuntimeException otherForm) {
            return Optional.empty();
        }
    }

    /** UTF-8 JSON, with the members that {@link #decode} carried put back. */
    public byte[] encode(T value, @Nullable Carried carried) {
        return write(value, carried).json();
    }

    /** As {@link #encode}. */
    public Written write(T value, @Nullable Carried carried) {
        return write(value, carried, new JsonWriter(factory));
    }

    /** As {@link #write}, for a value that is saved or sent. What an object carries then no longer stays at a place that it has left. */
    public Written writeOut(T value, @Nullable Carried carried) {
        JsonWriter out = new JsonWriter(factory).markingMoves();
        Written written = write(value, carried, out);
        return out.foundMove() ? write(value, carried) : written;
    }

    /**
     * Whether a part that is the same object is sure to be written as it was. A serialiser, a mutable class or an accessor that
     * computes rules that out, and may only come to light during a write.
     */
    public boolean trustsIdentity() {
        return !converts.get() && !hasLinks && !mutable.get();
    }

    /**
     * What turns the text of the first value, which carries nothing, into that of the second. Null if only {@link #write} can deal with
     * it, or if the patch would be longer than the limit.
     */
    public @Nullable Patch patch(T before, int sizeBefore, T now, int limit) {
        Patch patch = trustsIdentity() ? Difference.between(factory, shape, before, sizeBefore, now, limit) : null;
        return trustsIdentity() ? patch : null;
    }

    public Json toJson(T value) {
        return JsonText.parse(encode(value, null));
    }

    /** Converts only the part that the edit addresses, and shares the rest with the old value. */
    public T edit(T value, Edit edit) {
        return guarded(() -> linked(cast(present(shape.edit(present(value), EditForm.read(edit.toJson()))))));
    }

    /** A value that nobody can change, sharing what it can. The work follows what differs from {@code frozen}. */
    public T freeze(T value, @Nullable Object frozen) {
        if (hasLinks) {
            return copyWithLinks(value, false);
        }
        boolean detaches = mutable.get();
        return cast(
                present(shape.freeze(value, detaches ? null : frozen, detaches ? Copying.DETACH : Copying.FREEZE, 1)));
    }

    /** What a function of the game may be given in place of a frozen value. */
    public T lend(T frozen) {
        return mutable.get() ? freeze(frozen, null) : frozen;
    }

    /** Whether values can be changed in place. It may become true later, when the first such value is met. */
    public boolean isMutable() {
        return mutable.get();
    }

    /** Whether the type is made of mutable classes, and does not just turn out to hold a mutable value. */
    public boolean isDeclaredMutable() {
        return declaredMutable;
    }

    /** Whether both would be stored alike. */
    public boolean same(T first, T second) {
        return guarded(() -> shape.same(first, second));
    }

    /** The base with the changes of both the others. It fails if they have changed one field in different ways. */
    public T merge(T base, T first, T second) {
        return cast(guarded(() -> present(shape.merge(base, first, second))));
    }

    /** Differs after any change in place, and is the same for a copy from {@link #lend} or {@link #freeze}. */
    public long fingerprint(T value) {
        return shape.fingerprint(value, 1);
    }

    /** Whether the stored form has elements that the value lacks, so that their positions differ. */
    public boolean hidesElements(T value, @Nullable Carried carried) {
        return setsAside && write(value, carried).tally().hasAside();
    }

    /** What the game should be told about its type. */
    public List<String> remarks() {
        return remarks;
    }

    /** The steps of a JSON Pointer. */
    public static List<String> steps(String pointer) {
        return Pointers.parse(pointer);
    }

    /** What lies at the first steps of a path. */
    public static final class Part {
        private final Shape shape;
        private final @Nullable Object value;
        private final int stepsTaken;

        private Part(Shape shape, @Nullable Object value, int stepsTaken) {
            this.shape = shape;
            this.value = value;
            this.stepsTaken = stepsTaken;
        }

        public int stepsTaken() {
            return stepsTaken;
        }

        public boolean isSame(Part other) {
            return stepsTaken == other.stepsTaken && ScalarShape.isSameText(value, other.value);
        }

        public Json toJson() {
            return new JsonValue(shape.tree(value));
        }
    }

    /** Goes as far as the fields of records lead, and runs none of the game's code. For a type whose identity is trusted. */
    public Part partAt(Object value, List<String> steps) {
        Part part = new Part(shape, value, 0);
        for (String step : steps) {
            RecordAccess.Field field =
                    part.shape instanceof RecordShape record && !step.equals("*") ? record.fieldNamed(step) : null;
            if (field == null || part.value == null) {
                break;
            }
            part = new Part(field.shape(), field.heldBy(part.value), part.stepsTaken + 1);
        }
        return part;
    }

    /** Whether the edit picks an element by its position, which means another element in another shape. */
    public static boolean hasIndex(Edit edit) {
        return EditForm.read(edit.toJson()).path().stream().anyMatch(step -> Pointers.index(step) >= 0);
    }

    /** Whether the JSON has what the edit changes, or the array that it appends to. */
    public static boolean finds(Edit edit, Json json) {
        List<String> path = EditForm.read(edit.toJson()).path();
        boolean appends = !path.isEmpty() && path.get(path.size() - 1).equals(Pointers.APPEND);
        return !Trees.find(JsonText.node(json), appends ? path.subList(0, path.size() - 1) : path)
                .isMissingNode();
    }

    /** Refuses a value that could not be encoded for what it does not share with one that could, and returns the size of that. */
    public int checkNewParts(T value, @Nullable Object saved, boolean withSerialisers) {
        return guarded(() -> {
            JsonWriter out = new JsonWriter(factory).markingMoves();
            if (!withSerialisers) {
                out.skipGameCode();
            }
            shape.writeNew(out, value, saved);
            return out.finish().length;
        });
    }

    /** The objects and collections that the fields of a mutable value lead to, each with the way to its fingerprint. */
    public void forEachPart(T value, BiConsumer<Object, ToLongFunction<Object>> visitor) {
        shape.forEachPart(value, (of, part) -> visitor.accept(part, it -> of.fingerprint(it, 1)), 1);
    }

    /** What is wrong, without all that tells one player's data from another's. Empty if it is no failure of a codec. */
    public static Optional<String> generalCause(@Nullable Throwable failure) {
        return failure instanceof Misfit misfit ? Optional.of(misfit.general()) : Optional.empty();
    }

    /** Whether the type has every field, constant and kind that the edit names. */
    public boolean knows(Edit edit) {
        return shape.knows(EditForm.read(edit.toJson()));
    }

    /** Whether the edit leads towards one of the members that {@link #decode} carried. */
    public static boolean reaches(Edit edit, @Nullable Carried carried) {
        Change change = EditForm.read(edit.toJson());
        return carried != null
                && (change.path().isEmpty()
                        || carried.members.containsKey(change.path().get(0))
                        || carried.below.containsKey(change.path().get(0)));
    }

    public boolean isUntyped() {
        return shape instanceof JsonShape;
    }

    private Decoded<T> decode(Json stored, @Nullable T template, Place top) {
        T value = guarded(() -> linked(cast(present(shape.read(JsonText.node(stored), template, top)))));
        return new Decoded<>(
                value, top.carried, top.carries() ? write(value, top.carried).tally() : Tally.NONE, top.notes());
    }

    private Written write(T value, @Nullable Carried carried, JsonWriter out) {
        return guarded(() -> {
            shape.write(out, present(value), carried);
            return new Written(out.finish(), out.tally());
        });
    }

    private T linked(T loaded) {
        return hasLinks ? copyWithLinks(loaded, true) : loaded;
    }

    private T copyWithLinks(T value, boolean loaded) {
        Links links = new Links();
        T copy = cast(present(shape.freeze(value, null, new Copying(true, links), 1)));
        links.mend(loaded);
        return copy;
    }

    private static <R> R guarded(Supplier<R> work) {
        try {
            return work.get();
        } catch (RuntimeException e) {
            throw Misfit.of(e);
        }
    }

    private Object present(@Nullable Object value) {
        if (value == null) {
            throw new Misfit("expected a " + shape.type().getSimpleName() + " but found null");
        }
        return value;
    }

    @SuppressWarnings("unchecked") // the shape was found for T
    private T cast(Object value) {
        return (T) value;
    }
}
