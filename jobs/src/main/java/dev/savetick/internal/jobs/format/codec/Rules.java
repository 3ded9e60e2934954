package dev.savetick.internal.jobs.format.codec;

import dev.savetick.data.Serializer;
import java.util.List;
import java.util.Map;

/**
 * What a game has said about how its classes are stored.
 *
 * @param examples at most one of a record class, which supplies what the template cannot
 * @param fallbacks what an unknown constant or kind of each type loads as
 * @param plainClasses whether classes other than records are stored by their fields
 * @param annotations whether Jackson's annotations name the members of records and the constants of enums
 * @param setsAside whether an element of an unknown constant or kind is left out of its collection, and kept in storage
 */
public record Rules(
        Map<Class<?>, Serializer<?>> serializers,
        List<Object> examples,
        Map<Class<?>, Object> fallbacks,
        boolean plainClasses,
        boolean annotations,
        boolean setsAside) {
    public Rules {
        serializers = Map.copyOf(serializers);
        examples = List.copyOf(examples);
        fallbacks = Map.copyOf(fallbacks);
    }

    Rules holding(List<Object> newExamples, Map<Class<?>, Object> newFallbacks) {
        return new Rules(serializers, newExamples, newFallbacks, plainClasses, annotations, setsAside);
    }
}
