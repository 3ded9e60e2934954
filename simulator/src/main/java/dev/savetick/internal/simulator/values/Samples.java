package dev.savetick.internal.simulator.values;

import dev.savetick.ProfileType;
import dev.savetick.data.Bytes;
import dev.savetick.data.Json;
import dev.savetick.data.Serializer;
import dev.savetick.internal.simulator.values.Everything.Dog;
import dev.savetick.internal.simulator.values.Everything.Fish;
import dev.savetick.internal.simulator.values.Everything.Span;
import dev.savetick.internal.simulator.values.Everything.Spot;
import dev.savetick.internal.simulator.values.Everything.Suit;
import dev.savetick.internal.simulator.values.Everything.Tree;
import dev.savetick.internal.simulator.values.Everything.Won;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Values for the fields of {@link Everything}, each with the JSON that the docs give for it. */
final class Samples {
    /** A field's first sample is the template's. */
    static final List<Sample> SOUND = List.of(
            of("flag", false, "false"),
            of("flag", true, "true"),
            of("tiny", (byte) -128, "-128"),
            of("count", 5L, "5"),
            of("count", Long.MAX_VALUE, "9223372036854775807"),
            of("single", 0.1f, "0.1"),
            of("single", Float.NEGATIVE_INFINITY, "'-Infinity'"),
            of("real", 0.5, "0.5"),
            of("real", -0.0, "-0.0"),
            of("real", 1e300, "1e300"),
            of("real", Double.NaN, "'NaN'"),
            of("money", new BigDecimal("1.50"), "1.50"),
            of("huge", BigInteger.TEN.pow(20), "100000000000000000000"),
            of("letter", 'a', "'a'"),
            of("text", "", "''"),
            of("text", "nul \0, half \ud800, whole \ud83d\ude00", "'nul \\u0000, half \\ud800, whole \\ud83d\\ude00'"),
            of("text", null, "null"),
            of("suit", Suit.SPADES, "'SPADES'"),
            of("id", new UUID(0, 1), "'00000000-0000-0000-0000-000000000001'"),
            of("time", Instant.EPOCH, "'1970-01-01T00:00:00Z'"),
            of("bytes", Bytes.empty(), "''"),
            of("bytes", Bytes.of(new byte[] {1, 2, 3}), "'AQID'"),
            of("home", Optional.of(spot(1)), "{'x':1,'notes':[]}"),
            of("home", Optional.empty(), "null"),
            of("nick", Option.none(), "null"),
            of("nick", Option.of("Al"), "'Al'"),
            of("level", OptionalInt.of(3), "3"),
            of("level", OptionalInt.empty(), "null"),
            of("best", OptionalLong.of(4), "4"),
            of("ratio", OptionalDouble.of(0.25), "0.25"),
            of("spots", List.of(spot(1), spot(2)), "[{'x':1,'notes':[]},{'x':2,'notes':[]}]"),
            of("spots", List.of(), "[]"),
            of("names", Set.of("b", "a", "c"), "['a','b','c']"),
            of("names", new LinkedHashSet<>(List.of("b", "a")), "['b','a']"),
            of("ranks", new TreeSet<>(Set.of(10L, 9L)), "[9,10]"),
            of("vector", io.vavr.collection.Vector.of(2, 1), "[2,1]"),
            of("chain", io.vavr.collection.List.of(2, 1), "[2,1]"),
            of("line", io.vavr.collection.Queue.of(2, 1), "[2,1]"),
            of("bag", io.vavr.collection.HashSet.of(2, 1), "[1,2]"),
            of("ladder", io.vavr.collection.TreeSet.of(2, 1), "[1,2]"),
            of("byNumber", Map.of(1L, spot(1), 2L, spot(2)), "{'1':{'x':1,'notes':[]},'2':{'x':2,'notes':[]}}"),
            of("byWeight", new TreeMap<>(Map.of(0.5, "a", Double.NaN, "b")), "{'0.5':'a','NaN':'b'}"),
            of("bySuit", io.vavr.collection.HashMap.of(Suit.HEARTS, 1L), "{'HEARTS':1}"),
            of("byName", io.vavr.collection.TreeMap.of("a", 1L), "{'a':1}"),
            of("byLocale", Map.of(Locale.FRENCH, 1L), "{'fr':1}"),
            of("locales", Set.of(Locale.FRENCH, Locale.GERMAN), "['de','fr']"),
            of("pet", new Dog("Rex"), "{'@type':'Dog','name':'Rex'}"),
            of("pet", new Fish(9), "{'@type':'Fish','depth':9}"),
            of("prize", new Won<>(spot(1)), "{'@type':'Won','item':{'x':1,'notes':[]}}"),
            of(
                    "tree",
                    new Tree(List.of(), Map.of("fig", 1L), Optional.of("oak")),
                    "{'branches':[],'fruit':{'fig':1},'sign':'oak'}"),
            of("span", new Span(1), "{'from':1}"),
            of("free", json("{'list':[1,2],'on':true,'deep':{'n':1}}"), "{'list':[1,2],'on':true,'deep':{'n':1}}"),
            of("free", Json.array(Json.of(false), Json.nullValue()), "[false,null]"));

