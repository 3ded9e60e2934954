package dev.savetick.internal.model;

import java.util.HexFormat;
import java.util.Objects;

/** Checks the names that users give, and makes their text safe to show. */
public final class Text {
    private static final int SHOWN_CHARS = 120;

    private Text() {}

    /** Returns the name if it is non-empty, well-formed and at most {@code maxBytes} long in UTF-8. */
    public static String checkName(String what, String name, int maxBytes) {
        if (Objects.requireNonNull(name, what).isEmpty()) {
            throw new IllegalArgumentException("The " + what + " is empty.");
        }
        int bytes = 0;
        for (int at = 0; at < name.length() && bytes <= maxBytes; at += Character.charCount(name.codePointAt(at))) {
            int point = name.codePointAt(at);
            if (Character.getType(point) == Character.SURROGATE) {
                throw new IllegalArgumentException(
                        "The " + what + " " + quote(name) + " has half of a surrogate pair.");
            }
            bytes += point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
        }
        if (bytes > maxBytes) {
            throw new IllegalArgumentException(
                    "The " + what + " " + quote(name) + " is longer than " + maxBytes + " bytes of UTF-8.");
        }
        return name;
    }

    /** In quotes, shortened, and without control characters. */
    public static String quote(String text) {
        return '"' + printable(text.length() > SHOWN_CHARS ? text.substring(0, SHOWN_CHARS) + "..." : text) + '"';
    }

    /** Escapes whatever could forge a log line or drive a terminal. */
    public static String printable(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        text.codePoints().forEach(point -> {
            if (isUnsafe(point)) {
                safe.append("\\u").append(HexFormat.of().toHexDigits((char) point));
            } else {
                safe.appendCodePoint(point);
            }
        });
        return safe.toString();
    }

    /** One safe line about something that the game's code threw. */
    public static String describe(Throwable thrown) {
        String message;
        try {
            message = thrown.getMessage();
        } catch (Throwable broken) {
            message = null;
        }
        return message == null ? thrown.getClass().getSimpleName() : printable(message);
    }

    private static boolean isUnsafe(int point) {
        boolean separatorOrDirection = (point >= 0x2028 && point <= 0x202E) || (point >= 0x2066 && point <= 0x2069);
        return Character.isISOControl(point) || separatorOrDirection || Character.getType(point) == Character.SURROGATE;
    }
}
