package dev.savetick.internal.jobs.feature.admin.transfer.formats;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Nodes;
import dev.savetick.internal.model.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whether the one object of a file is a record, or holds many. Only what cannot be a profile is taken apart unasked. What
 * merely might hold many players stays one profile, with a doubt.
 *
 * @param records a JSON Pointer to the list or map of records, or null if the object is itself one
 * @param byName whether the names in that map are the keys, whatever field was asked for
 * @param doubt empty, or what the user should check
 */
public record Layout(@Nullable String records, boolean byName, String doubt) {
    static final String LISTING = "/dataStoreEntries";

    private static final Layout FLAT = new Layout(null, false, "");

    /** {@code top} need only have its upper five levels. It is {@code alone} if no other value follows it. */
    public static Layout of(JsonNode top, boolean alone, Target target, ImportFormat.Input file) {
        Target.Shape shape = target.shape();
        String keyField = shape.keyField();
        if (shape.records() != null) {
            return new Layout(shape.records(), false, "");
        } else if (shape.asIs() || target.key() != null) {
            return FLAT;
        } else if (top.at(LISTING).isArray()) {
            return new Layout(LISTING, false, "");
        } else if (!alone || !top.isObject() || top.isEmpty() || (top.has("id") && top.has("value"))) {
            return FLAT;
        }
        return keyField == null ? unkeyed(top, file) : keyedBy(keyField, top);
    }

    private static Layout keyedBy(String field, JsonNode top) {
        if (has(top, field)) {
            return FLAT;
        } else if (anyHas(top, field)) {
            return new Layout("", false, "");
        }
        List<String> holders = Nodes.names(top).stream()
                .filter(name -> anyHas(top.get(name), field))
                .toList();
        if (holders.size() == 1 && !FieldNames.isPlayerId(holders.get(0))) {
            return new Layout(pointerTo(holders.get(0)), false, "");
        }
        return PlayerSearch.ids(top) == top.size()
                ? new Layout("", true, "No record has " + Text.quote(field) + ", so the names in the map are the keys.")
                : FLAT;
    }

    private static Layout unkeyed(JsonNode top, ImportFormat.Input file) {
        PlayerSearch search = new PlayerSearch(file);
        if (FieldNames.isPlayerId(file.name().replaceFirst("\\..*", ""))) {
            return FLAT;
        } else if (namesOnlyKeys(top)) {
            return new Layout(
                    null,
                    false,
                    "The whole file is read as one profile, but it looks like an Open Cloud listing, which only names the keys."
                            + " Fetch each with its value, and import entries like {\"id\": KEY, \"value\": RECORD}.");
        } else if (search.expectsMany() && PlayerSearch.ids(top) == top.size() && PlayerSearch.holdsObjects(top)) {
            return new Layout(
                    "",
                    true,
                    "The members are named like players, so each is read as a key. If the file is one profile, pass --key.");
        }
        return search.find(top).map(Layout::suspect).orElse(FLAT);
    }

    /** The last page of a listing may have no cursor. */
    private static boolean namesOnlyKeys(JsonNode top) {
        return top.path("keys").isArray()
                && (top.has("nextPageCursor")
                        || (top.size() == 1 && top.at("/keys/0").has("key")));
    }

    private static Layout suspect(String pointer) {
        return new Layout(
                null,
                false,
                "The whole file is read as one profile, but it may hold many players. To import each, pass --records "
                        + pointer + ", and --key-field if a member holds the key.");
    }

    private static boolean anyHas(JsonNode container, String field) {
        return container.valueStream().anyMatch(it -> has(it, field));
    }

    /** Of a pointer only the first step counts, since an outline may end there. */
    private static boolean has(JsonNode record, String field) {
        String name = field.startsWith("/") ? JsonPointer.compile(field).getMatchingProperty() : field;
        return FieldNames.find(Nodes.names(record), name).isPresent();
    }

    private static String pointerTo(String name) {
        return JsonPointer.empty().appendProperty(name).toString();
    }
}
