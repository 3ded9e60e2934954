package dev.savetick.internal.cli.console.data;

import dev.savetick.data.Json;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a person would say has changed between two values. {@link dev.savetick.history.History#compare} goes by position, so a sword that
 * leaves a bag while a later stack grows is a shifted tail there. Here the elements of a list are paired by what they are.
 *
 * @param shown the first few
 */
public record Changes(List<Change> shown, int total) {
    public static final Changes NONE = new Changes(List.of(), 0);

    /** Only those whose path or values hold the {@code mentioned} text, if it is not empty. */
    public static Changes between(Json before, Json after, String mentioned, int skip, int most) {
        Walk walk = new Walk(plain(mentioned.strip()), skip, most);
        walk.compare("", "", "", before, after);
        return new Changes(List.copyOf(walk.shown), walk.total);
    }

    /** Between two values that both stood at that pointer. */
    static Changes at(String pointer, Json before, Json after, int most) {
        Walk walk = new Walk("", 0, most);
        walk.compare(pointer, pointer, "", before, after);
        return new Changes(List.copyOf(walk.shown), walk.total);
    }

    public int hidden() {
        return total - shown.size();
    }

    /** So that "dragon sword" finds DRAGON_SWORD. */
    private static String plain(String text) {
        return text.toLowerCase(Locale.ROOT).replace('_', ' ').replace('-', ' ');
    }

    private static final class Walk {
        private final List<Change> shown = new ArrayList<>();
        private final String mentioned;
        private final int skip;
        private final int most;
        private int total;

        Walk(String mentioned, int skip, int most) {
            this.mentioned = mentioned;
            this.skip = skip;
            this.most = most;
        }

        void compare(String source, String target, String item, @Nullable Json before, @Nullable Json after) {
            if (Objects.equals(before, after)) {
                return;
            }
            if (before == null || after == null) {
                add(before == null ? Change.Kind.ADDED : Change.Kind.REMOVED, source, target, item, before, after);
            } else if (before.isObject() && after.isObject()) {
                Map<String, Json> earlier = before.members();
                Map<String, Json> later = after.members();
                Set<String> names = new LinkedHashSet<>(earlier.keySet());
                names.addAll(later.keySet());
                names.forEach(name -> compare(
                        Pointers.child(source, name),
                        Pointers.child(target, name),
                        item,
                        earlier.get(name),
                        later.get(name)));
            } else if (before.isArray() && after.isArray()) {
                compareLists(source, target, item, before.elements(), after.elements());
            } else {
                add(after.isNull() ? Change.Kind.EMPTIED : Change.Kind.CHANGED, source, target, item, before, after);
            }
        }

        private void compareLists(String source, String target, String item, List<Json> before, List<Json> after) {
            Pairing pairing = new Pairing(before, after);
            for (int at = 0; at < before.size(); at++) {
                Json element = before.get(at);
                int partner = pairing.partnerOf(at);
                if (partner < 0) {
                    compare(source + "/" + at, target + "/-", item, element, null);
                } else if (!pairing.isUnchanged(at)) {
                    Json later = after.get(partner);
                    compare(
                            source + "/" + at,
                            target + "/" + partner,
                            Pairing.nameOf(later).orElse(item),
                            element,
                            later);
                }
            }
            pairing.added().forEach(at -> compare(source + "/-", target + "/" + at, item, null, after.get(at)));
            if (pairing.isReordered()) {
                add(Change.Kind.REORDERED, source, target, item, null, null);
            }
        }

        private void add(
                Change.Kind kind,
                String source,
                String target,
                String item,
                @Nullable Json before,
                @Nullable Json after) {
            if (!mentioned.isEmpty() && !(mentions(source) || mentions(item) || mentions(before) || mentions(after))) {
                return;
            }
            if (total++ >= skip && shown.size() < most) {
                shown.add(new Change(
                        kind,
                        source,
                        target,
                        Brief.cut(item, 60),
                        before == null ? "" : Brief.of(before),
                        after == null ? "" : Brief.of(after),
                        Brief.difference(before, after)));
            }
        }

        private boolean mentions(@Nullable Json value) {
            if (value == null) {
                return false;
            } else if (value.isObject()) {
                return value.members().entrySet().stream()
                        .anyMatch(it -> mentions(it.getKey()) || mentions(it.getValue()));
            }
            return value.isArray()
                    ? value.elements().stream().anyMatch(this::mentions)
                    : mentions(value.isText() ? value.asText() : value.toString());
        }

        private boolean mentions(String text) {
            return plain(text).contains(mentioned);
        }
    }
}
