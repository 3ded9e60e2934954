package dev.savetick.internal.jobs.format.codec;

import static dev.savetick.internal.jobs.format.codec.Fixtures.codec;
import static dev.savetick.internal.jobs.format.codec.Fixtures.load;
import static dev.savetick.internal.jobs.format.codec.Fixtures.refused;
import static dev.savetick.internal.jobs.format.codec.Fixtures.reload;
import static dev.savetick.internal.jobs.format.codec.Fixtures.saved;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.data.Bytes;
import dev.savetick.data.Json;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DayOfWeek;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalTest {
    record Numeric(Long whole, Byte small, Double real, Float single, BigInteger big) {}

    record Growing<T>(Growing<List<T>> next) {}

    record Chain(Chain next) {}

    sealed interface Mixed {}

    static final class Plain implements Mixed {}

    sealed interface Pet {}

    record Dog(int age) implements Pet {
        Dog {
            if (age < 0) {
                throw new AssertionError("negative\nage");
            }
        }
    }

    @Test
    @SuppressWarnings("ArrayRecordComponent")
    void mutableAndUnsupportedTypesNameTheField() {
        record Blob(byte[] data) {}
        record Outer(List<Blob> blobs) {}
        record Names(String[] names) {}
        record Mutable(ArrayList<String> items) {}
        record Anything(Map<String, Object> extra) {}
        record Wild(List<?> things) {}
        record Holder(Plain plain) {}
        record Nested(Optional<Optional<String>> twice) {}
        record Keyed(Map<Dog, String> owners) {}
        record Unsortable(SortedSet<Dog> dogs) {}
        record Endless(Growing<String> start) {}
        refused(() -> codec(Outer.class), "Outer.blobs > Blob.data", "dev.savetick.data.Bytes");
        refused(() -> codec(Names.class), "Names.names", "use a List");
        refused(() -> codec(Mutable.class), "Mutable.items", "ArrayList");
        refused(() -> codec(Anything.class), "Anything.extra", "Object");
        refused(() -> codec(Wild.class), "Wild.things", "exact type");
        refused(() -> codec(Holder.class), "Holder.plain", "Serializer");
        refused(() -> codec(Nested.class), "Nested.twice", "optional");
        refused(() -> codec(Keyed.class), "Keyed.owners", "key");
        refused(() -> codec(Unsortable.class), "Unsortable.dogs", "Comparable");
        refused(() -> codec(Endless.class), "Growing.next", "without end");
        refused(() -> codec(Mixed.class), "Plain", "not a plain record");
    }

    @ParameterizedTest
    @CsvSource({
        "whole,1.9",
        "whole,9223372036854775808",
        "whole,1e19",
        "whole,\"1\"",
        "small,128",
        "real,9007199254740993",
        "real,9007199254740993.0",
        "real,1e309",
        "real,1e-400",
        "real,0.12345678901234567890123",
        "real,\"1.5\"",
        "single,16777217",
        "single,0.123456789012",
        "single,1e39",
        "big,0.5",
        "big,1e1000"
    })
    void numbersAreNeverRounded(String field, String number) {
        Json stored = Json.object().set("/" + field, Json.parse(number));
        refused(
                () -> codec(Numeric.class).decode(stored, new Numeric(null, null, null, null, null)),
                "\"/" + field + "\"");
    }

    @Test
    void otherSpellingsOfTheSameNumberAreFine() {
        assertThat(load(
                        codec(Numeric.class),
                        "{'whole':5.0,'small':1e2,'real':0.10000000000000001,'single':0.10000000149011612,'big':2.00}"))
                .isEqualTo(new Numeric(5L, (byte) 100, 0.1, 0.1f, BigInteger.TWO));
    }

    @Test
    void distinctEntriesNeverCollapse() {
        record Bag(Set<Long> set, Map<Long, Long> map, SortedMap<BigDecimal, Long> sorted) {}
        refused(() -> load(codec(Bag.class), "{'set':[1,1.0]}"), "/set", "only one");
        refused(() -> load(codec(Bag.class), "{'map':{'1':1,'1.0':2}}"), "/map/1.0", "only one");
        refused(() -> load(codec(Bag.class), "{'sorted':{'1':1,'1.0':2}}"), "/sorted", "only one");
    }

    @Test
    void storedDataThatDoesNotFitNamesThePath() {
        record Home(List<Pet> pets) {}
        Codec<Home> codec = codec(Home.class);
        refused(
                () -> load(codec, "{'pets':[{'@type':'Dog','age':-1}]}"),
                "/pets/0",
                "constructor of Dog",
                "negative\\u000aage");
        refused(() -> load(codec, "{'pets':[{'@type':'Dog','age':null}]}"), "/pets/0/age", "null");
        refused(() -> load(codec, "{'pets':[{'@type':'Cat'}]}"), "/pets/0/@type", "[Dog]", "Cat");
        refused(() -> load(codec, "{'pets':[{'age':1}]}"), "/pets/0/@type", "nothing");
        refused(() -> load(codec, "{'pets':{}}"), "/pets", "an array");
        refused(() -> load(codec, "[1]"), "top level", "an object");
        refused(() -> load(codec, "null"), "top level", "null");
        refused(() -> load(codec(DayOfWeek.class), "'monday'"), "no constant");
        refused(() -> load(codec(UUID.class), "'1-1-1-1-1'"), "not a valid UUID");
        refused(() -> load(codec(Bytes.class), "'%'"), "not a valid Bytes");
        refused(() -> load(codec(Instant.class), "'today'"), "not a valid Instant");
    }

    @Test
    @SuppressWarnings("unchecked")
    void whatCouldNotBeLoadedIsNotSaved() {
        record Bag(Map<String, List<Long>> map, SortedSet<Long> sorted, Option<Long> option) {}
        Codec<Bag> codec = codec(Bag.class);
        List<Long> polluted = (List<Long>) (List<?>) List.of(1L, "two");
        SortedSet<Long> reversed = new TreeSet<>(Comparator.reverseOrder());
        refused(() -> saved(codec, new Bag(Map.of("a/b", polluted), null, null)), "/map/a~1b/1", "java.lang.String");
        refused(() -> saved(codec, new Bag(Collections.singletonMap(null, List.of()), null, null)), "/map", "null");
        refused(() -> saved(codec, new Bag(Map.of("x".repeat(10_001), List.of()), null, null)), "/map", "limit");
        refused(() -> saved(codec, new Bag(null, reversed, null)), "/sorted", "comparator");
        refused(() -> saved(codec, new Bag(null, null, Option.some(null))), "/option", "empty");
    }

    @Test
    void tooDeepOrTooLargeIsNotSaved() {
        Chain deepest = Stream.iterate(new Chain(null), Chain::new)
                .skip(JsonText.MAX_DEPTH - 1)
                .findFirst()
                .orElseThrow();
        assertThat(reload(codec(Chain.class), deepest)).isEqualTo(deepest);
        refused(() -> saved(codec(Chain.class), new Chain(deepest)), "/next/next", "deeper");

        record Log(List<String> lines) {}
        Log huge = new Log(Collections.nCopies(Integer.MAX_VALUE, "x".repeat(1 << 20)));
        refused(() -> saved(codec(Log.class), huge), "/lines/6", "64 MiB");
    }
}
