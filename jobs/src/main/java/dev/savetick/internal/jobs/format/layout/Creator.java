package dev.savetick.internal.jobs.format.layout;

import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The constructor by which a class is loaded. The fields that it does not take are assigned afterwards. */
interface Creator {
    /** The fields that it takes. */
    List<Field> fields();

    /** {@code arguments} lacks those that are left to their default. */
    Object create(Map<Field, @Nullable Object> arguments) throws Throwable;

    /** Those of the field's parameter. */
    default List<Annotation> annotationsOf(Field field) {
        return List.of();
    }

    boolean hasDefault(Field field);

    default boolean isNullable(Field field) {
        return true;
    }

    /** Whether it may refuse what it is given. */
    default boolean hasChecks() {
        return !fields().isEmpty();
    }

    default boolean isWritable(Field field) {
        return true;
    }

    /** Throws if the field's type has no room for a null in the value. */
    default void checkNulls(Field field, @Nullable Object value) {}
}
