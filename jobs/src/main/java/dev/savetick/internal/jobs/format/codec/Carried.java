package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Stored data that a type does not know, at one place of a value. It is complete, and no longer changed, once the value is read. */
public final class Carried {
    /** In {@link #aside}, for the value of an optional or of a field that may be null. */
    static final String WHOLE = "\0";

    /** The class that was read there. Another kind must not take these members. */
    final Class<?> owner;

    final Map<String, JsonNode> members = new LinkedHashMap<>(2);

    /** By the name of a known member. */
    final Map<String, Carried> below = new LinkedHashMap<>(2);

    /** The elements that were set aside, by their index or key. */
    final Map<String, JsonNode> aside = new LinkedHashMap<>(2);

    /** Set once its object has been written elsewhere. Its old place must then not write it too. */
    volatile boolean moved;

    Carried(Class<?> owner) {
        this.owner = owner;
    }

    static Map<String, JsonNode> asideOf(@Nullable Carried carried) {
        return carried == null ? Map.of() : carried.aside;
    }
}
