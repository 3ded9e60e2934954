package dev.savetick.internal.jobs.format.layout;

import dev.savetick.internal.model.Text;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import kotlin.jvm.JvmClassMappingKt;
import kotlin.reflect.KClass;
import org.jspecify.annotations.Nullable;

/** What only Kotlin's own reflection can tell about a class. It is loaded only for a game that has such classes. */
public final class KotlinClasses {
    private KotlinClasses() {}

    /** A class whose instances stand for one value, and are stored as that. */
    public record ValueClass(Field content, UnaryOperator<Object> box, UnaryOperator<Object> unbox) {}

    private record Singleton(Object instance) implements Layout {
        @Override
        public List<Member> members() {
            return List.of();
        }

        @Override
        public Set<String> ignored() {
            return Set.of();
        }

        @Override
        public Object build(@Nullable Object[] values, @Nullable Object like) {
            return instance;
        }

        @Override
        public Object copy(Object like, @Nullable Object[] values) {
            return instance;
        }

        @Override
        public boolean isMutable() {
            return false;
        }

        @Override
        public boolean isSingleton() {
            return true;
        }
    }

    public static List<Class<?>> sealedSubclasses(Class<?> type) {
        return kotlinOf(type).getSealedSubclasses().stream()
                .<Class<?>>map(JvmClassMappingKt::getJavaClass)
                .toList();
    }

    public static Layout layoutOf(Class<?> type) throws ReflectiveOperationException {
        for (Field field : type.getDeclaredFields()) {
            if (field.getName().equals("INSTANCE")
                    && field.getType() == type
                    && kotlinOf(type).getConstructors().isEmpty()) {
                field.setAccessible(true);
                return new Singleton(field.get(null));
            }
        }
        return ClassLayout.of(type, new KotlinCreator(type));
    }

    public static @Nullable ValueClass valueClass(Class<?> type) throws ReflectiveOperationException {
        if (!kotlinOf(type).isValue()) {
            return null;
        }
        Field content = ClassLayout.fieldsOf(type).get(0);
        Method check = type.getDeclaredMethod("constructor-impl", content.getType());
        Method box = type.getDeclaredMethod("box-impl", content.getType());
        Method unbox = type.getDeclaredMethod("unbox-impl");
        AccessibleObject.setAccessible(new Method[] {check, box, unbox}, true);
        return new ValueClass(content, value -> call(box, null, call(check, null, value)), boxed -> call(unbox, boxed));
    }

    static KClass<?> kotlinOf(Class<?> type) {
        return JvmClassMappingKt.getKotlinClass(type);
    }

    private static Object call(Method method, @Nullable Object target, Object... arguments) {
        try {
            return method.invoke(target, arguments);
        } catch (ReflectiveOperationException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw new IllegalArgumentException(
                    method.getDeclaringClass().getSimpleName() + " refused it: " + Text.describe(cause), cause);
        }
    }
}
