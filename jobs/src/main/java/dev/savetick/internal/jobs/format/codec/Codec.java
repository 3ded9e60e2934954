package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Converts the values of one type. Thread-safe and deterministic. Every failure is an {@link IllegalArgumentException}
 * that names the path and the cause.
 */
public final class Codec<T> {
    private final Shape shape;
    private final JsonFactory factory;

    private final AtomicBoolean mutable;

    Codec(Shape shape, JsonFactory factory, AtomicBoolean mutable) {
        this.mutable = mutable;
        this.factory = factory;
        this.shape = shape;
    }

    /** Members that are missing from the stored value are filled from the template. */
    public Decoded<T> decode(Json stored, @Nullable T template) {
        ObjectNode carry = Trees.object();
        T value = cast(guarded(() -> present(shape.read(JsonText.node(stored), template, carry))));
        return new Decoded<>(value, carry.isEmpty() ? null : new JsonValue(carry));
    }

    /**
     * A short cut for text that was written within the limits. It builds no tree of the records and lists, so they must be
     * just as {@link #encode} writes them. Otherwise it is empty, and {@link #decode} has the answer or the error.
     */
    public Optional<T> decodeOwn(byte[] utf8, @Nullable T template) {
        try (JsonParser parser = JsonText.parser(factory, utf8)) {
            parser.nextToken();
            T value = cast(present(shape.stream(parser, template)));
            return parser.nextToken() == null ? Optional.of(value) : Optional.empty();
        } catch (IOException | RuntimeException otherForm) {
            return Optional.empty();
        }
    }

    /** UTF-8 JSON, with the members that {@link #decode} carried put back. */
    public byte[] encode(T value, @Nullable Json carried) {
        return guarded(() -> {
            JsonWriter out = new JsonWriter(factory);
            shape.write(out, present(value), carried == null ? null : JsonText.node(carried));
            return out.finish();
        });
    }

    public Json toJson(T value) {
        return JsonText.parse(encode(value, null));
    }

    /** Converts only the part that the edit addresses, and shares the rest with the old value. */
    public T edit(T value, Edit edit) {
        return cast(guarded(() -> present(shape.edit(present(value), EditForm.read(edit.toJson())))));
    }

    /** A value that nobody can change, sharing what it can. The work follows what differs from {@code frozen}. */
    public T freeze(T value, @Nullable Object frozen) {
        boolean detaches = mutable.get();
        return cast(
                present(shape.freeze(value, detaches ? null : frozen, detaches ? Copying.DETACH : Copying.FREEZE, 1)));
    }

    /** What a function of the game may be given in place of a frozen value. */
    public T lend(T frozen) {
        return mutable.get() ? freeze(frozen, null) : frozen;
    }

    /** Refuses a value that could not be encoded for what it does not share with one that could. Its size is not checked. */
    public void checkNewParts(T value, @Nullable Object saved) {
        guarded(() -> {
            JsonWriter out = new JsonWriter(factory);
            shape.writeNew(out, value, saved);
            return out.finish();
        });
    }

    /** Whether the type has every field, constant and kind that the edit names. */
    public boolean knows(Edit edit) {
        return shape.knows(EditForm.read(edit.toJson()));
    }

    /** Whether the edit leads towards one of the members that {@link #decode} carried. */
    public static boolean reaches(Edit edit, @Nullable Json carried) {
        Change change = EditForm.read(edit.toJson());
        return carried != null
                && (change.path().isEmpty()
                        || JsonText.node(carried).has(change.path().get(0)));
    }

    public boolean isUntyped() {
        return shape instanceof JsonShape;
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
