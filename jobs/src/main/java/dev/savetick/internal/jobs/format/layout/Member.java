package dev.savetick.internal.jobs.format.layout;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.util.List;

/**
 * One stored member of a class.
 *
 * @param aliases other names under which it may be stored
 * @param getter gives what is to be stored
 * @param held gives what the field holds, even if the getter gives a copy or a view
 * @param hasDefault whether the class can do without a stored value
 * @param nullable whether the game expects that it may be null
 * @param writable whether the game expects to change its collections in place
 */
public record Member(
        String name,
        List<String> aliases,
        Field field,
        MethodHandle getter,
        MethodHandle held,
        boolean hasDefault,
        boolean writable,
        boolean nullable) {

    static Member of(
            Naming naming, Field field, MethodHandle getter, boolean hasDefault, boolean writable, boolean nullable)
            throws IllegalAccessException {
        MethodHandle plain = getter.asType(MethodType.genericMethodType(1));
        MethodHandle held = field.trySetAccessible()
                ? MethodHandles.lookup().unreflectGetter(field).asType(plain.type())
                : plain;
        return new Member(naming.name(), naming.aliases(), field, plain, held, hasDefault, writable, nullable);
    }
}
