package dev.savetick.internal.cli.imports;

import com.fasterxml.jackson.databind.JsonNode;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.model.Text;

/** Cells that hold a JSON object or array. */
final class JsonCells {
    private JsonCells() {}

    /** A tag such as {@code [VIP]} starts the same way, so only parsing tells. */
    static boolean isJson(String cell) {
        String text = cell.strip();
        if (!(text.startsWith("{") && text.endsWith("}")) && !(text.startsWith("[") && text.endsWith("]"))) {
            return false;
        }
        try {
            JsonText.parse(text);
            return true;
        } catch (IllegalArgumentException notJson) {
            return false;
        }
    }

    static JsonNode read(String column, String cell) {
        try {
            return JsonText.node(JsonText.parse(cell));
        } catch (IllegalArgumentException notJson) {
            throw new IllegalArgumentException(
                    "In the column " + Text.quote(column) + ": " + Text.describe(notJson)
                            + " To keep the column as text, name it with --text.",
                    notJson);
        }
    }
}
