package dev.savetick.internal.jobs.format.codec;

import dev.savetick.internal.model.Text;
import java.util.List;
import java.util.Objects;

/** JSON Pointers (RFC 6901). Jackson's own parser lets a malformed escape pass. */
final class Pointers {
    static final String APPEND = "-";

    private Pointers() {}

    static List<String> parse(String pointer) {
        if (Objects.requireNonNull(pointer, "pointer").isEmpty()) {
            return List.of();
        }
        if (pointer.charAt(0) != '/') {
            throw malformed(pointer, "must start with a slash, as in \"/coins\"");
        }
        String[] steps = pointer.substring(1).split("/", JsonText.MAX_DEPTH + 1);
        if (steps.length > JsonText.MAX_DEPTH) {
            throw malformed(pointer, "goes deeper than the limit of " + JsonText.MAX_DEPTH + " levels");
        }
        for (int i = 0; i < steps.length; i++) {
            steps[i] = unescape(steps[i], pointer);
        }
        return List.of(steps);
    }

    static String escape(String step) {
        return step.replace("~", "~0").replace("/", "~1");
    }

    /** The array index that a step names, or -1. */
    static int index(String step) {
        boolean digits = !step.isEmpty() && step.length() <= 9 && step.chars().allMatch(c -> c >= '0' && c <= '9');
        return digits && (step.length() == 1 || step.charAt(0) != '0') ? Integer.parseInt(step) : -1;
    }

    private static String unescape(String step, String pointer) {
        for (int at = step.indexOf('~'); at >= 0; at = step.indexOf('~', at + 1)) {
            if (!step.startsWith("~0", at) && !step.startsWith("~1", at)) {
                throw malformed(pointer, "has a bare ~; write ~0 for a tilde and ~1 for a slash");
            }
        }
        String name = step.replace("~1", "/").replace("~0", "~");
        if (name.length() > JsonText.MAX_NAME_CHARS) {
            throw malformed(pointer, "has a name longer than the limit of " + JsonText.MAX_NAME_CHARS + " characters");
        }
        return name;
    }

    private static IllegalArgumentException malformed(String pointer, String problem) {
        return new IllegalArgumentException("The path " + Text.quote(pointer) + " " + problem + ".");
    }
}
