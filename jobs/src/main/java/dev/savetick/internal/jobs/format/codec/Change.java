package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** An edit on its way down: {@code path} is what remains to be walked. */
record Change(Op op, List<String> path, JsonNode value) {
    /** Up to this size, a copy of an object or an array costs less than sharing. */
    private static final int MOST_COPIED = 32;

    enum Op {
        SET,
        ADD,
        REMOVE,
        MERGE
    }

    boolean removesThis() {
        return op == Op.REMOVE && path.isEmpty();
    }

    /** Whether the outcome is the same whatever was here before. */
    boolean replacesThis() {
        return path.isEmpty() && (op == Op.SET || (op == Op.MERGE && !value.isObject()));
    }

    /** What this change does to each member of an object. */
    Map<String, Change> byMember() {
        if (!path.isEmpty()) {
            return Map.of(path.get(0), below());
        }
        if (op != Op.MERGE) {
            throw new Misfit("expected a number but found an object");
        }
        Map<String, Change> changes = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> member : value.properties()) {
            JsonNode patch = member.getValue();
            changes.put(member.getKey(), new Change(patch.isNull() ? Op.REMOVE : Op.MERGE, List.of(), patch));
        }
        return changes;
    }

    /** Changes one element of a list. {@code editor} gets null in place of an element being appended. */
    <E extends @Nullable Object> void applyToElements(List<E> elements, BiFunction<@Nullable E, Change, E> editor) {
        String step = path.get(0);
        int index = Pointers.index(step);
        try {
            if (index >= 0 && index < elements.size()) {
                if (below().removesThis()) {
                    elements.remove(index);
                } else {
                    elements.set(index, editor.apply(elements.get(index), below()));
                }
            } else if (op != Op.REMOVE) {
                if (!step.equals(Pointers.APPEND)) {
                    throw new Misfit("an array of " + elements.size() + " has no such element; use - to append");
                }
                elements.add(editor.apply(null, below()));
            }
        } catch (RuntimeException e) {
            throw Misfit.at(step, e);
        }
    }

    /** Replaces only the nodes along the path. The missing node stands for nothing, going in and coming out. */
    JsonNode applyTo(JsonNode node) {
        if (replacesThis()) {
            return value;
        }
        boolean absent = node.isMissingNode() || node.isNull();
        if (path.isEmpty()) {
            return switch (op) {
                case ADD ->
                    Numbers.node(
                            absent
                                    ? value.decimalValue()
                                    : Numbers.toDecimal(node).add(value.decimalValue()));
                case REMOVE -> MissingNode.getInstance();
                default -> applyToObject(node);
            };
        }
        if (op == Op.REMOVE && !node.isContainerNode()) {
            return node;
        }
        if (node.isArray() || (absent && path.get(0).equals(Pointers.APPEND))) {
            return applyToArray(node);
        }
        if (node.isObject() || absent) {
            return applyToObject(node);
        }
        throw Misfit.at(path, new Misfit("the path leads through " + Trees.describe(node) + ", which has no members"));
    }

    Change below() {
        return new Change(op, path.subList(1, path.size()), value);
    }

    private JsonNode applyToArray(JsonNode node) {
        if (node.size() > MOST_COPIED) {
            return EditedArray.after(node, this::applyToNodes);
        }
        List<JsonNode> elements = new ArrayList<>(node.size() + 1);
        node.forEach(elements::add);
        applyToNodes(elements);
        return new ArrayNode(JsonNodeFactory.instance, elements);
    }

    private void applyToNodes(List<JsonNode> elements) {
        applyToElements(elements, (old, change) -> change.applyTo(old == null ? MissingNode.getInstance() : old));
    }

    private JsonNode applyToObject(JsonNode node) {
        ObjectNode copy = node.isObject() && node.size() > MOST_COPIED ? null : Trees.copyMembers(node);
        JsonNode object = copy == null ? node : copy;
        for (Map.Entry<String, Change> change : byMember().entrySet()) {
            String name = change.getKey();
            JsonNode changed = change.getValue().applyToMember(object, name);
            if (copy == null) {
                object = EditedObject.with(object, name, changed);
            } else if (changed.isMissingNode()) {
                copy.remove(name);
            } else {
                copy.set(name, changed);
            }
        }
        return object;
    }

    private JsonNode applyToMember(JsonNode object, String name) {
        try {
            return applyTo(object.path(name));
        } catch (Misfit e) {
            throw Misfit.at(name, e);
        }
    }
}
