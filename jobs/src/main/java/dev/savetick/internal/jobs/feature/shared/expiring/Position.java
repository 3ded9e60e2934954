package dev.savetick.internal.jobs.feature.shared.expiring;

import dev.savetick.internal.jobs.store.KeyReader;
import dev.savetick.internal.jobs.store.RowKey;
import org.jspecify.annotations.Nullable;

/** A sort key: a number, a text or neither. Its encoding sorts numbers first, then texts, then none. */
public record Position(@Nullable Double number, @Nullable String text) {
    public static final Position NONE = new Position(null, null);

    RowKey appendTo(RowKey prefix) {
        if (number != null) {
            return prefix.tag('1').number(ordered(Double.doubleToLongBits(number)));
        }
        return text != null ? prefix.tag('2').text(text) : prefix.tag('3');
    }

    static Position readFrom(KeyReader key) {
        return switch (key.tag()) {
            case '1' -> new Position(Double.longBitsToDouble(ordered(key.number())), null);
            case '2' -> new Position(null, key.text());
            default -> NONE;
        };
    }

    /** Makes the bits of doubles compare as their values do. It is its own inverse. */
    private static long ordered(long bits) {
        return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    }
}
