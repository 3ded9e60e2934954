package dev.savetick.internal.jobs.format.layout;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Mends the fields of a copy that are not stored and lead to other objects of the profile, such as a pointer to the owner or an
 * index. Left as they are, a change made through them would reach the original. Used for one copy.
 */
public final class Links {
    private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();
    private final List<Made> made = new ArrayList<>();

    private record Made(Object copy, List<Field> links, int depth) {}

    /** Whether a field of that type may lead to an object of the game. */
    static boolean mayLink(Type type) {
        if (type instanceof ParameterizedType generic) {
            return mayLink(generic.getRawType())
                    || Stream.of(generic.getActualTypeArguments()).anyMatch(Links::mayLink);
        }
        return !(type instanceof Class<?> plain)
                || (plain.isArray()
                        ? mayLink(plain.getComponentType())
                        : !plain.isEnum()
                                && (!ClassLayout.isOfTheJdk(plain)
                                        || plain == Object.class
                                        || plain.isAnnotationPresent(FunctionalInterface.class)));
    }

    /** Each object comes after those that it holds. */
    public void add(Object original, Object copy, Layout layout, int depth) {
        copies.put(original, copy);
        made.add(new Made(copy, layout.links(), depth));
    }

    /** With {@code rebuilt}, the engine has just made the objects, so an owner is missing or is the one from before an edit. */
    public void mend(boolean rebuilt) {
        Deque<Made> enclosing = new ArrayDeque<>();
        for (int at = made.size() - 1; at >= 0; at--) {
            Made next = made.get(at);
            while (!enclosing.isEmpty() && enclosing.element().depth >= next.depth) {
                enclosing.pop();
            }
            try {
                for (Field link : next.links) {
                    link.set(next.copy, target(link, link.get(next.copy), enclosing, rebuilt));
                }
            } catch (IllegalAccessException e) {
                throw new IllegalStateException(e);
            }
            enclosing.push(next);
        }
    }

    private @Nullable Object target(Field link, @Nullable Object old, Deque<Made> enclosing, boolean rebuilt) {
        Object mapped = mapped(old);
        if (mapped != old && link.getType().isInstance(mapped)) {
            return mapped;
        }
        Object owner = enclosing.stream()
                .map(Made::copy)
                .filter(it -> old == null
                        ? rebuilt && link.getType().isInstance(it) && isAlwaysSet(link)
                        : it.getClass() == old.getClass() && (rebuilt || isAlwaysSet(link)))
                .findFirst()
                .orElse(null);
        if (owner == null && old != null && leadsBack(old)) {
            throw new IllegalArgumentException(
                    "The field " + link.getDeclaringClass().getSimpleName() + "." + link.getName()
                            + " is not stored and holds on to the profile, so changes through it would be lost. Make it in a method each time.");
        }
        return owner != null ? owner : old;
    }

    private boolean leadsBack(Object helper) {
        for (Field field : ClassLayout.fieldsOf(helper.getClass())) {
            try {
                if (!field.getType().isPrimitive()
                        && field.trySetAccessible()
                        && copies.containsKey(field.get(helper))) {
                    return true;
                }
            } catch (IllegalAccessException e) {
                throw new IllegalStateException(e);
            }
        }
        return false;
    }

    private @Nullable Object mapped(@Nullable Object old) {
        if (old instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> fresh =
                    Objects.requireNonNullElseGet(CollectionKinds.emptyMapLike(map), LinkedHashMap::new);
            map.forEach((key, value) -> fresh.put(copies.getOrDefault(key, key), mapped(value)));
            return fresh;
        } else if (old instanceof Collection<?> all) {
            Collection<@Nullable Object> fresh = Objects.requireNonNullElseGet(
                    CollectionKinds.emptyLike(all),
                    () -> all instanceof Set ? new LinkedHashSet<>() : new ArrayList<>());
            all.forEach(each -> fresh.add(mapped(each)));
            return fresh;
        } else if (old instanceof Object[] array) {
            @Nullable Object[] fresh = array.clone();
            Arrays.setAll(fresh, at -> mapped(array[at]));
            return fresh;
        }
        return copies.getOrDefault(old, old);
    }

    private static boolean isAlwaysSet(Field link) {
        return Modifier.isFinal(link.getModifiers())
                || Stream.of(link.getDeclaringClass().getDeclaredConstructors())
                        .anyMatch(it -> List.of(it.getParameterTypes()).contains(link.getType()));
    }
}
