package dev.savetick.internal.jobs.format.codec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A map's keys and values, in the order in which it gives them. */
@SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares the arrays.
record MapEntries(Object[] keys, @Nullable Object[] values) {
    /** A position is -1 on the side that lacks the key. */
    private record Changed(String name, int before, int now) {}

    static MapEntries of(Object map) {
        MapEntries entries = new MapEntries(new Object[Containers.size(map)], new Object[Containers.size(map)]);
        int[] at = {0};
        MapShape.forEach(map, (key, value) -> {
            entries.keys[at[0]] = key;
            entries.values[at[0]++] = value;
        });
        return entries;
    }

    /** Whether equal keys, and only those, have equal names. */
    boolean haveExactKeys() {
        for (Object key : keys) {
            if (!ScalarShape.isExact(key)) {
                return false;
            }
        }
        return true;
    }

    /** For maps that are written in the order of their names. Only the changes are sorted, and their places are counted. */
    void compareByName(Difference out, ScalarShape<?> names, Shape shape, MapEntries now) {
        List<Changed> changes = changesTo(now, names);
        String[] changedNames = changes.stream().map(Changed::name).toArray(String[]::new);
        int[] keptBefore = new int[changes.size() + 1];
        for (int at = 0; at < keys.length && !changes.isEmpty(); at++) {
            int found = Arrays.binarySearch(changedNames, names.toName(keys[at]));
            if (found < 0) {
                keptBefore[-found - 1]++;
            }
        }
        out.enter(keys.length, now.keys.length, () -> {
            for (int at = 0; at < changes.size(); at++) {
                Changed change = changes.get(at);
                out.keep(keptBefore[at]);
                if (change.before < 0) {
                    out.insert(change.name, shape, now.values[change.now]);
                } else if (change.now < 0) {
                    out.drop(change.name, shape, values[change.before]);
                } else {
                    shape.compare(out, values[change.before], now.values[change.now]);
                }
            }
        });
    }

    private List<Changed> changesTo(MapEntries now, ScalarShape<?> names) {
        List<Changed> changes = new ArrayList<>();
        // Two maps with mostly the same keys mostly give them in the same order, so few have to be looked up.
        Map<Object, Integer> elsewhere = new HashMap<>();
        for (int at = 0; at < keys.length; at++) {
            if (!sharesKey(now, at)) {
                elsewhere.put(keys[at], at);
            }
        }
        for (int at = 0; at < now.keys.length; at++) {
            Integer before = sharesKey(now, at) ? Integer.valueOf(at) : elsewhere.remove(now.keys[at]);
            if (before == null || !ScalarShape.isSameText(values[before], now.values[at])) {
                changes.add(new Changed(names.toName(names.checked(now.keys[at])), before == null ? -1 : before, at));
            }
        }
        elsewhere.forEach((key, before) -> changes.add(new Changed(names.toName(key), before, -1)));
        changes.sort(Comparator.comparing(Changed::name));
        return changes;
    }

    private boolean sharesKey(MapEntries now, int at) {
        return at < keys.length && at < now.keys.length && keys[at].equals(now.keys[at]);
    }
}
