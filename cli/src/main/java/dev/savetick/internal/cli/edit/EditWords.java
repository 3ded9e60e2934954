package dev.savetick.internal.cli.edit;

import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.model.Text;
import org.jspecify.annotations.Nullable;

/** Reads an edit from the words of a command. A mistake is an {@link IllegalArgumentException}, which counts as wrong usage. */
public final class EditWords {
    private EditWords() {}

    public static Edit read(String action, String pointer, @Nullable String value) {
        if (action.equals("remove") && value != null) {
            throw new IllegalArgumentException("remove takes no VALUE.");
        }
        return switch (action) {
            case "set" -> Edit.set(pointer, json(action, value));
            case "add" -> Edit.add(pointer, json(action, value).asDecimal());
            case "merge" -> Edit.merge(pointer, json(action, value));
            case "remove" -> Edit.remove(pointer);
            default ->
                throw new IllegalArgumentException(
                        "Unknown edit " + Text.quote(action) + ". Use set, add, remove or merge.");
        };
    }

    private static Json json(String action, @Nullable String value) {
        if (value == null) {
            throw new IllegalArgumentException(action + " needs a VALUE.");
        }
        try {
            return Json.parse(value);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    e.getMessage() + " VALUE is JSON, so text needs quotes that reach the command: '\"text\"'.", e);
        }
    }
}
