package dev.savetick.internal.jobs.format.layout;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The constructor with {@code @JsonCreator}, or else the one without parameters, or else none at all. */
record JavaCreator(Constructor<?> constructor, List<Field> fields, boolean initialises) implements Creator {

    /** Null if the annotated constructor takes something other than the class's fields. */
    static @Nullable JavaCreator of(Class<?> type) throws ReflectiveOperationException {
        Constructor<?> chosen = null;
        for (Constructor<?> candidate : type.getDeclaredConstructors()) {
            if (candidate.isAnnotationPresent(JsonCreator.class)) {
                candidate.setAccessible(true);
                List<Field> fields = Stream.of(candidate.getParameters())
                        .flatMap(it -> fieldOf(type, it).stream())
                        .toList();
                return fields.size() == candidate.getParameterCount() ? new JavaCreator(candidate, fields, true) : null;
            } else if (candidate.getParameterCount() == 0) {
                candidate.setAccessible(true);
                chosen = candidate;
            }
        }
        return new JavaCreator(chosen != null ? chosen : ClassLayout.allocator(type), List.of(), chosen != null);
    }

    @Override
    public Object create(Map<Field, @Nullable Object> arguments) throws ReflectiveOperationException {
        return constructor.newInstance(fields.stream()
                .map(it -> arguments.getOrDefault(it, ClassLayout.blank(it.getType())))
                .toArray());
    }

    @Override
    public List<Annotation> annotationsOf(Field field) {
        return fields.contains(field)
                ? List.of(constructor.getParameterAnnotations()[fields.indexOf(field)])
                : List.of();
    }

    /** Without a constructor no initialiser runs, and a zero in place of its value would be saved. */
    @Override
    public boolean hasDefault(Field field) {
        return initialises && !fields.contains(field);
    }

    private static Optional<Field> fieldOf(Class<?> type, Parameter parameter) {
        JsonProperty property = parameter.getAnnotation(JsonProperty.class);
        return ClassLayout.fieldsOf(type).stream()
                .filter(it -> property != null
                        && it.getGenericType().equals(parameter.getParameterizedType())
                        && Naming.of(it, List.of()).name().equals(property.value()))
                .findFirst();
    }
}
