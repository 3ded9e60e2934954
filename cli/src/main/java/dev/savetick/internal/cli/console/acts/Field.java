package dev.savetick.internal.cli.console.acts;

import java.util.LinkedHashMap;
import java.util.Map;

/** One input of a form. {@code choices} has the label of each value. */
public record Field(Kind kind, String name, String label, String hint, Map<String, String> choices) {
    public enum Kind {
        LINE,
        TEXT,
        CHOICE
    }

    static Field line(String name, String label, String hint) {
        return new Field(Kind.LINE, name, label, hint, Map.of());
    }

    static Field text(String name, String label, String hint) {
        return new Field(Kind.TEXT, name, label, hint, Map.of());
    }

    /** Each value is followed by its label. */
    static Field choice(String name, String label, String... valuesAndLabels) {
        Map<String, String> choices = new LinkedHashMap<>();
        for (int at = 0; at < valuesAndLabels.length; at += 2) {
            choices.put(valuesAndLabels[at], valuesAndLabels[at + 1]);
        }
        return new Field(Kind.CHOICE, name, label, "", choices);
    }
}
