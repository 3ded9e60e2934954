package dev.savetick.data;

import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.jobs.format.codec.JsonValue;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An immutable JSON value, safe to share between threads. Each change returns a new value that shares whatever it did
 * not touch. Get instances from the static methods; other implementations are refused.
 *
 * <p>Paths are JSON Pointers (RFC 6901): {@code ""} is the whole value and {@code "/items/0/name"} a part of it.
 * Changes create missing parents, and the step {@code -} appends to an array. Bad use throws {@link
 * IllegalArgumentException}.
 *
 * <p>Numbers are exact and compare by value, so 1 equals 1.0. Objects keep the order of their members, which does not
 * count for equality.
 */
public interface Json {
    /** The empty object. */
    static Json object() {
        return JsonValue.object();
    }

    static Json array(Json... elements) {
        return array(List.of(elements));
    }

    static Json array(List<Json> elements) {
        return JsonValue.array(elements);
    }

    static Json nullValue() {
        return JsonValue.nullValue();
    }

    static Json of(String text) {
        return JsonValue.of(text);
    }

    static Json of(long number) {
        return JsonValue.of(BigDecimal.valueOf(number));
    }

    /** NaN and the infinities, which JSON lacks, become text that {@link #asDouble} reads back. */
    static Json of(double number) {
        return JsonValue.of(number);
    }

    static Json of(boolean flag) {
        return JsonValue.of(flag);
    }

    static Json of(BigDecimal number) {
        return JsonValue.of(number);
    }

    /** Reads exactly one value of strict JSON. A repeated member name is refused. */
    static Json parse(String text) {
        return JsonText.parse(text);
    }

    /** The value at the path, or empty if nothing is there. */
    Optional<Json> get(String pointer);

    default Json set(String pointer, Json value) {
        return apply(Edit.set(pointer, value));
    }

    default Json set(String pointer, String text) {
        return set(pointer, of(text));
    }

    default Json set(String pointer, long number) {
        return set(pointer, of(number));
    }

    default Json set(String pointer, boolean flag) {
        return set(pointer, of(flag));
    }

    /** Adds to the number at the path, exactly. A missing or null number counts as 0. */
    default Json add(String pointer, long amount) {
        return apply(Edit.add(pointer, amount));
    }

    /** Adds to the number at the path, exactly. A missing or null number counts as 0. */
    default Json add(String pointer, BigDecimal amount) {
        return apply(Edit.add(pointer, amount));
    }

    /** Removes a member or an element. Nothing changes if nothing is there. */
    default Json remove(String pointer) {
        return apply(Edit.remove(pointer));
    }

    /** Applies a JSON Merge Patch (RFC 7386) at the path: objects merge by member, and null removes one. */
    default Json merge(String pointer, Json patch) {
        return apply(Edit.merge(pointer, patch));
    }

    Json apply(Edit edit);

    boolean isObject();

    boolean isArray();

    boolean isText();

    boolean isNumber();

    boolean isBoolean();

    boolean isNull();

    /** Refuses anything but text. */
    String asText();

    /** Refuses anything but a whole number in range. */
    long asLong();

    /** Refuses anything but a number. */
    BigDecimal asDecimal();

    /** Refuses a number with digits that a double would lose. */
    double asDouble();

    /** Refuses anything but true and false. */
    boolean asBoolean();

    /** An object's members, unmodifiable and in order. */
    Map<String, Json> members();

    /** An array's elements, unmodifiable. */
    List<Json> elements();

    /** Compact JSON. */
    @Override
    String toString();

    /** JSON indented by two spaces. */
    String toPrettyString();
}
