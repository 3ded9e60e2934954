package dev.savetick.admin;

import dev.savetick.data.Json;
import dev.savetick.internal.engine.admin.AskedLookup;

/** A question for an index. Text finds only text, and a number only numbers. Immutable and thread-safe. */
public interface Lookup {
    static Lookup of(String index, String text) {
        return between(index, Json.of(text), Json.of(text));
    }

    static Lookup of(String index, long number) {
        return between(index, Json.of(number), Json.of(number));
    }

    static Lookup prefix(String index, String start) {
        return AskedLookup.of(index, Json.of(start), Json.of(start), true);
    }

    /** Two numbers or two texts, both included. Texts are in the order of their UTF-8. */
    static Lookup between(String index, Json least, Json most) {
        return AskedLookup.of(index, least, most, false);
    }
}
