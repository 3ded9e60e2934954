package dev.savetick.internal.jobs.format.codec;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The collections that a mutable class may declare. */
@SuppressWarnings("JdkObsolete") // The game chooses them.
final class MutableContainers {
    private static final Map<Class<?>, Supplier<Collection<Object>>> COLLECTIONS = Map.ofEntries(
            Map.entry(List.class, ArrayList::new),
            Map.entry(Collection.class, ArrayList::new),
            Map.entry(ArrayList.class, ArrayList::new),
            Map.entry(LinkedList.class, LinkedList::new),
            Map.entry(Queue.class, LinkedList::new),
            Map.entry(Deque.class, LinkedList::new),
            Map.entry(ArrayDeque.class, ArrayDeque::new),
            Map.entry(CopyOnWriteArrayList.class, CopyOnWriteArrayList::new),
            Map.entry(Set.class, LinkedHashSet::new),
            Map.entry(HashSet.class, HashSet::new),
            Map.entry(LinkedHashSet.class, LinkedHashSet::new),
            Map.entry(SortedSet.class, TreeSet::new),
            Map.entry(NavigableSet.class, TreeSet::new),
            Map.entry(TreeSet.class, TreeSet::new));

    private static final Map<Class<?>, Supplier<Map<Object, Object>>> MAPS = Map.of(
            Map.class,
            LinkedHashMap::new,
            HashMap.class,
            HashMap::new,
            LinkedHashMap.class,
            LinkedHashMap::new,
            SortedMap.class,
            TreeMap::new,
            NavigableMap.class,
            TreeMap::new,
            TreeMap.class,
            TreeMap::new,
            ConcurrentMap.class,
            ConcurrentHashMap::new,
            ConcurrentHashMap.class,
            ConcurrentHashMap::new);

    private MutableContainers() {}

    static @Nullable Function<List<Object>, Object> collection(FullType type) {
        Supplier<Collection<Object>> empty =
                type.raw() == EnumSet.class ? () -> enumSet(type.argument(0).raw()) : COLLECTIONS.get(type.raw());
        return empty == null
                ? null
                : elements -> {
                    Collection<Object> made = empty.get();
                    made.addAll(elements);
                    return made;
                };
    }

    static @Nullable Function<Map<Object, Object>, Object> map(FullType type) {
        Supplier<Map<Object, Object>> empty =
                type.raw() == EnumMap.class ? () -> enumMap(type.argument(0).raw()) : MAPS.get(type.raw());
        return empty == null
                ? null
                : entries -> {
                    Map<Object, Object> made = empty.get();
                    made.putAll(entries);
                    return made;
                };
    }

    @SuppressWarnings("unchecked") // The class is an enum, and only its constants are added.
    private static <E extends Enum<E>> Collection<Object> enumSet(Class<?> constants) {
        return (Collection<Object>) (Collection<?>) EnumSet.noneOf((Class<E>) constants);
    }

    @SuppressWarnings("unchecked") // As above.
    private static <E extends Enum<E>> Map<Object, Object> enumMap(Class<?> constants) {
        return (Map<Object, Object>) (Map<?, ?>) new EnumMap<E, Object>((Class<E>) constants);
    }
}
