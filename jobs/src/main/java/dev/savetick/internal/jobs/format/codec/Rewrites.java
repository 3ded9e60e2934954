package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.savetick.data.Json;
import dev.savetick.internal.model.Text;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The steps of a {@link dev.savetick.data.Migration}. A malformed path is refused when the step is made. */
public final class Rewrites {
    private static final String EVERY = "*";

    private Rewrites() {}

    public static UnaryOperator<Json> rename(String path, String newName, @Nullable BinaryOperator<Json> merge) {
        List<String> from = memberPath(path);
        if (newName.startsWith("/")) {
            throw new IllegalArgumentException(
                    "The new name " + Text.quote(newName) + " is a path. Leave out the slash, or use move.");
        }
        return move(
                from,
                Stream.concat(from.stream().limit(from.size() - 1L), Stream.of(newName))
                        .toList(),
                path,
                merge);
    }

    public static UnaryOperator<Json> move(String from, String to) {
        return move(memberPath(from), memberPath(to), from, null);
    }

    public static UnaryOperator<Json> remove(String path) {
        return at(memberPath(path), node -> MissingNode.getInstance());
    }

    public static UnaryOperator<Json> map(String path, UnaryOperator<Json> function) {
        Objects.requireNonNull(function, "function");
        return at(
                Pointers.parse(path),
                node -> JsonText.node(
                        Objects.requireNonNull(function.apply(new JsonValue(node)), "the function returned null")));
    }

    public static UnaryOperator<Json> filter(String path, Predicate<Json> keep) {
        Objects.requireNonNull(keep, "keep");
        List<String> steps = memberPath(path);
        // Without the star, a test of elements would be given the array, and could remove all of it.
        if (!steps.get(steps.size() - 1).equals(EVERY)) {
            throw new IllegalArgumentException(
                    "The path of a filter must end with a star, as in " + Text.quote(path + "/*") + ".");
        }
        return at(steps, node -> keep.test(new JsonValue(node)) ? node : MissingNode.getInstance());
    }

    private static UnaryOperator<Json> move(
            List<String> from, List<String> to, String shown, @Nullable BinaryOperator<Json> merge) {
        int shared = Math.max(from.lastIndexOf(EVERY), to.lastIndexOf(EVERY)) + 1;
        if (shared >= Math.min(from.size(), to.size())
                || !from.subList(0, shared).equals(to.subList(0, shared))
                || from.equals(to)) {
            throw new IllegalArgumentException("The member " + Text.quote(shown)
                    + " needs a new place, under the same stars, and neither path may end with one.");
        }
        List<String> source = from.subList(shared, from.size());
        List<String> target = to.subList(shared, to.size());
        return at(from.subList(0, shared), node -> {
            // Only to refuse a path that does not fit the data, as the other steps do.
            walk(node, source, same -> same);
            JsonNode value = Trees.find(node, source);
            if (value.isMissingNode()) {
                return node;
            }
            JsonNode without = new Change(Change.Op.REMOVE, source, MissingNode.getInstance()).applyTo(node);
            JsonNode there = Trees.find(without, target);
            if (!there.isMissingNode() && merge != null) {
                value = JsonText.node(merge.apply(new JsonValue(value), new JsonValue(there)));
            } else if (!there.isMissingNode()) {
                throw Misfit.at(
                        target,
                        new Misfit("there is a value already, which the one from " + Text.quote(shown)
                                + " would replace; give rename a function that merges the two"));
            }
            return new Change(Change.Op.SET, target, value).applyTo(without);
        });
    }

    private static List<String> memberPath(String path) {
        if (path.isEmpty()) {
            throw new IllegalArgumentException("The empty path is the whole profile. Give the path of a member.");
        }
        return Pointers.parse(path);
    }

    /** {@code change} removes a value by returning the missing node. */
    private static UnaryOperator<Json> at(List<String> path, UnaryOperator<JsonNode> change) {
        return json -> {
            JsonNode changed = walk(JsonText.node(json), path, change);
            Limits.checkDepth(Trees.depth(changed));
            return new JsonValue(changed);
        };
    }

    private static JsonNode walk(JsonNode node, List<String> path, UnaryOperator<JsonNode> change) {
        if (path.isEmpty()) {
            return change.apply(node);
        } else if (node.isNull()) {
            return node;
        } else if (!node.isContainerNode()) {
            throw Misfit.expected("an object or an array", node);
        }
        String step = path.get(0);
        BiFunction<String, JsonNode, JsonNode> below = (name, child) -> {
            try {
                return step.equals(EVERY) || step.equals(name)
                        ? walk(child, path.subList(1, path.size()), change)
                        : child;
            } catch (RuntimeException e) {
                throw Misfit.at(name, e);
            }
        };
        if (node.isObject()) {
            ObjectNode copy = Trees.object();
            node.properties()
                    .forEach(member -> copy.set(member.getKey(), below.apply(member.getKey(), member.getValue())));
            return copy.removeIf(JsonNode::isMissingNode);
        } else if (!node.isEmpty() && !step.equals(EVERY) && Pointers.index(step) < 0) {
            throw new Misfit(
                    "an array has no member " + Text.quote(step) + "; put a star before it to reach every element");
        }
        ArrayNode copy = Trees.array();
        for (int at = 0; at < node.size(); at++) {
            copy.add(below.apply(Integer.toString(at), node.get(at)));
        }
        return copy.removeIf(JsonNode::isMissingNode);
    }
}
