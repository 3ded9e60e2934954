package dev.savetick.internal.jobs.format.layout;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A class of Java or Kotlin, stored by its fields. A getter may compute, and a field may have none, so only the fields are sure to
 * be all of its state. A copy runs none of the class's code.
 */
public final class ClassLayout implements Layout {
    private static final MethodType ASSIGNS = MethodType.methodType(void.class, Object.class, Object.class);

    private final Creator creator;
    private final Constructor<?> allocator;
    private final List<Member> members = new ArrayList<>();
    private final List<Field> unstored = new ArrayList<>();
    private final List<MethodHandle> setters = new ArrayList<>();
    private final Set<String> ignored = new HashSet<>();
    private final List<Field> links;
    private final boolean hasLazy;
    private final boolean hasChecks;

    /** Takes the copy and the original. One handle for all fields is compiled as one method. */
    private final MethodHandle copyFields;

    private ClassLayout(Class<?> type, Creator creator) throws ReflectiveOperationException {
        this.creator = creator;
        allocator = allocator(type);
        MethodHandle copying = MethodHandles.empty(ASSIGNS);
        for (Field field : fieldsOf(type)) {
            field.setAccessible(true);
            MethodHandle getter = MethodHandles.lookup().unreflectGetter(field);
            MethodHandle setter = MethodHandles.lookup().unreflectSetter(field);
            copying = MethodHandles.foldArguments(
                    copying, MethodHandles.filterArguments(setter, 1, getter).asType(ASSIGNS));
            Naming naming = Naming.of(field, creator.annotationsOf(field));
            if (naming.ignored()) {
                naming.all().forEach(ignored::add);
            }
            if (naming.ignored()
                    || Modifier.isTransient(field.getModifiers())
                    || field.isSynthetic()
                    || isDelegate(field)) {
                unstored.add(field);
            } else {
                members.add(Member.of(
                        naming,
                        field,
                        getter,
                        creator.hasDefault(field),
                        creator.isWritable(field),
                        creator.isNullable(field)));
                setters.add(setter.asType(ASSIGNS));
            }
        }
        copyFields = copying;
        hasLazy = unstored.stream().anyMatch(ClassLayout::isDelegate);
        links = unstored.stream()
                .filter(it -> !isDelegate(it) && !it.isSynthetic() && Links.mayLink(it.getGenericType()))
                .toList();
        hasChecks = creator.hasChecks()
                && members.stream()
                        .anyMatch(it -> !Modifier.isFinal(it.field().getModifiers())
                                || (it.writable() && !it.field().getType().isPrimitive()));
    }

    /** Null if only Jackson can call its constructor. */
    public static @Nullable ClassLayout ofJava(Class<?> type) throws ReflectiveOperationException {
        Creator creator = JavaCreator.of(type);
        return creator == null ? null : new ClassLayout(type, creator);
    }

    static ClassLayout of(Class<?> type, Creator creator) throws ReflectiveOperationException {
        return new ClassLayout(type, creator);
    }

    /** Not static, and those of superclasses first. */
    public static List<Field> fieldsOf(@Nullable Class<?> type) {
        if (type == null || isOfTheJdk(type)) {
            return List.of();
        }
        return Stream.concat(
                        fieldsOf(type.getSuperclass()).stream(),
                        Stream.of(type.getDeclaredFields()).filter(it -> !Modifier.isStatic(it.getModifiers())))
                .toList();
    }

    public static boolean isOfTheJdk(Class<?> type) {
        return !type.isArray()
                && (type.getClassLoader() == null
                        || type.getClassLoader().equals(ClassLoader.getPlatformClassLoader()));
    }

    @Override
    public List<Member> members() {
        return members;
    }

    @Override
    public Set<String> ignored() {
        return ignored;
    }

    @Override
    public Object build(@Nullable Object[] values, @Nullable Object like) throws Throwable {
        Map<Field, @Nullable Object> given = new HashMap<>();
        for (int at = 0; at < values.length; at++) {
            if (values[at] != Absent.VALUE) {
                creator.checkNulls(members.get(at).field(), values[at]);
                given.put(members.get(at).field(), values[at]);
            }
        }
        for (Field field : like == null ? List.<Field>of() : unstored) {
            // Kotlin's lazy values belong to the instance that they were made for.
            if (!isDelegate(field)) {
                given.put(field, field.get(like));
            }
        }
        Object built;
        try {
            built = creator.create(given);
        } catch (InvocationTargetException thrown) {
            throw Objects.requireNonNullElse(thrown.getCause(), thrown);
        }
        for (Map.Entry<Field, @Nullable Object> field : given.entrySet()) {
            if (!creator.fields().contains(field.getKey())) {
                field.getKey()
                        .set(
                                built,
                                like != null
                                        ? field.getValue()
                                        : CollectionKinds.asKindOf(
                                                field.getKey().get(built), field.getValue()));
            }
        }
        return built;
    }

    @Override
    public Object copy(Object like, @Nullable Object[] values) throws Throwable {
        if (hasLazy) {
            @Nullable Object[] all = values.clone();
            for (int at = 0; at < all.length; at++) {
                all[at] = all[at] != Absent.VALUE
                        ? all[at]
                        : members.get(at).field().get(like);
            }
            return build(all, like);
        }
        Object copy = allocator.newInstance();
        copyFields.invokeExact(copy, like);
        for (int at = 0; at < values.length; at++) {
            if (values[at] != Absent.VALUE) {
                setters.get(at).invokeExact(copy, values[at]);
            }
        }
        return copy;
    }

    @Override
    public boolean copiesByFields() {
        return !hasLazy;
    }

    @Override
    public boolean isMutable() {
        return members.stream().map(Member::field).anyMatch(it -> !Modifier.isFinal(it.getModifiers()));
    }

    @Override
    public List<Field> links() {
        return links;
    }

    @Override
    public boolean hasChecks() {
        return hasChecks;
    }

    private static boolean isDelegate(Field field) {
        return field.getName().endsWith("$delegate");
    }

    /** Makes an instance without running a constructor, by the way that the JDK keeps open for serialisation libraries. */
    static Constructor<?> allocator(Class<?> type) throws ReflectiveOperationException {
        Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
        return (Constructor<?>) factory.getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                .invoke(factory.getMethod("getReflectionFactory").invoke(null), type, Object.class.getConstructor());
    }

    static MethodHandle spreading(Constructor<?> constructor) throws IllegalAccessException {
        return MethodHandles.lookup()
                .unreflectConstructor(constructor)
                .asFixedArity()
                .asSpreader(Object[].class, constructor.getParameterCount())
                .asType(MethodType.methodType(Object.class, Object[].class));
    }

    /** The value of a parameter that nothing supplies. */
    static @Nullable Object blank(Class<?> type) {
        if (type.isPrimitive()) {
            return Array.get(Array.newInstance(type, 1), 0);
        }
        return Stream.<Object>of(Optional.empty(), new ArrayList<>(), new LinkedHashSet<>(), new LinkedHashMap<>())
                .filter(empty -> type != Object.class && type.isInstance(empty))
                .findFirst()
                .orElse(null);
    }
}
