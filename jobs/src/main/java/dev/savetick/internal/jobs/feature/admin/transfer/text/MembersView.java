package dev.savetick.internal.jobs.feature.admin.transfer.text;

import com.fasterxml.jackson.core.JsonPointer;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.codec.JsonText;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An object's members, without the copy that {@link Json#members} makes. A profile may have millions. */
final class MembersView extends AbstractMap<String, Json> {
    private final Json object;

    MembersView(Json object) {
        this.object = object;
    }

    Json object() {
        return object;
    }

    @Override
    public boolean containsKey(Object name) {
        return name instanceof String text && JsonText.node(object).has(text);
    }

    @Override
    public @Nullable Json get(Object name) {
        return containsKey(name) ? valueOf(name.toString()) : null;
    }

    @Override
    public Set<Entry<String, Json>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public int size() {
                return JsonText.node(object).size();
            }

            @Override
            public Iterator<Entry<String, Json>> iterator() {
                return JsonText.node(object)
                        .propertyStream()
                        .map(it -> Map.entry(it.getKey(), valueOf(it.getKey())))
                        .iterator();
            }
        };
    }

    private Json valueOf(String name) {
        return object.get(JsonPointer.empty().appendProperty(name).toString()).orElseThrow();
    }
}
