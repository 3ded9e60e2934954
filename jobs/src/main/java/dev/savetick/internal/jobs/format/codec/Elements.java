package dev.savetick.internal.jobs.format.codec;

import io.vavr.collection.Traversable;
import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Pairs the elements of a collection with those of an earlier one by identity, at one comparison each for a usual change. */
final class Elements {
    private Elements() {}

    interface Visitor {
        /** {@code earlier} stood in about that place, and may share parts with the element. */
        void visit(int index, @Nullable Object element, @Nullable Object earlier);
    }

    static @Nullable Object[] of(@Nullable Object collection) {
        // Java tells a class far more quickly than an interface.
        if (collection instanceof AbstractCollection<?> usual) {
            return usual.toArray();
        } else if (collection instanceof Collection<?> jdk) {
            return jdk.toArray();
        }
        return collection == null ? new Object[0] : ((Traversable<?>) collection).toJavaArray();
    }

    /** Visits, in order, those that the earlier ones do not include. */
    static void forEachNew(@Nullable Object[] now, @Nullable Object[] before, Visitor visitor) {
        int start = 0;
        int end = now.length;
        int endBefore = before.length;
        while (start < end && start < endBefore && now[start] == before[start]) {
            start++;
        }
        while (start < end && start < endBefore && now[end - 1] == before[endBefore - 1]) {
            end--;
            endBefore--;
        }
        Set<@Nullable Object> moved = Set.of();
        if (end - start > 1 && endBefore > start) {
            moved = Collections.newSetFromMap(new IdentityHashMap<>());
            for (int at = start; at < endBefore; at++) {
                if (at >= end || now[at] != before[at]) {
                    moved.add(before[at]);
                }
            }
        }
        for (int at = start; at < end; at++) {
            Object earlier = at < endBefore ? before[at] : null;
            if (now[at] != earlier && now[at] != null && !moved.contains(now[at])) {
                visitor.visit(at, now[at], earlier);
            }
        }
    }
}
