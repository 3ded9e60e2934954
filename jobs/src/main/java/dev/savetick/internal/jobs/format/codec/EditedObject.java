package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.vavr.collection.TreeMap;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A large object, as another one and what has changed since. So a change costs a logarithm, and not a copy. After as many changes
 * as the other has members, the two are folded into a plain object.
 */
@SuppressWarnings({"unchecked", "serial"}) // ObjectNode narrows deepCopy, and nodes are never serialised by Java.
final class EditedObject extends ObjectNode {
    /** The place of a member that stands where the base has it. */
    private static final int IN_BASE = -1;

    /** A missing value is a removal. Members that are not in their place in the base follow it, in the order of their places. */
    private record Slot(JsonNode value, int place) {}

    private EditedObject(Members members) {
        super(JsonNodeFactory.instance, members);
    }

    /** The object with one member set, or removed if the value is the missing node. */
    static JsonNode with(JsonNode object, String name, JsonNode value) {
        Members members = object instanceof EditedObject edited
                ? (Members) edited._children
                : new Members(object, TreeMap.empty(), object.size(), 0);
        EditedObject changed = new EditedObject(members.with(name, value));
        return members.edits < members.base.size() ? changed : Trees.copyMembers(changed);
    }

    private static final class Members extends AbstractMap<String, JsonNode> {
        private final JsonNode base;
        private final TreeMap<String, Slot> changes;
        private final int size;
        private final int edits;

        Members(JsonNode base, TreeMap<String, Slot> changes, int size, int edits) {
            this.base = base;
            this.changes = changes;
            this.size = size;
            this.edits = edits;
        }

        Members with(String name, JsonNode value) {
            boolean had = containsKey(name);
            int place = had ? changes.get(name).map(Slot::place).getOrElse(IN_BASE) : edits;
            int newSize = size - (had ? 1 : 0) + (value.isMissingNode() ? 0 : 1);
            return new Members(base, changes.put(name, new Slot(value, place)), newSize, edits + 1);
        }

        @Override
        public @Nullable JsonNode get(Object name) {
            JsonNode value = changes.get((String) name).map(Slot::value).getOrElse(() -> base.path((String) name));
            return value.isMissingNode() ? null : value;
        }

        @Override
        public boolean containsKey(Object name) {
            return get(name) != null;
        }

        @Override
        public Set<Entry<String, JsonNode>> entrySet() {
            return new AbstractSet<>() {
                @Override
                public int size() {
                    return size;
                }

                @Override
                public Iterator<Entry<String, JsonNode>> iterator() {
                    return inOrder().iterator();
                }
            };
        }

        private List<Entry<String, JsonNode>> inOrder() {
            Map<String, Slot> slots = new HashMap<>();
            changes.forEach(slots::put);
            List<Entry<String, JsonNode>> members = new ArrayList<>(size);
            for (Entry<String, JsonNode> member : base.properties()) {
                Slot slot = slots.get(member.getKey());
                if (slot == null) {
                    members.add(member);
                } else if (slot.place == IN_BASE) {
                    members.add(Map.entry(member.getKey(), slot.value));
                }
            }
            slots.entrySet().stream()
                    .filter(change -> change.getValue().place != IN_BASE)
                    .sorted(Comparator.comparingInt(change -> change.getValue().place))
                    .forEach(change -> members.add(Map.entry(change.getKey(), change.getValue().value)));
            members.removeIf(member -> member.getValue().isMissingNode());
            return members;
        }
    }
}
