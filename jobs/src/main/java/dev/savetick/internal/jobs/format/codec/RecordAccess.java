package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.SerializedString;
import dev.savetick.internal.jobs.job.GameCode;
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
    private final String culprit;
    private final MethodHandle constructor;
    private final List<Field> fields = new ArrayList<>();

    RecordAccess(Class<?> type, Function<RecordComponent, Shape> shapes) throws ReflectiveOperationException {
        RecordComponent[] components = type.getRecordComponents();
        Constructor<?> canonical = type.getDeclaredConstructor(
                Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
        canonical.trySetAccessible();
        culprit = "the constructor of " + type.getSimpleName();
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
            java.lang.reflect.Field own = type.getDeclaredField(name);
            MethodHandle held = own.trySetAccessible()
                    ? MethodHandles.lookup().unreflectGetter(own).asType(getter.type())
                    : getter;
            fields.add(new Field(name, new SerializedString(name), getter, held, shapes.apply(component)));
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
        return GameCode.watched(culprit, () -> {
            try {
                return (Object) constructor.invokeExact(values);
            } catch (Throwable thrown) {
                throw Misfit.thrownBy(culprit, thrown);
            }
        });
    }

    record Field(String name, SerializableString quotedName, MethodHandle getter, MethodHandle held, Shape shape) {
        /** What the record holds, even if its accessor gives a copy or a view. */
        @Nullable
        Object heldBy(Object owner) {
            return read(held, owner);
        }

        @Nullable
        Object of(Object owner) {
            return read(getter, owner);
        }

        private @Nullable Object read(MethodHandle how, Object owner) {
            try {
                return (Object) how.invokeExact(owner);
            } catch (Throwable thrown) {
                throw Misfit.thrownBy("the accessor " + name + "()", thrown);
            }
        }
    }
}
