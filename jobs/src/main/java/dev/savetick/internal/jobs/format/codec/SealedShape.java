package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.savetick.internal.model.Text;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A sealed type: the object of the value's class, with its simple name in one more member. */
final class SealedShape extends Shape {
    /** Not a Java identifier, so no component can have this name. */
    private static final String TAG = "@type";

    private final Map<String, RecordShape> byName = new TreeMap<>();
    private boolean flat;
    private boolean element;

    SealedShape(Class<?> type) {
        super(type);
    }

    /** Called only while the shapes are built. Returns false if another record has the name. */
    boolean permit(RecordShape variant) {
        RecordShape earlier = byName.putIfAbsent(variant.type().getSimpleName(), variant);
        return earlier == null || earlier.type() == variant.type();
    }

    @Override
    void writeValue(JsonWriter out, Object value, @Nullable Carried carried) {
        String name = value.getClass().getSimpleName();
        out.startObject();
        out.name(TAG);
        out.text(name);
        variant(name).writeMembers(out, value, carried);
        out.endObject();
    }

    @Override
    Object readValue(JsonNode node, @Nullable Object template, @Nullable Place place) {
        Trees.requireTable(node);
        JsonNode tag = node.path(TAG);
        // Only an empty table can stand for the template's kind: members of another kind could be misread.
        String name = node.isEmpty() && template != null ? template.getClass().getSimpleName() : tag.asText();
        RecordShape variant = byName.get(name);
        if (variant == null) {
            Misfit wrong = Misfit.expected("one of " + byName.keySet(), tag);
            throw Misfit.at(TAG, tag.isTextual() ? Misfit.unknownName(type(), wrong.problem()) : wrong);
        }
        return variant.readValue(withoutTag(node), variant.type().isInstance(template) ? template : null, place);
    }

    @Override
    @Nullable
    Object editValue(Object value, Change change) {
        String name = value.getClass().getSimpleName();
        Map<String, Change> changes = new LinkedHashMap<>(change.byMember());
        Change retag = changes.remove(TAG);
        if (retag != null && !(retag.replacesThis() && retag.value().asText().equals(name))) {
            return super.editValue(value, change);
        }
        return variant(name).editMembers(value, changes);
    }

    /** Called once, after the last {@link #permit}. */
    void complete() {
        flat = byName.values().stream().allMatch(RecordShape::isFlat);
        if (element) {
            useAsElement();
        }
    }

    @Override
    boolean isFlat() {
        return flat;
    }

    @Override
    Object freezeValue(Object value, @Nullable Object frozen, Copying how, int depth) {
        return Objects.requireNonNull(variant(value.getClass().getSimpleName()).freeze(value, frozen, how, depth));
    }

    @Override
    void writeNewParts(JsonWriter out, Object value, Object saved) {
        variant(value.getClass().getSimpleName()).writeNew(out, value, saved);
    }

    @Override
    void compareValues(Difference out, Object before, Object now) {
        if (before.getClass() == now.getClass()) {
            variant(now.getClass().getSimpleName()).compareMembers(out, this, 1, before, now);
        } else {
            super.compareValues(out, before, now);
        }
    }

    @Override
    boolean knowsBelow(Change change) {
        Map<String, Change> changes = new LinkedHashMap<>(change.byMember());
        Change retag = changes.remove(TAG);
        return (retag == null || byName.containsKey(retag.value().asText()))
                && byName.values().stream().anyMatch(variant -> variant.knowsMembers(changes));
    }

    @Override
    long fingerprintValue(Object value, int depth) {
        String name = value.getClass().getSimpleName();
        return Fingerprints.then(name.hashCode(), variant(name).fingerprint(value, depth));
    }

    @Override
    boolean sameValue(Object first, Object second) {
        return first.getClass() == second.getClass()
                && variant(first.getClass().getSimpleName()).same(first, second);
    }

    @Override
    void useAsElement() {
        element = true;
        byName.values().forEach(RecordShape::useAsElement);
    }

    private RecordShape variant(String name) {
        RecordShape variant = byName.get(name);
        if (variant == null) {
            throw new Misfit("expected one of " + byName.keySet() + " but found a subclass named " + Text.quote(name));
        }
        return variant;
    }

    private static JsonNode withoutTag(JsonNode node) {
        ObjectNode members = Trees.copyMembers(node);
        members.remove(TAG);
        return members;
    }
}
