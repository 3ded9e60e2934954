package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.savetick.internal.jobs.format.codec.RecordAccess.Field;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A record: an object with a member for each component. */
final class RecordShape extends Shape {
    private final @Nullable Object example;
    private final AtomicBoolean mutable;
    private @Nullable RecordAccess access;
    private boolean flat;

    /** {@code mutable} is set once a constructor is seen to make a collection that can be changed. */
    RecordShape(Class<?> type, @Nullable Object example, AtomicBoolean mutable) {
        super(type);
        this.mutable = mutable;
        this.example = example;
    }

    /** Called once, after construction, because a record may contain itself. */
    void complete(RecordAccess access) {
        this.access = access;
        flat = access.fields().stream().allMatch(field -> field.shape().isFlat());
    }

    @Override
    void writeValue(JsonWriter out, Object value, @Nullable JsonNode carried) {
        out.startObject();
        writeMembers(out, value, carried);
        out.endObject();
    }

    void writeMembers(JsonWriter out, Object value, @Nullable JsonNode carried) {
        for (Field field : access().fields()) {
            try {
                out.name(field.quotedName());
                field.shape().write(out, field.of(value), carried == null ? null : carried.get(field.name()));
            } catch (RuntimeException e) {
                throw Misfit.at(field.name(), e);
            }
        }
        if (carried != null) {
            carried.properties().stream()
                    .filter(member -> access().indexOf(member.getKey()) < 0)
                    .forEach(member -> out.member(member.getKey(), member.getValue()));
        }
    }

    @Override
    Object readValue(JsonNode node, @Nullable Object template, @Nullable ObjectNode carry) {
        Trees.requireTable(node);
        List<Field> fields = access().fields();
        Object model = template != null ? template : example;
        @Nullable Object[] values = new Object[fields.size()];
        int known = 0;
        for (int i = 0; i < values.length; i++) {
            Field field = fields.get(i);
            JsonNode member = node.get(field.name());
            known += member == null ? 0 : 1;
            try {
                values[i] = member == null ? fill(field, model) : readField(field, member, model, carry);
            } catch (RuntimeException e) {
                throw Misfit.at(field.name(), e);
            }
        }
        if (known < node.size()) {
            carryUnknown(node, carry);
        }
        return build(values);
    }

    @Override
    Object streamValue(JsonParser parser, @Nullable Object template) throws IOException {
        requireOwnForm(parser.isExpectedStartObjectToken());
        List<Field> fields = access().fields();
        Object model = template != null ? template : example;
        @Nullable Object[] values = new Object[fields.size()];
        for (int i = 0; i < values.length; i++) {
            Field field = fields.get(i);
            requireOwnForm(parser.nextFieldName(field.quotedName()));
            parser.nextToken();
            values[i] = field.shape().stream(parser, model == null ? null : field.of(model));
        }
        requireOwnForm(parser.nextToken() == JsonToken.END_OBJECT);
        return build(values);
    }

    @Override
    Object editValue(Object value, Change change) {
        return editMembers(value, change.byMember());
    }

    /** Builds the record once, so that its constructor never sees half of a merge. */
    Object editMembers(Object value, Map<String, Change> changes) {
        List<Field> fields = access().fields();
        @Nullable Object[] values = new Object[fields.size()];
        Arrays.setAll(values, i -> fields.get(i).of(value));
        changes.forEach((name, change) -> {
            try {
                int index = access().indexOf(name);
                if (index < 0) {
                    throw new Misfit(noSuchField());
                }
                Shape shape = fields.get(index).shape();
                values[index] = change.removesThis() ? removed(shape) : shape.edit(values[index], change);
            } catch (RuntimeException e) {
                throw Misfit.at(name, e);
            }
        });
        return build(values);
    }

    @Override
    boolean isFlat() {
        return flat;
    }

    @Override
    Object freezeValue(Object value, @Nullable Object frozen, Copying how, int depth) {
        List<Field> fields = access().fields();
        @Nullable Object[] values = new Object[fields.size()];
        boolean changed = how == Copying.DETACH;
        for (int i = 0; i < values.length; i++) {
            Field field = fields.get(i);
            if (!field.shape().isFlat()) {
                Object held = field.heldBy(value);
                values[i] = field.shape().freeze(held, frozen == null ? null : field.heldBy(frozen), how, depth + 1);
                changed |= values[i] != held;
            }
        }
        for (int i = 0; changed && i < values.length; i++) {
            values[i] = fields.get(i).shape().isFlat() ? fields.get(i).heldBy(value) : values[i];
        }
        return changed ? build(values) : value;
    }

    @Override
    void writeNewParts(JsonWriter out, Object value, Object saved) {
        out.startObject();
        for (Field field : access().fields()) {
            try {
                out.name(field.quotedName());
                field.shape().writeNew(out, field.of(value), field.of(saved));
            } catch (RuntimeException e) {
                throw Misfit.at(field.name(), e);
            }
        }
        out.endObject();
    }

    @Override
    boolean knowsBelow(Change change) {
        return knowsMembers(change.byMember());
    }

    boolean knowsMembers(Map<String, Change> changes) {
        return changes.entrySet().stream().allMatch(change -> {
            int index = access().indexOf(change.getKey());
            return index >= 0 && access().fields().get(index).shape().knows(change.getValue());
        });
    }

    private Object build(@Nullable Object[] values) {
        Object built = access().build(values);
        for (int i = 0; !flat && i < values.length; i++) {
            Field field = access().fields().get(i);
            if (!field.shape().isFlat()
                    && field.heldBy(built) != values[i]
                    && Containers.isWritable(field.heldBy(built))) {
                mutable.set(true);
            }
        }
        return built;
    }

    private static @Nullable Object readField(
            Field field, JsonNode member, @Nullable Object model, @Nullable ObjectNode carry) {
        ObjectNode inner = carry != null && member.isObject() ? Trees.object() : null;
        Object value = field.shape().read(member, model == null ? null : field.of(model), inner);
        if (carry != null && inner != null && !inner.isEmpty()) {
            carry.set(field.name(), inner);
        }
        return value;
    }

    private @Nullable Object fill(Field field, @Nullable Object model) {
        if (model != null) {
            // A copy through JSON is unmodifiable and has a fixed order, whatever the template was built from.
            Object value = field.of(model);
            return field.shape().read(field.shape().tree(value), value, null);
        }
        Object empty = field.shape().empty();
        if (empty == null) {
            throw new Misfit("the member is missing and the template has no value for it; give an example of "
                    + type().getSimpleName() + " to ProfileType.Builder.defaults(example)");
        }
        return empty;
    }

    private void carryUnknown(JsonNode node, @Nullable ObjectNode carry) {
        for (Map.Entry<String, JsonNode> member : node.properties()) {
            if (access().indexOf(member.getKey()) >= 0) {
                continue;
            }
            if (carry == null) {
                throw Misfit.at(
                        member.getKey(),
                        new Misfit(
                                noSuchField()
                                        + ", and its value cannot be kept here; add the field, or remove the member from the data"));
            }
            carry.set(member.getKey(), member.getValue());
        }
    }

    private Object removed(Shape field) {
        Object empty = field.empty();
        if (empty == null) {
            throw new Misfit("this field of " + type().getSimpleName() + " cannot be removed; set it instead");
        }
        return empty;
    }

    private String noSuchField() {
        return type().getSimpleName() + " has no such field";
    }

    private RecordAccess access() {
        return Objects.requireNonNull(access);
    }
}
