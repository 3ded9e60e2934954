package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The stored form of an {@link Edit}: {@code op}, {@code path} and, except for a removal, {@code value}. */
public final class EditForm {
    private EditForm() {}

    public static Json write(String op, String pointer, @Nullable Json value) {
        ObjectNode form = Trees.object().put("op", op).put("path", Objects.requireNonNull(pointer, "pointer"));
        if (value != null) {
            form.set("value", JsonText.node(value));
        }
        return check(new JsonValue(form));
    }

    /** Returns the form if it is a valid edit. */
    public static Json check(Json form) {
        Change change = read(form);
        if (JsonText.node(form).size() != (change.op() == Change.Op.REMOVE ? 2 : 3)
                || change.value().isMissingNode() != (change.op() == Change.Op.REMOVE)) {
            throw malformed();
        }
        try {
            // The form itself takes one level.
            Limits.checkDepth(Math.max(1, change.path().size()) + Trees.depth(change.value()));
            if (change.op() == Change.Op.ADD && !change.value().isNumber()) {
                throw Misfit.expected("a number to add", change.value());
            }
            if (change.removesThis()) {
                throw new Misfit("the whole value cannot be removed; give the path of a member");
            }
        } catch (Misfit e) {
            throw Misfit.at(change.path(), e);
        }
        return form;
    }

    static Change read(Json json) {
        JsonNode form = JsonText.node(json);
        Change.Op op = switch (form.path("op").asText()) {
            case "set" -> Change.Op.SET;
            case "add" -> Change.Op.ADD;
            case "remove" -> Change.Op.REMOVE;
            case "merge" -> Change.Op.MERGE;
            default -> throw malformed();
        };
        if (!form.path("path").isTextual()) {
            throw malformed();
        }
        return new Change(op, Pointers.parse(form.path("path").textValue()), form.path("value"));
    }

    private static IllegalArgumentException malformed() {
        return new IllegalArgumentException("An edit is an object with only \"op\" (set, add, remove or merge), "
                + "\"path\" (text) and, except for remove, \"value\".");
    }
}
