package dev.savetick.internal.jobs.format.codec;

import static dev.savetick.internal.jobs.format.codec.Fixtures.codec;
import static dev.savetick.internal.jobs.format.codec.Fixtures.json;
import static dev.savetick.internal.jobs.format.codec.Fixtures.load;
import static dev.savetick.internal.jobs.format.codec.Fixtures.saved;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.data.Bytes;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** Pins the JSON of each supported type, which stays readable for good. */
class StoredFormTest {
    enum Rank {
        LOW,
        HIGH {}
    }

    private record Box<T>(T content) {}

    sealed interface Result<T> {}

    sealed interface Failure<T> extends Result<T> {}

    record Won<T>(T prize, String type) implements Result<T> {}

    record Lost<T>() implements Failure<T> {}

    record Tree(List<Tree> children) {}

    @Test
    void scalarsByTheirRuntimeClass() {
        Map<Object, String> forms = new LinkedHashMap<>();
        forms.put(true, "true");
        forms.put(Byte.MIN_VALUE, "-128");
        forms.put(Short.MAX_VALUE, "32767");
        forms.put(Integer.MIN_VALUE, "-2147483648");
        forms.put(Long.MAX_VALUE, "9223372036854775807");
        forms.put(0.1f, "0.1");
        forms.put(Float.NEGATIVE_INFINITY, "'-Infinity'");
        forms.put(Double.NaN, "'NaN'");
        forms.put(-0.0, "-0.0");
        forms.put(Double.parseDouble("1e23"), "1E+23");
        forms.put(2e-4, "0.0002");
        forms.put(20.0, "20.0");
        forms.put(new BigDecimal("1.50"), "1.50");
        forms.put(BigInteger.TWO.pow(64), "18446744073709551616");
        forms.put('x', "'x'");
        forms.put("\u00e9\uD83D\uDE00", "'\u00e9\\uD83D\\uDE00'");
        forms.put(Rank.HIGH, "'HIGH'");
        forms.put(new UUID(1, 2), "'00000000-0000-0001-0000-000000000002'");
        forms.put(Bytes.of(new byte[] {0, -1}), "'AP8='");
        forms.put(json("{'a':[null]}"), "{'a':[null]}");
        forms.forEach(StoredFormTest::storedAs);
    }

    @Test
    void timesEvenAtTheirExtremes() {
        storedAs(Instant.MAX, "'+1000000000-12-31T23:59:59.999999999Z'");
        storedAs(Instant.MIN, "'-1000000000-01-01T00:00:00Z'");
        storedAs(Duration.ofMillis(-500), "'PT-0.5S'");
        storedAs(Duration.ofSeconds(Long.MIN_VALUE, 1), "'PT-2562047788015215H-30M-7.999999999S'");
        storedAs(Period.of(1, -2, 3), "'P1Y-2M3D'");
        storedAs(LocalDate.MIN, "'-999999999-01-01'");
        storedAs(LocalTime.NOON, "'12:00'");
        storedAs(LocalDateTime.of(2026, 1, 2, 3, 4), "'2026-01-02T03:04'");
        storedAs(OffsetTime.MAX, "'23:59:59.999999999-18:00'");
        storedAs(OffsetDateTime.MIN, "'-999999999-01-01T00:00+18:00'");
        ZoneId paris = ZoneId.of("Europe/Paris");
        storedAs(
                ZonedDateTime.of(2025, 10, 26, 2, 30, 0, 0, paris).withLaterOffsetAtOverlap(),
                "'2025-10-26T02:30+01:00[Europe/Paris]'");
        storedAs(paris, "'Europe/Paris'");
        storedAs(ZoneOffset.UTC, "'Z'");
        storedAs(Year.of(5), "'5'");
        storedAs(YearMonth.of(10_000, 1), "'+10000-01'");
        storedAs(MonthDay.of(2, 29), "'--02-29'");
        storedAs(DayOfWeek.MONDAY, "'MONDAY'");
    }

    @Test
    void genericRecursiveAndSealedRecords() {
        record Game(Box<Box<Long>> box, Tree tree, List<? extends Result<Rank>> results) {}
        storedAs(
                new Game(
                        new Box<>(new Box<>(1L)),
                        new Tree(List.of(new Tree(List.of()))),
                        List.of(new Won<>(Rank.LOW, "t"), new Lost<Rank>())),
                "{'box':{'content':{'content':1}},'tree':{'children':[{'children':[]}]},"
                        + "'results':[{'@type':'Won','prize':'LOW','type':'t'},{'@type':'Lost'}]}");
        storedAs(new Game(null, null, Arrays.asList(null, null)), "{'box':null,'tree':null,'results':[null,null]}");
    }

