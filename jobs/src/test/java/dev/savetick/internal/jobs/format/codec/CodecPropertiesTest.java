package dev.savetick.internal.jobs.format.codec;

import static dev.savetick.internal.jobs.format.codec.Fixtures.codec;
import static dev.savetick.internal.jobs.format.codec.Fixtures.refused;
import static dev.savetick.internal.jobs.format.codec.Fixtures.reload;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import io.vavr.collection.Vector;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;

class CodecPropertiesTest {
    sealed interface Pet {}

    record Dog(int age, Optional<String> name) implements Pet {}

    record Fish(int age) implements Pet {}

    record Player(
            long coins,
            BigDecimal bank,
            String name,
            Optional<Pet> pet,
            List<Pet> pets,
            Set<DayOfWeek> days,
            Map<String, Vector<Long>> scores,
            Json extra) {}

    /** Small enough that steps often hit something. */
    private static final List<String> NAMES = List.of("age", "name", "a", "b", "@type", "0", "1", "-");

    private final Codec<Player> codec = codec(Player.class);

    @Property(seed = "1", tries = 300, edgeCases = EdgeCasesMode.NONE)
    void profilesRoundTrip(@ForAll("players") Player player) {
        byte[] stored = codec.encode(player, null);
        assertThat(reload(codec, player)).isEqualTo(player);
        assertThat(codec.encode(reload(codec, player), null)).isEqualTo(stored);
        assertThat(JsonText.utf8(codec.toJson(player))).isEqualTo(stored);
        assertThat(JsonText.utf8(Json.parse(codec.toJson(player).toPrettyString())))
                .isEqualTo(stored);
    }

    @Property(seed = "2", tries = 2000)
    void everyBitPatternOfAFloatingPointNumberRoundTrips(@ForAll("bits") long bits, @ForAll short small) {
        record Reals(double wide, float narrow, double everyday) {}
        Reals reals = new Reals(Double.longBitsToDouble(bits), Float.intBitsToFloat((int) bits), small / 1000.0);
        Codec<Reals> numbers = codec(Reals.class);
        assertThat(reload(numbers, reals)).isEqualTo(reals);
        assertThat(JsonText.utf8(numbers.toJson(reals))).isEqualTo(numbers.encode(reals, null));
    }

    @Property(seed = "3", tries = 3000, edgeCases = EdgeCasesMode.NONE)
    void aTypedEditAgreesWithEditingTheJson(@ForAll("players") Player player, @ForAll("edits") Edit edit) {
        Json encoded = codec.toJson(player);
        Optional<Player> expected = attempt(() -> codec.decode(encoded.apply(edit), null))
                .filter(decoded -> decoded.tally().size() == 0)
                .map(Decoded::value);
        Optional<Player> actual = attempt(() -> codec.edit(player, edit));
        // Removing a field that the record lacks does nothing to JSON, but is a mistake to a type.
        if (actual.isEmpty() && expected.isPresent()) {
            assertThat(edit.toString()).containsAnyOf("\"remove\"", "null");
            refused(() -> codec.edit(player, edit), "no such field");
        } else {
            assertThat(actual).isEqualTo(expected);
        }
        Statistics.collect(
                actual.map(edited -> edited.equals(player) ? "same" : "changed").orElse("refused"));
        Statistics.coverage(outcomes -> outcomes.check("changed").percentage(share -> share > 10));
    }

    @Property(seed = "4", tries = 3000, edgeCases = EdgeCasesMode.NONE)
    void theShortCutGivesWhatTheTreeGivesOrNothing(
            @ForAll("players") Player player, @ForAll("players") Player template, @ForAll("edits") Edit edit) {
        Json stored = attempt(() -> codec.toJson(player).apply(edit)).orElse(Json.nullValue());
        Optional<Player> quickly = codec.decodeOwn(JsonText.utf8(stored), template);
        quickly.ifPresent(value -> assertThat(codec.decode(stored, template))
                .isEqualTo(new Decoded<>(value, null, Tally.NONE, List.of())));

        Statistics.collect(
                quickly.map(value -> value.equals(player) ? "same" : "changed").orElse("declined"));
        Statistics.coverage(outcomes -> {
            outcomes.check("changed").percentage(share -> share > 10);
            outcomes.check("declined").percentage(share -> share > 10);
        });
    }

