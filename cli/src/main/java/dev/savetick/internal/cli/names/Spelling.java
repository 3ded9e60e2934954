package dev.savetick.internal.cli.names;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Which names a person may have mixed up. */
public final class Spelling {
    /** Shorter names that differ in a digit are other numbers, and no slips. */
    private static final int LONG_ID_CHARS = 16;

    private static final int LEAST_CHARS_FOR_A_TYPO = 4;
    private static final Pattern IGNORED = Pattern.compile("[\\p{M}\\p{Z}\\s{}-]");

    private Spelling() {}

    /** Without letter case, accents, spaces, dashes and the braces around a UUID. */
    static String plain(String name) {
        return IGNORED.matcher(Normalizer.normalize(name, Normalizer.Form.NFD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    /** Whether the id is the whole name or one of its parts, as 7 is in Player_7 and not in Player_71. */
    public static Predicate<String> holding(String id) {
        String plain = plain(id);
        Pattern part = Pattern.compile("(?iu)(?<![\\p{L}\\d])" + Pattern.quote(id) + "(?![\\p{L}\\d])");
        return name -> plain.length() >= LONG_ID_CHARS
                ? plain(name).contains(plain)
                : plain(name).equals(plain) || part.matcher(name).find();
    }

    /** Whether both are the same when {@link #plain}, or differ by one slip of a finger. */
    static boolean isNear(String typed, String stored) {
        String first = plain(typed);
        String second = plain(stored);
        int length = Math.max(first.length(), second.length());
        return first.equals(second)
                || (length >= LEAST_CHARS_FOR_A_TYPO
                        && isOneSlip(first, second)
                        && (length >= LONG_ID_CHARS
                                || !first.replaceAll("\\d", "").equals(second.replaceAll("\\d", ""))));
    }

    /** A character is changed, added or left out, or two are swapped. */
    private static boolean isOneSlip(String first, String second) {
        int at = Arrays.mismatch(first.toCharArray(), second.toCharArray());
        String one = first.substring(at);
        String other = second.substring(at);
        boolean swapped = one.length() > 1 && other.equals("" + one.charAt(1) + one.charAt(0) + one.substring(2));
        return swapped || rest(one).equals(rest(other)) || rest(one).equals(other) || one.equals(rest(other));
    }

    private static String rest(String text) {
        return text.substring(Math.min(1, text.length()));
    }
}
