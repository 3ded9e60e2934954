package dev.savetick.data;

import java.util.Objects;
import java.util.function.Function;

/**
 * Stores one of the game's own types, and its subclasses, as JSON.
 *
 * <p>Both methods may be called from several threads at once, mostly off the tick. They must be pure. Neither sees a null.
 * What is written is read back before it is saved.
 */
public interface Serializer<T> {
    Json write(T value);

    T read(Json json);

    /**
     * Asked only for a value that looks mutable, on the thread that reads or updates the profile. Override it with something
     * quicker, or return the value itself if it never changes.
     */
    default T copy(T value) {
        return read(write(value));
    }

    static <T> Serializer<T> of(Function<T, Json> writer, Function<Json, T> reader) {
        Objects.requireNonNull(writer, "writer");
        Objects.requireNonNull(reader, "reader");
        return new Serializer<>() {
            @Override
            public Json write(T value) {
                return writer.apply(value);
            }

            @Override
            public T read(Json json) {
                return reader.apply(json);
            }
        };
    }
}
