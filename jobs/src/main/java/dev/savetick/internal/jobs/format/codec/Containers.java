package dev.savetick.internal.jobs.format.codec;

import io.vavr.collection.Array;
import io.vavr.collection.IndexedSeq;
import io.vavr.collection.LinearSeq;
import io.vavr.collection.Ordered;
import io.vavr.collection.Seq;
import io.vavr.collection.Traversable;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The collection types that a profile may declare, and how each is built, unmodifiable, from a fresh JDK one. */
final class Containers {
    /** vavr's own stand-in for the natural order. */
    private static final Comparator<String> VAVR_NATURAL =
            io.vavr.collection.TreeSet.<String>empty().comparator();

    /** The classes behind {@code List.of}, {@code List.copyOf} and their like, which wrap nothing that could change. */
    private static final Set<Class<?>> IMMUTABLE = Stream.of(
                    List.of(),
                    List.of(1),
                    Set.of(),
                    Set.of(1),
                    Map.of(),
                    Map.of(1, 1),
                    List.of(1).subList(0, 1),
                    Collections.emptyList(),
                    Collections.emptySet(),
                    Collections.emptyMap(),
                    Collections.singletonList(1),
                    Collections.singleton(1),
                    Collections.singletonMap(1, 1))
            .map(Object::getClass)
            .collect(Collectors.toUnmodifiableSet());

    private Containers() {}

    static boolean isImmutable(Object container) {
        return container instanceof Traversable || IMMUTABLE.contains(container.getClass());
    }

    /** An unmodifiable collection of these elements, of the same kind and order as {@code like}. */
    @SuppressWarnings("unchecked") // A comparator only sees elements of the kind that it had.
    static Object frozen(Object like, @Nullable Object[] elements) {
        List<@Nullable Object> list = Arrays.asList(elements);
        if (like instanceof io.vavr.collection.Set<?> set) {
            return ((io.vavr.collection.Set<Object>) set).take(0).addAll(list);
        } else if (like instanceof Seq<?> sequence) {
            return ((Seq<Object>) sequence).take(0).appendAll(list);
        } else if (like instanceof SortedSet<?> sorted) {
            NavigableSet<@Nullable Object> copy = new TreeSet<>((Comparator<Object>) sorted.comparator());
            copy.addAll(list);
            return Collections.unmodifiableNavigableSet(copy);
        } else if (like instanceof Set) {
            return Collections.unmodifiableSet(hasOrder(like) ? new LinkedHashSet<>(list) : new HashSet<>(list));
        }
        return Collections.unmodifiableList(list);
    }

    /** As {@link #frozen}, for a map. */
    @SuppressWarnings("unchecked") // As above.
    static Object frozenMap(Object like, Map<Object, @Nullable Object> replaced) {
        if (like instanceof io.vavr.collection.Map<?, ?> vavr) {
            io.vavr.collection.Map<Object, @Nullable Object> copy = (io.vavr.collection.Map<Object, Object>) vavr;
            for (Map.Entry<Object, @Nullable Object> entry : replaced.entrySet()) {
                copy = copy.put(entry.getKey(), entry.getValue());
            }
            return copy;
        } else if (like instanceof SortedMap<?, ?> sorted) {
            NavigableMap<Object, @Nullable Object> copy = new TreeMap<>((SortedMap<Object, Object>) sorted);
            copy.putAll(replaced);
            return Collections.unmodifiableNavigableMap(copy);
        }
        Map<?, ?> jdk = (Map<?, ?>) like;
        Map<Object, @Nullable Object> copy = hasOrder(like) ? new LinkedHashMap<>(jdk) : new HashMap<>(jdk);
        copy.putAll(replaced);
        return Collections.unmodifiableMap(copy);
    }

