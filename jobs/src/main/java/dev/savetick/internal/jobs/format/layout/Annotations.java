package dev.savetick.internal.jobs.format.layout;

import com.fasterxml.jackson.annotation.JacksonAnnotation;
import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds Jackson's annotations on a class. */
public final class Annotations {
    /** Those that only name members, or that change nothing which a load needs. */
    private static final Set<Class<?>> SIMPLE = Set.of(
            JsonProperty.class,
            JsonAlias.class,
            JsonIgnore.class,
            JsonIgnoreProperties.class,
            JsonCreator.class,
            JsonInclude.class,
            JsonPropertyOrder.class,
            JsonPropertyDescription.class,
            JsonClassDescription.class);

    private Annotations() {}

    /** The names of the annotations that ask for more than a {@link Layout} can do. */
    public static List<String> beyondNames(Class<?> type) {
        return all(type)
                .filter(it -> !SIMPLE.contains(it.annotationType()))
                .map(it -> "@" + it.annotationType().getSimpleName())
                .distinct()
                .sorted()
                .toList();
    }

    /** Whether only Jackson can store the class as its annotations ask. */
    public static boolean needJackson(Class<?> type) {
        Set<Method> accessors = ClassLayout.fieldsOf(type).stream()
                .flatMap(Annotations::accessorsOf)
                .collect(Collectors.toSet());
        return !beyondNames(type).isEmpty()
                || hasFactory(type)
                || all(type)
                        .anyMatch(it ->
                                it instanceof JsonProperty property && property.access() != JsonProperty.Access.AUTO)
                || ancestry(type)
                        .flatMap(it -> Stream.of(it.getDeclaredMethods()))
                        .anyMatch(it -> it.isAnnotationPresent(JsonProperty.class)
                                && !it.isBridge()
                                && !accessors.contains(it));
    }

    /** Such a class may hand out one instance many times. */
    public static boolean hasFactory(Class<?> type) {
        return Stream.of(type.getDeclaredMethods()).anyMatch(it -> it.isAnnotationPresent(JsonCreator.class));
    }

    static Stream<Annotation> around(Field field) {
        return Stream.<AnnotatedElement>concat(Stream.of(field), accessorsOf(field))
                .flatMap(it -> Stream.of(it.getAnnotations()));
    }

    private static Stream<Method> accessorsOf(Field field) {
        String name = field.getName().toLowerCase(Locale.ROOT);
        String bare = name.startsWith("is") ? name.substring(2) : name;
        List<String> names = List.of(name, "get" + name, "is" + name, "set" + name, "set" + bare);
        return Stream.of(field.getDeclaringClass().getDeclaredMethods())
                .filter(it -> !Modifier.isStatic(it.getModifiers())
                        && it.getParameterCount() <= 1
                        && names.contains(it.getName().toLowerCase(Locale.ROOT)));
    }

    private static Stream<Annotation> all(Class<?> type) {
        return ancestry(type)
                .flatMap(it -> Stream.of(
                        new AnnotatedElement[] {it},
                        it.getDeclaredFields(),
                        it.getDeclaredMethods(),
                        it.getDeclaredConstructors(),
                        parametersOf(it)))
                .flatMap(Stream::of)
                .flatMap(it -> Stream.of(it.getDeclaredAnnotations()))
                .filter(it -> it.annotationType().isAnnotationPresent(JacksonAnnotation.class));
    }

    private static AnnotatedElement[] parametersOf(Class<?> type) {
        return type.isEnum()
                ? new Parameter[0]
                : Stream.of(type.getDeclaredConstructors())
                        .flatMap(it -> Stream.of(it.getParameters()))
                        .toArray(Parameter[]::new);
    }

    private static Stream<Class<?>> ancestry(@Nullable Class<?> type) {
        if (type == null || ClassLayout.isOfTheJdk(type)) {
            return Stream.empty();
        }
        return Stream.concat(
                Stream.of(type),
                Stream.concat(
                        Stream.of(type.getInterfaces()).flatMap(Annotations::ancestry),
                        ancestry(type.getSuperclass())));
    }
}
