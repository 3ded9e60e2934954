package dev.savetick.internal.simulator.values;

import dev.savetick.data.Bytes;
import dev.savetick.data.Json;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.UUID;
import java.util.stream.Stream;

/** A profile with a field of each kind in docs/profiles.md. */
public record Everything(
        boolean flag,
        byte tiny,
        long count,
        float single,
        double real,
        BigDecimal money,
        BigInteger huge,
        char letter,
        String text,
        Suit suit,
        UUID id,
        Instant time,
        Bytes bytes,
        Optional<Spot> home,
        io.vavr.control.Option<String> nick,
        OptionalInt level,
        OptionalLong best,
        OptionalDouble ratio,
        List<Spot> spots,
        Set<String> names,
        SortedSet<Long> ranks,
        io.vavr.collection.Vector<Integer> vector,
        io.vavr.collection.List<Integer> chain,
        io.vavr.collection.Queue<Integer> line,
        io.vavr.collection.Set<Integer> bag,
        io.vavr.collection.SortedSet<Integer> ladder,
        Map<Long, Spot> byNumber,
        SortedMap<Double, String> byWeight,
        io.vavr.collection.Map<Suit, Long> bySuit,
        io.vavr.collection.SortedMap<String, Long> byName,
        Map<Locale, Long> byLocale,
        Set<Locale> locales,
        Pet pet,
        Prize<? extends Spot> prize,
        Tree tree,
        Span span,
        Json free) {

    private static final List<String> FIELDS = Stream.of(Everything.class.getRecordComponents())
            .map(java.lang.reflect.RecordComponent::getName)
            .toList();

    public enum Suit {
        HEARTS,
        SPADES
    }

    public record Spot(int x, List<String> notes) {
        public Spot {
            if (x < 0) {
                throw new IllegalArgumentException("a spot is on the map");
            }
        }
    }

    public sealed interface Pet permits Dog, Swimmer {}

    public sealed interface Swimmer extends Pet permits Fish {}

    public record Dog(String name) implements Pet {}

    public record Fish(int depth) implements Swimmer {}

    public sealed interface Prize<T> permits Won {}

    public record Won<T>(T item) implements Prize<T> {}

    public record Tree(List<Tree> branches, Map<String, Long> fruit, Optional<String> sign) {}

    /** Stored by a serialiser, as an object that keeps only "from". */
    public record Span(long from) {}

    static Everything of(Map<String, ?> fields) {

        try {
            return (Everything) Everything.class.getDeclaredConstructors()[0].newInstance(
                    FIELDS.stream().map(fields::get).toArray());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