    @Provide
    Arbitrary<Long> bits() {
        return Arbitraries.randomValue(random -> random.nextLong());
    }

    @Provide
    Arbitrary<Player> players() {
        Arbitrary<Pet> pets = Arbitraries.oneOf(
                Combinators.combine(Arbitraries.integers(), texts().optional()).as(Dog::new),
                Arbitraries.integers().map(Fish::new));
        return Combinators.combine(
                        Arbitraries.longs(),
                        Arbitraries.bigDecimals(),
                        texts().injectNull(0.1),
                        pets.optional(0.7),
                        pets.injectNull(0.1).list().ofMaxSize(3),
                        Arbitraries.of(DayOfWeek.class).set().ofMaxSize(3).map(Set::copyOf),
                        Arbitraries.maps(
                                        Arbitraries.oneOf(Arbitraries.of("a", "b"), texts()),
                                        Arbitraries.longs().list().ofMaxSize(2).map(Vector::ofAll))
                                .ofMaxSize(3),
                        values(2))
                .as(Player::new);
    }

    @Provide
    Arbitrary<Edit> edits() {
        Arbitrary<String> pointers = Combinators.combine(
                        Arbitraries.of(
                                "/coins",
                                "/bank",
                                "/name",
                                "/pet",
                                "/pets",
                                "/pets/0",
                                "/days",
                                "/scores",
                                "/scores/a",
                                "/extra",
                                "/x"),
                        Arbitraries.of(NAMES).map(name -> "/" + name).list().ofMaxSize(2))
                .as((start, rest) -> start + String.join("", rest));
        return Arbitraries.oneOf(
                Combinators.combine(pointers, values(1)).as(Edit::set),
                Combinators.combine(pointers, values(2)).as(Edit::merge),
                Combinators.combine(pointers, Arbitraries.longs()).as(Edit::add),
                pointers.map(Edit::remove),
                Combinators.combine(Arbitraries.of("/coins", "/pet", "/scores", "/extra"), values(2))
                        .as((field, patch) -> Edit.merge("", Json.object().set(field, patch))));
    }

    private static Arbitrary<Json> values(int depth) {
        Arbitrary<Json> leaves = Arbitraries.oneOf(
                Arbitraries.of(
                        Json.nullValue(),
                        Json.of(true),
                        Json.of(1.5),
                        Json.of("MONDAY"),
                        Json.of("Fish"),
                        Json.of("Dog")),
                Arbitraries.integers().map(number -> Json.of(number.longValue())));
        if (depth == 0) {
            return leaves;
        }
        Arbitrary<Json> objects = Arbitraries.maps(Arbitraries.of(NAMES), values(depth - 1))
                .ofMaxSize(2)
                .map(members -> {
                    Json object = Json.object();
                    for (Map.Entry<String, Json> member : members.entrySet()) {
                        object = object.set("/" + member.getKey(), member.getValue());
                    }
                    return object;
                });
        return Arbitraries.oneOf(
                leaves, objects, values(depth - 1).list().ofMaxSize(2).map(Json::array));
    }

    private static Arbitrary<String> texts() {
        return Arbitraries.strings()
                .withCharRange(Character.MIN_VALUE, Character.MAX_VALUE)
                .withChars("\uD800\uDC00\0\"\\/~")
                .ofMaxLength(6);
    }

    private static <T> Optional<T> attempt(Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (IllegalArgumentException refusal) {
            return Optional.empty();
        }
    }
}
