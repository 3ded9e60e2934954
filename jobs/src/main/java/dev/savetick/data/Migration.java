package dev.savetick.data;

import dev.savetick.internal.jobs.format.codec.Rewrites;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * The usual steps of a migration. Each takes a JSON Pointer, in which {@code *} stands for every element of an array or every
 * member of an object. A step passes over data that lacks its path. Any other failure names the path. Immutable and thread-safe.
 */
public final class Migration implements UnaryOperator<Json> {
    private final UnaryOperator<Json> change;

    private Migration(UnaryOperator<Json> change) {
        this.change = change;
    }

    /** Gives a member another name. It fails if the object already has a member of that name. */
    public static Migration rename(String path, String newName) {
        return new Migration(Rewrites.rename(path, newName, null));
    }

    /** As {@link #rename(String, String)}, but an object that has both gets {@code merge} of the old member and the new one. */
    public static Migration rename(String path, String newName, BinaryOperator<Json> merge) {
        return new Migration(Rewrites.rename(path, newName, Objects.requireNonNull(merge, "merge")));
    }

    /** Moves a member, and makes the objects above its new place. Both paths must be alike up to their last {@code *}. */
    public static Migration move(String from, String to) {
        return new Migration(Rewrites.move(from, to));
    }

    public static Migration remove(String path) {
        return new Migration(Rewrites.remove(path));
    }

    /** Replaces each value at the path. */
    public static Migration map(String path, UnaryOperator<Json> function) {
        return new Migration(Rewrites.map(path, function));
    }

    /** Removes each value at the path that fails the test, as in {@code filter("/items/*", ...)}. */
    public static Migration filter(String path, Predicate<Json> keep) {
        return new Migration(Rewrites.filter(path, keep));
    }

    /** Both steps as one migration. */
    public Migration then(UnaryOperator<Json> next) {
        Objects.requireNonNull(next, "next");
        return new Migration(json -> next.apply(change.apply(json)));
    }

    @Override
    public Json apply(Json json) {
        return change.apply(json);
    }
}
