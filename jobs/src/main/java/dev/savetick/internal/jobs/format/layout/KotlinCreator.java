package dev.savetick.internal.jobs.format.layout;

import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import kotlin.jvm.JvmClassMappingKt;
import kotlin.reflect.KClass;
import kotlin.reflect.KFunction;
import kotlin.reflect.KParameter;
import kotlin.reflect.KProperty;
import kotlin.reflect.KType;
import kotlin.reflect.KTypeProjection;
import kotlin.reflect.full.KClasses;
import kotlin.reflect.jvm.KCallablesJvm;
import kotlin.reflect.jvm.ReflectJvmMapping;
import org.jspecify.annotations.Nullable;

/** The primary constructor of a Kotlin class, with its default values and nullability. */
final class KotlinCreator implements Creator {
    private final KFunction<?> constructor;
    private final Map<Field, KParameter> parameters = new LinkedHashMap<>();
    private final Map<Field, KType> types = new HashMap<>();
    private final Map<Field, KotlinClasses.ValueClass> unboxed = new HashMap<>();

    private final List<Field> taken;

    KotlinCreator(Class<?> type) throws ReflectiveOperationException {
        KFunction<?> primary = KClasses.getPrimaryConstructor(KotlinClasses.kotlinOf(type));
        if (primary == null) {
            throw new IllegalArgumentException("it has no primary constructor");
        }
        constructor = primary;
        KCallablesJvm.setAccessible(constructor, true);
        for (Field field : ClassLayout.fieldsOf(type)) {
            KProperty<?> property = ReflectJvmMapping.getKotlinProperty(field);
            if (field.getName().endsWith("$delegate")
                    && !kotlin.Lazy.class.isAssignableFrom(field.getType())
                    && !java.lang.reflect.Modifier.isTransient(field.getModifiers())) {
                throw new IllegalArgumentException(
                        "the state of its delegated property " + field.getName().replace("$delegate", "")
                                + " is out of reach; use a plain property, or mark it @delegate:Transient");
            } else if (property != null && !property.isLateinit()) {
                types.put(field, property.getReturnType());
            }
        }
        for (KParameter parameter : constructor.getParameters()) {
            Field field = ClassLayout.fieldsOf(type).stream()
                    .filter(it -> it.getName().equals(parameter.getName()))
                    .reduce((inherited, own) -> own)
                    .orElse(null);
            if (field != null) {
                take(field, parameter);
            } else if (!parameter.isOptional()) {
                throw new IllegalArgumentException(
                        "its constructor's parameter " + parameter.getName() + " is not a val or a var");
            }
        }
        taken = List.copyOf(parameters.keySet());
    }

    @Override
    public List<Field> fields() {
        return taken;
    }

    @Override
    public Object create(Map<Field, @Nullable Object> arguments) {
        Map<KParameter, @Nullable Object> named = new HashMap<>();
        parameters.forEach((field, parameter) -> {
            if (arguments.containsKey(field) || !parameter.isOptional()) {
                Object value = arguments.get(field);
                KotlinClasses.ValueClass valueClass = unboxed.get(field);
                named.put(
                        parameter,
                        value == null || valueClass == null
                                ? value
                                : valueClass.box().apply(value));
            }
        });
        return constructor.callBy(named);
    }

    @Override
    public List<Annotation> annotationsOf(Field field) {
        KParameter parameter = parameters.get(field);
        return parameter == null ? List.of() : parameter.getAnnotations();
    }

    @Override
    public boolean hasDefault(Field field) {
        KParameter parameter = parameters.get(field);
        return parameter == null
                || parameter.isOptional()
                || parameter.getType().isMarkedNullable();
    }

    /** The JVM has one type for {@code List} and {@code MutableList}, and so has Kotlin's reflection but for its text. */
    @Override
    public boolean isWritable(Field field) {
        return String.valueOf(types.get(field)).contains("kotlin.collections.Mutable");
    }

    @Override
    public boolean isNullable(Field field) {
        KType type = types.get(field);
        return type != null && type.isMarkedNullable();
    }

    @Override
    public boolean hasChecks() {
        return true;
    }

    @Override
    public void checkNulls(Field field, @Nullable Object value) {
        KType type = types.get(field);
        if (type != null && !admits(type, value)) {
            throw new IllegalArgumentException(field.getName() + " has a null, which " + type + " does not allow");
        }
    }

    private void take(Field field, KParameter parameter) throws ReflectiveOperationException {
        parameters.put(field, parameter);
        if (parameter.getType().getClassifier() instanceof KClass<?> declared
                && declared.isValue()
                && JvmClassMappingKt.getJavaClass(declared) != field.getType()) {
            unboxed.put(
                    field, Objects.requireNonNull(KotlinClasses.valueClass(JvmClassMappingKt.getJavaClass(declared))));
        }
    }

    private static boolean admits(@Nullable KType type, @Nullable Object value) {
        if (type == null || !(type.getClassifier() instanceof KClass<?>)) {
            return true;
        } else if (value == null) {
            return type.isMarkedNullable();
        }
        List<KTypeProjection> arguments = type.getArguments();
        Collection<?> contents =
                value instanceof Map<?, ?> map ? map.values() : value instanceof Collection<?> all ? all : List.of();
        return arguments.isEmpty()
                || contents.stream()
                        .allMatch(
                                it -> admits(arguments.get(arguments.size() - 1).getType(), it));
    }
}