    /** Values that would not load as they are, so that no save may take them. */
    static final List<Sample> UNSAVABLE = List.of(
            of("ranks", reversed(), "null"),
            of("byWeight", new TreeMap<Double, String>(Comparator.reverseOrder()), "null"),
            of("nick", Option.some(null), "null"),
            of("byNumber", Collections.singletonMap(null, spot(1)), "null"),
            of("byNumber", Map.of(1L, "no spot"), "null"),
            of("spots", List.of("no spot"), "null"),
            of("byLocale", Map.of(Locale.ROOT, 1L), "null"),
            of("byLocale", Map.of(Locale.FRENCH, 1L, Locale.FRANCE, 2L), "null"),
            of("locales", Set.of(Locale.FRENCH, Locale.FRANCE), "null"),
            of("money", BigDecimal.ONE.scaleByPowerOfTen(2000), "null"),
            of("huge", BigInteger.TEN.pow(1001), "null"),
            of("byName", io.vavr.collection.TreeMap.of("n".repeat(10_001), 1L), "null"),
            of("tree", tower(), "null"));

    static final Map<String, Sample> TEMPLATE = SOUND.stream()
            .collect(Collectors.toMap(Sample::field, it -> it, (first, later) -> first, LinkedHashMap::new));

    static final Json TEMPLATE_JSON = jsonWith(Json.object(), TEMPLATE.values());

    static final String STORE = "everything";
    static final String SPOIL = "spoil";

    static final ProfileType<Everything> TYPED = ProfileType.builder(STORE, Everything.class, valueWith(List.of()))
            .serializer(
                    Locale.class,
                    Serializer.of(
                            it -> it.equals(Locale.ROOT) ? Json.nullValue() : Json.of(it.getLanguage()),
                            json -> Locale.forLanguageTag(json.asText())))
            .serializer(
                    Span.class,
                    Serializer.of(
                            it -> Json.object().set("/from", it.from()),
                            json -> new Span(json.get("/from").orElseThrow().asLong())))
            .defaults(spot(7))
            .onMessage(SPOIL, Long.class, (value, none) -> valueWith(UNSAVABLE.subList(0, 1)))
            .build();

    /** The same store, as a tool or another release of the game sees it. */
    static final ProfileType<Json> UNTYPED = ProfileType.builder(STORE, Json.class, Json.object())
            .acceptAnyMigrations()
            .build();

    record Sample(String field, @Nullable Object value, Json json) {}

    private Samples() {}

    /** Single quotes stand for double ones. */
    static Json json(String text) {
        return Json.parse(text.replace('\'', '"'));
    }

    static Everything valueWith(List<Sample> changed) {
        Map<String, @Nullable Object> fields = new HashMap<>();
        Stream.concat(TEMPLATE.values().stream(), changed.stream()).forEach(it -> fields.put(it.field, it.value));
        return Everything.of(fields);
    }

    static Json jsonWith(Json start, Collection<Sample> changed) {
        Json whole = start;
        for (Sample sample : changed) {
            whole = whole.set("/" + sample.field, sample.json);
        }
        return whole;
    }

    private static Sample of(String field, @Nullable Object value, String json) {
        return new Sample(field, value, json(json));
    }

    private static Spot spot(int x) {
        return new Spot(x, List.of());
    }

    private static SortedSet<Long> reversed() {
        return new TreeSet<>(Comparator.reverseOrder());
    }

    private static Tree tower() {
        Tree tree = new Tree(List.of(), Map.of(), Optional.empty());
        for (int level = 0; level < 70; level++) {
            tree = new Tree(List.of(tree), Map.of(), Optional.empty());
        }
        return tree;
    }
}
