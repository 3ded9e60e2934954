package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.vavr.collection.Vector;
import java.util.List;
import java.util.function.Consumer;

/** A large array that shares its elements with the one that it was made from, so that setting or appending one is no copy. */
@SuppressWarnings({"unchecked", "serial"}) // ArrayNode narrows deepCopy, and nodes are never serialised by Java.
final class EditedArray extends ArrayNode {
    private final Vector<JsonNode> shared;

    private EditedArray(Vector<JsonNode> shared) {
        super(JsonNodeFactory.instance, shared.asJava());
        this.shared = shared;
    }

    static JsonNode after(JsonNode array, Consumer<List<JsonNode>> change) {
        Vector<JsonNode> before =
                array instanceof EditedArray edited ? edited.shared : Vector.tabulate(array.size(), array::get);
        return new EditedArray(before.asJavaMutable(change));
    }
}
