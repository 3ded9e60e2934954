package dev.savetick.internal.jobs.format.layout;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What Jackson's annotations say about the name of a field or a constant. */
public record Naming(String name, List<String> aliases, boolean ignored) {

    public static Naming plain(Field field) {
        return new Naming(field.getName(), List.of(), false);
    }

    /** {@code more} are the annotations of the field's parameter in a constructor. */
    public static Naming of(Field field, List<Annotation> more) {
        String name = field.getName();
        Set<String> aliases = new LinkedHashSet<>();
        JsonIgnoreProperties ofClass = field.getDeclaringClass().getAnnotation(JsonIgnoreProperties.class);
        boolean ignored = false;
        for (Annotation annotation :
                Stream.concat(Annotations.around(field), more.stream()).toList()) {
            if (annotation instanceof JsonProperty property && !property.value().isEmpty()) {
                name = property.value();
            } else if (annotation instanceof JsonAlias alias) {
                aliases.addAll(List.of(alias.value()));
            }
            ignored |= annotation instanceof JsonIgnore ignore && ignore.value();
        }
        // As in Jackson, a field that asks to be stored is, whatever its accessors say.
        ignored &= field.isAnnotationPresent(JsonIgnore.class)
                || !field.isAnnotationPresent(JsonProperty.class)
                || field.getDeclaringClass().isRecord();
        // Data from before the annotation has the field's own name.
        aliases.add(field.getName());
        aliases.remove(name);
        return new Naming(
                name,
                List.copyOf(aliases),
                ignored || (ofClass != null && List.of(ofClass.value()).contains(name)));
    }

    public boolean differs() {
        return ignored || !aliases.isEmpty();
    }

    Stream<String> all() {
        return Stream.concat(Stream.of(name), aliases.stream());
    }
}
