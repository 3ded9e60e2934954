package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.SerializedString;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes a record apart and builds it, public or not. */
final class RecordAccess {
    private final String typeName;
    private final MethodHandle constructor;
    private final List<Field> fields = new ArrayList<>();

    RecordAccess(Class<?> type, Function<RecordComponent, Shape> shapes) throws ReflectiveOperationException {
        RecordComponent[] components = type.getRecordComponents();
        Constructor<?> canonical = type.getDeclaredConstructor(
                Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
        canonical.trySetAccessible();
        typeName = type.getSimpleName();
        constructor = MethodHandles.lookup()
                .unreflectConstructor(canonical)
                .asFixedArity()
                .asSpreader(Object[].class, components.length)
                .asType(MethodType.methodType(Object.class, Object[].class));
        for (RecordComponent component : components) {
            Method accessor = component.getAccessor();
            accessor.trySetAccessible();
            MethodHandle getter = MethodHandles.lookup().unreflect(accessor).asType(MethodType.genericMethodType(1));
            String name = component.getName();
            fields.add(new Field(name, new SerializedString(name), getter, shapes.apply(component)));
        }
    }

    List<Field> fields() {
        return fields;
    }

    int indexOf(String name) {
        for (int i = 0; i < fields.size(); i++) {
            if (fields.get(i).name().equals(name)) {
                return i;
            }
        }
        return -1;
    }

    Object build(@Nullable Object[] values) {
        try {
            return (Object) constructor.invokeExact(values);
        } catch (Throwable thrown) {
            throw Misfit.thrownBy("the constructor of " + typeName, thrown);
        }
    }

    record Field(String name, SerializableString quotedName, MethodHandle getter, Shape shape) {
        @Nullable
        Object of(Object owner) {
            try {
                return (Object) getter.invokeExact(owner);
            } catch (Throwable thrown) {
                throw Misfit.thrownBy("the accessor " + name + "()", thrown);
            }
        }
    }
}