    static @Nullable Function<List<Object>, Object> list(Class<?> type) {
        if (type == List.class || type == Collection.class) {
            return Collections::unmodifiableList;
        } else if (type == Vector.class || type == Seq.class || type == IndexedSeq.class) {
            return Vector::ofAll;
        } else if (type == io.vavr.collection.List.class || type == LinearSeq.class) {
            return io.vavr.collection.List::ofAll;
        } else if (type == io.vavr.collection.Queue.class) {
            return io.vavr.collection.Queue::ofAll;
        }
        return type == Array.class ? Array::ofAll : null;
    }

    static @Nullable Function<List<Object>, Object> set(Class<?> type) {
        if (type == Set.class) {
            return elements -> Collections.unmodifiableSet(new LinkedHashSet<>(elements));
        } else if (type == SortedSet.class || type == NavigableSet.class) {
            return elements -> Collections.unmodifiableNavigableSet(new TreeSet<>(elements));
        } else if (type == io.vavr.collection.Set.class || type == io.vavr.collection.LinkedHashSet.class) {
            return io.vavr.collection.LinkedHashSet::ofAll;
        } else if (type == io.vavr.collection.SortedSet.class || type == io.vavr.collection.TreeSet.class) {
            return elements -> io.vavr.collection.TreeSet.ofAll(vavrNatural(), elements);
        }
        return type == io.vavr.collection.HashSet.class ? io.vavr.collection.HashSet::ofAll : null;
    }

    static @Nullable Function<Map<Object, Object>, Object> map(Class<?> type) {
        if (type == Map.class) {
            return Collections::unmodifiableMap;
        } else if (type == SortedMap.class || type == NavigableMap.class) {
            return entries -> Collections.unmodifiableNavigableMap(new TreeMap<>(entries));
        } else if (type == io.vavr.collection.Map.class || type == io.vavr.collection.LinkedHashMap.class) {
            return io.vavr.collection.LinkedHashMap::ofAll;
        } else if (type == io.vavr.collection.SortedMap.class || type == io.vavr.collection.TreeMap.class) {
            return entries -> io.vavr.collection.TreeMap.ofAll(vavrNatural(), entries);
        }
        return type == io.vavr.collection.HashMap.class ? io.vavr.collection.HashMap::ofAll : null;
    }

    static boolean isSorted(Class<?> type) {
        return Stream.of(SortedSet.class, SortedMap.class, Ordered.class)
                .anyMatch(sorted -> sorted.isAssignableFrom(type));
    }

    /** False for those, such as {@code Set.of} and hash maps, whose order may differ from one run to the next. */
    static boolean hasOrder(Object container) {
        if (container instanceof Traversable<?> vavr) {
            return vavr.isOrdered() || vavr.isSequential();
        }
        if (container instanceof List || container instanceof EnumSet || container instanceof EnumMap) {
            return true;
        }
        Iterable<?> elements = container instanceof Map<?, ?> map ? map.keySet() : (Iterable<?>) container;
        return elements.spliterator().hasCharacteristics(Spliterator.ORDERED);
    }

    static int size(Object container) {
        if (container instanceof Traversable<?> vavr) {
            return vavr.size();
        }
        return container instanceof Map<?, ?> map ? map.size() : ((Collection<?>) container).size();
    }

    static void requireNaturalOrder(Object sorted) {
        Comparator<?> order = sorted instanceof Ordered<?> vavr
                ? vavr.comparator()
                : sorted instanceof SortedMap<?, ?> map ? map.comparator() : ((SortedSet<?>) sorted).comparator();
        if (order != null && !order.equals(VAVR_NATURAL) && !order.equals(Comparator.naturalOrder())) {
            throw new Misfit("a comparator cannot be stored; use the natural order, or declare a plain Set or Map");
        }
    }

    @SuppressWarnings("unchecked") // sorted types are admitted only with Comparable elements
    private static Comparator<Object> vavrNatural() {
        return (Comparator<Object>) (Comparator<?>) VAVR_NATURAL;
    }
}