    @Test
    void optionals() {
        record Maybe(Optional<String> a, OptionalInt b, OptionalLong c, OptionalDouble d, Option<Rank> e) {}
        storedAs(
                new Maybe(
                        Optional.of(""),
                        OptionalInt.of(1),
                        OptionalLong.of(2),
                        OptionalDouble.of(0.5),
                        Option.of(Rank.LOW)),
                "{'a':'','b':1,'c':2,'d':0.5,'e':'LOW'}");
        Maybe none = new Maybe(
                Optional.empty(), OptionalInt.empty(), OptionalLong.empty(), OptionalDouble.empty(), Option.none());
        storedAs(none, "{'a':null,'b':null,'c':null,'d':null,'e':null}");
        assertThat(load(codec(Maybe.class), "{}")).isEqualTo(none);
    }

    @Test
    void vavrCollections() {
        record Sequences(
                io.vavr.collection.List<Long> a,
                Vector<Long> b,
                io.vavr.collection.Array<Long> c,
                Seq<Long> d,
                io.vavr.collection.Queue<Long> e) {}
        record Sets(
                io.vavr.collection.Set<Long> a,
                io.vavr.collection.HashSet<Long> b,
                io.vavr.collection.TreeSet<Long> c) {}
        record Maps(
                io.vavr.collection.Map<Long, Long> a,
                io.vavr.collection.HashMap<Long, Long> b,
                io.vavr.collection.TreeMap<Long, Long> c) {}
        keeps(Sequences.class, "{'a':[2,1],'b':[2,null],'c':[1],'d':[3,3],'e':[]}");
        keeps(Sets.class, "{'a':[3,1,2],'b':[10,2],'c':[2,10]}");
        keeps(Maps.class, "{'a':{'3':1,'1':null,'2':1},'b':{'10':1,'2':1},'c':{'2':1,'10':1}}");
    }

    @Test
    void mapKeys() {
        record Keyed(
                Map<Double, Long> a,
                Map<Rank, Long> b,
                Map<LocalDate, Long> c,
                Map<BigDecimal, Long> d,
                Map<Boolean, Long> e,
                Map<Float, Long> f) {}
        keeps(
                Keyed.class,
                "{'a':{'NaN':1,'-0.0':2,'0.0':3,'1E+23':4},'b':{'HIGH':1},'c':{'2026-01-02':1},"
                        + "'d':{'1.0':1,'1.00':2},'e':{'true':1},'f':{'0.1':1}}");
    }

    @Test
    void collectionsLoadInOrderAndUnmodifiable() {
        record Bag(
                Collection<Long> a, Set<String> b, Map<String, Long> c, SortedSet<Long> d, SortedMap<Long, Long> e) {}
        Bag bag = keeps(Bag.class, "{'a':[2,1],'b':['z','a','m'],'c':{'z':1,'a':2},'d':[2,10],'e':{'2':1,'10':1}}");
        for (Collection<?> part :
                List.of(bag.a(), bag.b(), bag.c().keySet(), bag.d(), bag.e().keySet())) {
            assertThatThrownBy(part::clear).isInstanceOf(UnsupportedOperationException.class);
        }
    }

    @Test
    void collectionsWithoutAnOrderAreWrittenSorted() {
        record Bag(Set<Box<Rank>> a, Set<String> b, Map<String, Integer> c) {}
        storedAs(
                new Bag(
                        Set.of(new Box<>(Rank.LOW), new Box<>(Rank.HIGH)),
                        Set.of("e", "ba", "d", "c", "ab"),
                        Map.of("e", 1, "ba", 2, "d", 3, "ab", 4)),
                "{'a':[{'content':'HIGH'},{'content':'LOW'}],'b':['ab','ba','c','d','e'],'c':{'ab':4,'ba':2,'d':3,'e':1}}");
    }

    @SuppressWarnings("unchecked")
    private static void storedAs(Object value, String form) {
        Codec<Object> codec = codec((Class<Object>) value.getClass());
        assertThat(saved(codec, value)).isEqualTo(form);
        assertThat(load(codec, form)).isEqualTo(value);
    }

    private static <T> T keeps(Class<T> type, String form) {
        T value = load(codec(type), form);
        assertThat(saved(codec(type), value)).isEqualTo(form);
        return value;
    }
}
