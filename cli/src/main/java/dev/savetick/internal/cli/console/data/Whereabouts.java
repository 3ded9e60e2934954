package dev.savetick.internal.cli.console.data;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.FragmentId;
import dev.savetick.internal.jobs.format.codec.JsonText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds things in a profile that has changed since they were seen. */
public final class Whereabouts {
    private Whereabouts() {}

    /** The pointers of all that equals an item. A bare number is nobody's item. */
    public static List<String> copiesOf(Json item, Json data) {
        List<String> found = new ArrayList<>();
        if (item.isObject() || item.isText()) {
            collect(item, data, "", found);
        }
        return found;
    }

    /**
     * Where what stood at {@code source} belongs now. It follows the lists on the way through any reordering, and takes an empty slot before it
     * replaces something or makes a row of slots longer. Empty if what held it is gone.
     */
    public static Optional<String> placeFor(String source, Json then, Json now, boolean wasSlot) {
        String place = "";
        for (Pointers.Step step : Pointers.steps(source)) {
            Optional<Json> earlier = then.get(Pointers.parent(step.pointer())).filter(Json::isArray);
            List<Json> later =
                    now.get(place).filter(Json::isArray).map(Json::elements).orElse(List.of());
            if (earlier.isEmpty()) {
                place = Pointers.child(place, step.name());
                continue;
            }
            int was = Integer.parseInt(step.name());
            if (step.pointer().equals(source)) {
                int free = was < later.size() && later.get(was).isNull() ? was : later.indexOf(Json.nullValue());
                return Optional.of(place + "/"
                        + (free >= 0 ? String.valueOf(free) : wasSlot && was < later.size() ? step.name() : "-"));
            }
            int partner = new Pairing(earlier.get().elements(), later).partnerOf(was);
            if (partner < 0) {
                return Optional.empty();
            }
            place += "/" + partner;
        }
        return Optional.of(place);
    }

    /**
     * Stands for what an edit at that path would meet: the elements that its positions name, and with {@code replaces} the value that it ends. A
     * number may move, since a player's keeps doing so and is replaced on purpose.
     */
    public static List<Object> markOf(String path, Json data, boolean replaces) {
        List<Object> mark = new ArrayList<>();
        for (Pointers.Step step : Pointers.steps(path)) {
            Optional<Json> value = data.get(step.pointer());
            if (replaces && step.pointer().equals(path)) {
                mark.add(value.map(it -> it.isNumber() ? "a number" : digest(it)));
            } else if (data.get(Pointers.parent(step.pointer()))
                    .filter(Json::isArray)
                    .isPresent()) {
                mark.add(value.flatMap(Pairing::nameOf));
            }
        }
        return mark;
    }

    private static Object digest(Json value) {
        byte[] text = JsonText.utf8(value);
        return FragmentId.of(text, 0, text.length);
    }

    private static void collect(Json item, Json value, String pointer, List<String> found) {
        if (value.equals(item)) {
            found.add(pointer);
        } else if (value.isObject()) {
            value.members().forEach((name, member) -> collect(item, member, Pointers.child(pointer, name), found));
        } else if (value.isArray()) {
            int at = 0;
            for (Json element : value.elements()) {
                collect(item, element, pointer + "/" + at++, found);
            }
        }
    }
}
