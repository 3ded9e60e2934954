package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.JsonNode;
import dev.savetick.internal.model.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a load stands in the stored value, and what it has found there that the type does not know. */
final class Place {
    private final Load load;
    private final @Nullable Place parent;
    private final String step;
    private final boolean isElement;

    /** Set by the shape that reads here, for the one that holds it. */
    @Nullable
    Carried carried;

    private static final class Load {
        final List<Note> notes = new ArrayList<>();
        boolean setsAside;
        boolean entersElements;
        boolean carries;
    }

    private Place(Load load, @Nullable Place parent, String step, boolean isElement) {
        this.load = load;
        this.parent = parent;
        this.step = step;
        this.isElement = isElement;
    }

    /** Without {@code entersElements}, an element with anything unknown is refused. */
    static Place top(boolean entersElements, boolean setsAside) {
        Load load = new Load();
        load.entersElements = entersElements;
        load.setsAside = setsAside;
        return new Place(load, null, "", false);
    }

    /** For reading back what was just written. */
    static Place lenient() {
        return top(true, true);
    }

    static @Nullable Place member(@Nullable Place owner, String name) {
        return owner == null ? null : new Place(owner.load, owner, Pointers.escape(name), false);
    }

    static @Nullable Place element(@Nullable Place collection) {
        return collection == null || !collection.load.entersElements
                ? null
                : new Place(collection.load, collection, "*", true);
    }

    boolean isTop() {
        return parent == null;
    }

    boolean isElement() {
        return isElement;
    }

    /** Whether anything unknown was kept. */
    boolean carries() {
        return load.carries;
    }

    void markCarrying() {
        load.carries = true;
    }

    List<Note> notes() {
        return load.notes.stream().distinct().toList();
    }

    int noteCount() {
        return load.notes.size();
    }

    boolean fellBackSince(int noteCount) {
        return load.notes.stream().skip(noteCount).anyMatch(it -> it.kind() == Note.Kind.FALLBACK);
    }

    void note(Note.Kind kind, String text) {
        load.notes.add(new Note(kind, "At " + (isTop() ? "the top level" : Text.quote(path())) + ": " + text));
    }

    /**
     * Sets an element of the collection here aside, or returns false if it may not be. A collection that is itself an element
     * has nobody to keep it. The notes after {@code noteCount} were about that element.
     */
    boolean setAside(String name, JsonNode element, RuntimeException why, int noteCount) {
        if (isElement
                || !load.entersElements
                || !(why instanceof Misfit misfit)
                || !misfit.allowsAside(load.setsAside)) {
            return false;
        }
        load.notes.subList(noteCount, load.notes.size()).clear();
        note(Note.Kind.SET_ASIDE, "an element is set aside and stays in storage, because " + misfit.problem() + ".");
        carried = carried != null ? carried : new Carried(Object.class);
        carried.aside.put(name, element);
        markCarrying();
        return true;
    }

    private String path() {
        return parent == null ? "" : parent.path() + "/" + step;
    }

    /** For an unknown member, given the members of its object that were missing. */
    void noteRename(List<String> filled, String unknown) {
        if (!filled.isEmpty()) {
            note(
                    Note.Kind.RENAME,
                    Text.quote(filled.get(0))
                            + (filled.size() > 1 ? " and " + (filled.size() - 1) + " more were" : " was")
                            + " missing and filled in, while the unknown member " + Text.quote(unknown)
                            + " is stored there. If that is a rename, add Migration.rename, with a function that merges the two for players who now have both.");
        }
    }

    /** As {@link #setAside}, for the whole value here, which then loads as empty. */
    boolean setAllAside(JsonNode value, RuntimeException why, int noteCount) {
        // What a collection in it had set aside goes with the whole.
        carried = null;
        return setAside(Carried.WHOLE, value, why, noteCount);
    }
}
