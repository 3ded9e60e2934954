package dev.savetick.internal.jobs.format.codec;

import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A class with its type arguments. One that is not known is {@code Object}, which no shape admits. */
record FullType(Class<?> raw, List<FullType> arguments) {
    static FullType of(Class<?> raw) {
        return new FullType(raw, List.of());
    }

    FullType argument(int index) {
        return index < arguments.size() ? arguments.get(index) : of(Object.class);
    }

    /** The number of classes that it names. */
    int size() {
        return 1 + arguments.stream().mapToInt(FullType::size).sum();
    }

    /** What a type that is written inside this class stands for. */
    FullType resolve(Type written) {
        if (written instanceof ParameterizedType generic) {
            List<FullType> resolved = Arrays.stream(generic.getActualTypeArguments())
                    .map(this::resolve)
                    .toList();
            return new FullType((Class<?>) generic.getRawType(), resolved);
        } else if (written instanceof WildcardType wildcard) {
            return resolve(wildcard.getUpperBounds()[0]);
        } else if (written instanceof GenericArrayType array) {
            FullType component = resolve(array.getGenericComponentType());
            return new FullType(component.raw().arrayType(), component.arguments());
        } else if (written instanceof TypeVariable<?> variable) {
            FullType given = argument(List.of(raw.getTypeParameters()).indexOf(variable));
            return given.raw() == Object.class && variable.getBounds()[0] instanceof Class<?> bound ? of(bound) : given;
        }
        return of((Class<?>) written);
    }

    /** A direct subtype of this type, with the arguments that it passes up to it. */
    FullType subtype(Class<?> subclass) {
        List<Type> passed = Stream.concat(
                        Stream.of(subclass.getGenericInterfaces()), Stream.ofNullable(subclass.getGenericSuperclass()))
                .filter(parent -> parent instanceof ParameterizedType generic
                        && generic.getRawType().equals(raw))
                .flatMap(parent -> Arrays.stream(((ParameterizedType) parent).getActualTypeArguments()))
                .toList();
        List<FullType> own = Arrays.stream(subclass.getTypeParameters())
                .map(variable -> passed.contains(variable) ? argument(passed.indexOf(variable)) : of(Object.class))
                .toList();
        return new FullType(subclass, own);
    }

    /** The type of a field that this class declares or inherits. */
    FullType typeOf(Field field) {
        return field.getDeclaringClass() == raw
                ? resolve(field.getGenericType())
                : resolve(raw.getGenericSuperclass()).typeOf(field);
    }
}
