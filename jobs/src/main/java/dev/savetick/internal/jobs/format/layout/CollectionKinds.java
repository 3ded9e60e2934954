package dev.savetick.internal.jobs.format.layout;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedList;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes an empty collection that behaves as another does: in its order, its comparisons and its safety between threads. */
@SuppressWarnings({"unchecked", "JdkObsolete"
}) // It only gets elements of the kind that the other had, and the game chooses it.
public final class CollectionKinds {
    private static final Map<Class<?>, Supplier<Collection<@Nullable Object>>> PLAIN = Map.of(
            LinkedList.class,
            LinkedList::new,
            ArrayDeque.class,
            ArrayDeque::new,
            CopyOnWriteArrayList.class,
            CopyOnWriteArrayList::new,
            ConcurrentLinkedQueue.class,
            ConcurrentLinkedQueue::new,
            HashSet.class,
            HashSet::new);

    private CollectionKinds() {}

    /** Null for a list or a set that only keeps its order, and for a kind that is not known. */
    public static @Nullable Collection<@Nullable Object> emptyLike(@Nullable Object like) {
        if (like instanceof SortedSet<?> sorted) {
            return new TreeSet<>((Comparator<Object>) sorted.comparator());
        } else if (like instanceof PriorityQueue<?> queue) {
            return new PriorityQueue<>((Comparator<Object>) queue.comparator());
        } else if (like instanceof ConcurrentHashMap.KeySetView) {
            return ConcurrentHashMap.newKeySet();
        } else if (like instanceof EnumSet<?> constants) {
            Collection<?> empty = constants.clone();
            empty.clear();
            return (Collection<Object>) empty;
        }
        Supplier<Collection<@Nullable Object>> same = like == null ? null : PLAIN.get(like.getClass());
        return same == null ? null : same.get();
    }

    /** As {@link #emptyLike}. */
    public static @Nullable Map<Object, @Nullable Object> emptyMapLike(@Nullable Object like) {
        if (like instanceof SortedMap<?, ?> sorted) {
            Comparator<Object> order = (Comparator<Object>) sorted.comparator();
            return like instanceof ConcurrentSkipListMap ? new ConcurrentSkipListMap<>(order) : new TreeMap<>(order);
        } else if (like instanceof EnumMap<?, ?> constants) {
            Map<?, ?> empty = constants.clone();
            empty.clear();
            return (Map<Object, Object>) empty;
        }
        return like instanceof ConcurrentHashMap
                ? new ConcurrentHashMap<>()
                : like != null && like.getClass() == HashMap.class ? new HashMap<>() : null;
    }

    /** The loaded collection as the kind that a constructor chose for its field, unless that would lose an element. */
    static @Nullable Object asKindOf(@Nullable Object chosen, @Nullable Object loaded) {
        Collection<@Nullable Object> collection = emptyLike(chosen);
        Map<Object, @Nullable Object> map = emptyMapLike(chosen);
        try {
            if (collection != null && loaded instanceof Collection<?> elements && Mutability.isWritable(loaded)) {
                collection.addAll(elements);
                return collection.size() == elements.size() ? collection : loaded;
            } else if (map != null && loaded instanceof Map<?, ?> entries && Mutability.isWritable(loaded)) {
                map.putAll(entries);
                return map.size() == entries.size() ? map : loaded;
            }
        } catch (RuntimeException doesNotFit) {
            return loaded;
        }
        return loaded;
    }
}
