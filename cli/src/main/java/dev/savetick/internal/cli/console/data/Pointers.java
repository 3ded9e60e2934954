package dev.savetick.internal.cli.console.data;

import dev.savetick.internal.jobs.format.codec.Codec;
import java.util.ArrayList;
import java.util.List;

/** JSON Pointers, as links and breadcrumbs need them. */
public final class Pointers {
    /** A longer one would not fit the address of a request. */
    private static final int MOST_LINKED_CHARS = 1000;

    private Pointers() {}

    /** One step, with the pointer that ends at it. */
    public record Step(String name, String pointer) {}

    public static String child(String parent, Object name) {
        return parent + "/" + name.toString().replace("~", "~0").replace("/", "~1");
    }

    public static String parent(String pointer) {
        return pointer.substring(0, Math.max(0, pointer.lastIndexOf('/')));
    }

    public static List<Step> steps(String pointer) {
        List<Step> steps = new ArrayList<>();
        for (String rest = pointer; !rest.isEmpty(); rest = parent(rest)) {
            steps.add(
                    0,
                    new Step(
                            rest.substring(rest.lastIndexOf('/') + 1)
                                    .replace("~1", "/")
                                    .replace("~0", "~"),
                            rest));
        }
        return steps;
    }

    /** Forgives a missing first slash. */
    public static String typed(String text) {
        String pointer = text.isEmpty() || text.startsWith("/") ? text : "/" + text;
        Codec.steps(pointer);
        return pointer;
    }

    public static boolean fitsLink(String pointer) {
        return pointer.length() <= MOST_LINKED_CHARS;
    }
}
