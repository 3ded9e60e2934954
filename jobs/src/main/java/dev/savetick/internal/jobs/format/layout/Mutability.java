package dev.savetick.internal.jobs.format.layout;

import dev.savetick.data.Bytes;
import dev.savetick.data.Json;
import io.vavr.collection.Traversable;
import java.io.File;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Whether an object of a class that Savetick does not take apart might be changed in place. In doubt, it might. */
public final class Mutability {
    private static final int MAX_DEPTH = 6;
    private static final List<Class<?>> IMMUTABLE_IN_THE_JDK = List.of(
            Boolean.class,
            Character.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class,
            Class.class,
            BigInteger.class,
            BigDecimal.class,
            UUID.class,
            Locale.class,
            Currency.class,
            Pattern.class,
            Charset.class,
            URI.class,
            URL.class,
            InetAddress.class,
            InetSocketAddress.class,
            Path.class,
            File.class,
            OptionalInt.class,
            OptionalLong.class,
            OptionalDouble.class);

    private static final ClassValue<List<Field>> STATE = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            List<Field> fields = ClassLayout.fieldsOf(type).stream()
                    .filter(it -> !Modifier.isTransient(it.getModifiers()) && !isCachedHash(it))
                    .toList();
            fields.forEach(Field::trySetAccessible);
            return fields;
        }
    };

    private Mutability() {}

    /** Whether no instance can be, so that none needs a look. */
    public static boolean isRuledOut(Class<?> type) {
        return isRuledOut(type, 0);
    }

    public static boolean mayChange(Object value) {
        return mayChange(value, 0, 0);
    }

    /** Whether whoever holds this collection or map of the JDK can change it. */
    public static boolean isWritable(@Nullable Object value) {
        String name = value == null ? "" : value.getClass().getName();
        return (value instanceof Collection || value instanceof Map)
                && !name.contains("Immutable")
                && !name.startsWith("java.util.Collections$Unmodifiable")
                && !name.startsWith("java.util.Collections$Empty")
                && !name.startsWith("java.util.Collections$Singleton");
    }

    private static boolean isRuledOut(Class<?> type, int depth) {
        if (type.isPrimitive() || isKnownImmutable(type)) {
            return true;
        } else if (type.isArray()
                || !Modifier.isFinal(type.getModifiers())
                || depth == MAX_DEPTH
                || isMutableInTheJdk(type)) {
            return false;
        }
        return STATE.get(type).stream()
                .allMatch(it -> Modifier.isFinal(it.getModifiers()) && isRuledOut(it.getType(), depth + 1));
    }

    /** Records are values by convention, so what lies under two of them counts only if it is a collection or an array. */
    private static boolean mayChange(@Nullable Object value, int depth, int records) {
        if (value == null || isKnownImmutable(value.getClass())) {
            return false;
        }
        Class<?> type = value.getClass();
        if (type.isArray() || depth == MAX_DEPTH) {
            return type.isArray() || records == 0;
        } else if (value instanceof Traversable<?> vavr) {
            return vavr.exists(it -> mayChange(it, depth + 1, records));
        } else if (ClassLayout.isOfTheJdk(type)) {
            Collection<?> contents = value instanceof Map<?, ?> map
                    ? map.values()
                    : value instanceof Collection<?> all
                            ? all
                            : value instanceof Optional<?> one ? one.stream().toList() : null;
            return contents == null
                    ? isMutableInTheJdk(type)
                    : isWritable(value) || contents.stream().anyMatch(it -> mayChange(it, depth + 1, records));
        } else if (records >= 2 && !type.isRecord()) {
            return false;
        }
        return isWritable(value)
                || STATE.get(type).stream()
                        .anyMatch(it -> !Modifier.isFinal(it.getModifiers())
                                || mayChange(held(it, value), depth + 1, records + (type.isRecord() ? 1 : 0)));
    }

    private static boolean isCachedHash(Field field) {
        return field.getType().isPrimitive()
                && Modifier.isPrivate(field.getModifiers())
                && field.getName().matches("(?i)(cached)?_?hash(code)?");
    }

    private static boolean isKnownImmutable(Class<?> type) {
        return Enum.class.isAssignableFrom(type)
                || Json.class.isAssignableFrom(type)
                || type == Bytes.class
                || type == String.class;
    }

    private static boolean isMutableInTheJdk(Class<?> type) {
        return ClassLayout.isOfTheJdk(type)
                && !type.getPackageName().startsWith("java.time")
                && !type.getName().equals("java.awt.Color")
                && IMMUTABLE_IN_THE_JDK.stream().noneMatch(it -> it.isAssignableFrom(type));
    }

    private static @Nullable Object held(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException closedModule) {
            return null;
        }
    }
}
