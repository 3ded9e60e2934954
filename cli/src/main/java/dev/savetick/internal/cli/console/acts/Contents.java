package dev.savetick.internal.cli.console.acts;

import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.console.data.Brief;
import dev.savetick.internal.cli.console.data.Pointers;
import dev.savetick.internal.cli.console.web.Refused;
import dev.savetick.internal.cli.console.web.Request;
import dev.savetick.internal.jobs.feature.message.EncodedMessage;
import dev.savetick.internal.model.Text;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/** Reads an edit or a message from a form, whether it is for one player or for all. */
final class Contents {

    static final List<Field> EDIT_FIELDS = List.of(
            Field.line("path", "Path", "Such as /coins. End it with /- to put something at the end of a list."),
            Field.choice(
                    "op",
                    "What to do there",
                    "set",
                    "Set it to this JSON value",
                    "text",
                    "Set it to this text",
                    "add",
                    "Add this number to it",
                    "merge",
                    "Merge this JSON object into it",
                    "remove",
                    "Remove it"),
            Field.text("value", "Value", "In JSON, text needs its quotes. Removing needs no value."));
    static final List<Field> MESSAGE_FIELDS = List.of(
            Field.line("type", "Type", "The name of the game's handler, such as coins."),
            Field.text("payload", "Payload", "JSON, such as {\"amount\": 500}."));

    private static final int MAX_BYTES = 64 << 10;

    private Contents() {}

    static Edit edit(Request request) {
        String path = Pointers.typed(request.required("path", "a path, such as /coins"));
        return checked(
                switch (request.required("op", "what to do")) {
                    case "set" -> Edit.set(path, json(request, "value"));
                    case "text" -> Edit.set(path, Json.of(request.text("value").replace("\r\n", "\n")));
                    case "add" -> Edit.add(path, json(request, "value").asDecimal());
                    case "merge" ->
                        Edit.merge(
                                path,
                                Optional.of(json(request, "value"))
                                        .filter(Json::isObject)
                                        .orElseThrow(() -> new Refused(
                                                400,
                                                "Only a JSON object can be merged. To replace the value, set it.")));
                    case "remove" -> Edit.remove(path);
                    default -> throw new Refused(400, "Choose what to do at the path.");
                });
    }

    static Edit checked(Edit edit) {
        requireSmall(edit.toJson());
        return edit;
    }

    static String describe(Edit edit) {
        return Brief.message(EncodedMessage.EDIT_TYPE, edit.toJson());
    }

    static String type(Request request) {
        return request.required("type", "the message's type").strip();
    }

    static Json payload(Request request) {
        return requireSmall(json(request, "payload"));
    }

    private static Json json(Request request, String field) {
        try {
            return Json.parse(request.required(field, "a " + field));
        } catch (IllegalArgumentException e) {
            throw new Refused(
                    400, "The " + field + " is not JSON. " + Text.describe(e) + " Text needs double quotes around it.");
        }
    }

    private static Json requireSmall(Json value) {
        if (value.toString().getBytes(StandardCharsets.UTF_8).length > MAX_BYTES) {
            throw new Refused(
                    400, "An edit or a message holds at most 64 KB of JSON. Send it in parts, or restore a version.");
        }
        return value;
    }
}
