package dev.savetick.internal.engine.history;

import dev.savetick.data.Json;
import dev.savetick.history.Difference;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.jobs.format.patch.Item;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Compares two JSON values, member by member and element by element. */
final class Differences {
    /** Larger objects and arrays are compared as text, since two trees of them may not fit in memory. */
    private static final int MOST_PARSED_BYTES = 64 << 10;

    private final List<Difference> found = new ArrayList<>();

    private record At(String pointer, Optional<Json> before, Optional<Json> after) implements Difference {}

    private interface Comparison<E> {
        void compare(String pointer, @Nullable E before, @Nullable E after);
    }

    private Differences() {}

    static List<Difference> between(byte[] before, byte[] after) {
        Differences differences = new Differences();
        differences.compareText("", Item.whole(before), Item.whole(after));
        return List.copyOf(differences.found);
    }

    private void compareText(String pointer, @Nullable Item before, @Nullable Item after) {
        if (before == null || after == null) {
            compare(pointer, before == null ? null : parsed(before), after == null ? null : parsed(after));
        } else if (isLarge(before, after) && before.isObject() && after.isObject()) {
            compareMemberTexts(pointer, before.items(), after.items());
        } else if (isLarge(before, after) && before.isArray() && after.isArray()) {
            compareElements(pointer, before.items(), after.items(), Differences::isSame, this::compareText);
        } else if (!before.hasValueOf(after)) {
            compare(pointer, parsed(before), parsed(after));
        }
    }

    /** Members that stand alike at the start and at the end need no table of their names. */
    private void compareMemberTexts(String pointer, List<Item> before, List<Item> after) {
        int shorter = Math.min(before.size(), after.size());
        int shift = after.size() - before.size();
        int start = 0;
        while (start < shorter && before.get(start).hasNameOf(after.get(start))) {
            start++;
        }
        int end = before.size();
        while (Math.min(end, end + shift) > start && before.get(end - 1).hasNameOf(after.get(end - 1 + shift))) {
            end--;
        }
        Map<String, Item> unmatched = new LinkedHashMap<>();
        after.subList(start, end + shift).forEach(member -> unmatched.put(nameOf(member), member));
        for (int at = 0; at < before.size(); at++) {
            Item old = before.get(at);
            Item now = at < start ? after.get(at) : at >= end ? after.get(at + shift) : unmatched.remove(nameOf(old));
            if (now == null || !old.hasValueOf(now)) {
                compareText(below(pointer, nameOf(old)), old, now);
            }
        }
        unmatched.forEach((name, added) -> compareText(below(pointer, name), null, added));
    }

    private void compare(String pointer, @Nullable Json before, @Nullable Json after) {
        if (before != null && after != null && before.isObject() && after.isObject()) {
            compareMembers(pointer, before.members(), after.members());
        } else if (before != null && after != null && before.isArray() && after.isArray()) {
            compareElements(pointer, before.elements(), after.elements(), Json::equals, this::compare);
        } else if (!Objects.equals(before, after)) {
            found.add(new At(pointer, Optional.ofNullable(before), Optional.ofNullable(after)));
        }
    }

    private void compareMembers(String pointer, Map<String, Json> before, Map<String, Json> after) {
        Set<String> names = new LinkedHashSet<>(before.keySet());
        names.addAll(after.keySet());
        for (String name : names) {
            compare(below(pointer, name), before.get(name), after.get(name));
        }
    }

    /** Leaves out a common end, so that one item taken from an inventory is one difference and not a shifted tail. */
    private static <E> void compareElements(
            String pointer, List<E> before, List<E> after, BiPredicate<E, E> same, Comparison<E> each) {
        int endBefore = before.size();
        int endAfter = after.size();
        while (endBefore > 0 && endAfter > 0 && same.test(before.get(endBefore - 1), after.get(endAfter - 1))) {
            endBefore--;
            endAfter--;
        }
        for (int at = 0; at < Math.max(endBefore, endAfter); at++) {
            each.compare(
                    pointer + "/" + at, at < endBefore ? before.get(at) : null, at < endAfter ? after.get(at) : null);
        }
    }

    private static boolean isLarge(Item before, Item after) {
        return Math.max(before.size(), after.size()) > MOST_PARSED_BYTES;
    }

    private static boolean isSame(Item before, Item after) {
        return before.hasValueOf(after)
                || (!isLarge(before, after) && parsed(before).equals(parsed(after)));
    }

    private static Json parsed(Item item) {
        return JsonText.parse(item.valueText());
    }

    private static String nameOf(Item member) {
        return JsonText.parse(member.nameText()).asText();
    }

    private static String below(String pointer, String name) {
        return pointer + "/" + name.replace("~", "~0").replace("/", "~1");
    }
}
