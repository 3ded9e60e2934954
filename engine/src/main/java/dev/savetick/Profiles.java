package dev.savetick;

import java.util.List;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * A named store of profiles. Thread-safe.
 *
 * <p>A key is exact text of 1 to 512 bytes of UTF-8: case and spaces count. A UUID or a number stands for its usual
 * text, so {@code 42} and {@code "42"} are one key.
 */
public interface Profiles<T> {
    String name();

    /** Empty unless this came from {@link #scoped}. */
    String scope();

    /** The same store with a separate set of keys, such as those of one season or world. */
    Profiles<T> scoped(String scope);

    Profile<T> key(String key);

    default Profile<T> key(UUID key) {
        return key(key.toString());
    }

    default Profile<T> key(long key) {
        return key(Long.toString(key));
    }

    default Session<T> open(String key) {
        return key(key).open();
    }

    default Session<T> open(UUID key) {
        return key(key).open();
    }

    default Session<T> open(long key) {
        return key(key).open();
    }

    /** The sessions of this store and scope that are open on this engine. */
    List<Session<T>> sessions();

    /**
     * A helper for the connections of this store's players. Make one, and keep it.
     *
     * @param key gives a player's key: a {@code String}, a {@code UUID} or a whole number
     * @param kick disconnects a player, with a message for them
     */
    default <P> Logins<P, T> logins(Function<P, ?> key, BiConsumer<P, String> kick) {
        throw new UnsupportedOperationException("This store is not Savetick's own.");
    }
}
