package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.JsonNode;
import dev.savetick.internal.jobs.format.codec.RecordAccess.Field;
import dev.savetick.internal.jobs.format.layout.Layout;
import dev.savetick.internal.model.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Matches the members of one stored object to the fields of a class. Used once. */
final class RecordReading {
    private final Class<?> type;
    private final RecordAccess access;
    private final JsonNode node;
    private final @Nullable Place place;
    private final List<String> used = new ArrayList<>();
    private final List<String> filled = new ArrayList<>(0);
    private @Nullable Carried carried;

    RecordReading(Class<?> type, RecordAccess access, JsonNode node, @Nullable Place place) {
        this.type = type;
        this.access = access;
        this.node = node;
        this.place = place;
    }

    /** {@code model} supplies what is missing. */
    @Nullable
    Object[] values(@Nullable Object model) {
        @Nullable Object[] values = new Object[access.fields().size()];
        for (int i = 0; i < values.length; i++) {
            Field field = access.fields().get(i);
            String name = storedName(field);
            try {
                values[i] = name == null ? fill(field, model) : read(field, name, model);
            } catch (RuntimeException e) {
                throw Misfit.at(name == null ? field.name() : name, e);
            }
        }
        if (used.size() < node.size()) {
            carryUnknown();
        }
        return values;
    }

    /** Null if the class knows all of it. */
    @Nullable
    Carried carried() {
        return carried;
    }

    private @Nullable String storedName(Field field) {
        if (node.has(field.name())) {
            return field.name();
        }
        return field.member().aliases().stream().filter(node::has).findFirst().orElse(null);
    }

    private @Nullable Object read(Field field, String name, @Nullable Object model) {
        used.add(name);
        Place inner = Place.member(place, name);
        int notes = inner == null ? 0 : inner.noteCount();
        Object value = null;
        try {
            value = field.shape().read(node.path(name), model == null ? null : field.of(model), inner);
        } catch (Misfit misfit) {
            // Games expect no weapon or no pet, but not a missing constant or collection.
            boolean mayBeEmpty = field.member().nullable()
                    && (field.shape() instanceof RecordShape
                            || field.shape() instanceof SealedShape
                            || field.shape() instanceof JacksonShape);
            if (inner == null || !mayBeEmpty || !inner.setAllAside(node.path(name), misfit, notes)) {
                throw misfit;
            }
        }
        if (inner != null && inner.carried != null) {
            carrying().below.put(field.name(), inner.carried);
        }
        return value;
    }

    private @Nullable Object fill(Field field, @Nullable Object model) {
        filled.add(field.name());
        if (model != null) {
            // A copy through JSON shares nothing and has a fixed order, whatever the template was built from.
            Object value = field.of(model);
            return field.shape().read(field.shape().tree(value), value, null);
        } else if (field.member().hasDefault()) {
            return Layout.Absent.VALUE;
        }
        Object empty = field.shape().empty();
        if (empty == null) {
            throw new Misfit("the member is missing and the template has no value for it; give an example of "
                    + type.getSimpleName() + " to ProfileType.Builder.defaults(example)");
        }
        return empty;
    }

    private void carryUnknown() {
        for (Map.Entry<String, JsonNode> member : node.properties()) {
            String name = member.getKey();
            if (used.contains(name) || access.layout().ignored().contains(name)) {
                continue;
            } else if (place == null || (access.layout().isSingleton() && place.isElement())) {
                throw Misfit.at(name, Misfit.unknownMember(type.getSimpleName() + " has no such field"));
            }
            carrying().members.put(name, member.getValue());
            Optional<Field> renamed = access.fields().stream()
                    .filter(it -> it.member().aliases().contains(name))
                    .findFirst();
            if (renamed.isPresent()) {
                place.note(
                        Note.Kind.RENAME,
                        "both " + Text.quote(renamed.get().name()) + " and its other name " + Text.quote(name)
                                + " are stored, and only one is loaded.");
            } else {
                place.noteRename(filled, name);
            }
        }
    }

    private Carried carrying() {
        carried = carried != null ? carried : new Carried(type);
        return carried;
    }
}
