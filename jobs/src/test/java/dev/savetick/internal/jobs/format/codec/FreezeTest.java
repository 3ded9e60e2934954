package dev.savetick.internal.jobs.format.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.data.Json;
import dev.savetick.data.Serializer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.AlphaChars;
import org.junit.jupiter.api.Test;

/** What enters the engine cannot be changed afterwards, at a cost that follows the change. */
class FreezeTest {
    sealed interface Loot {}

    record Chest(List<String> items) implements Loot {}

    record Coin(long worth) implements Loot {}

    record Hoard(
            List<Loot> loot,
            Map<String, List<String>> byName,
            Set<String> names,
            Optional<Chest> open,
            io.vavr.collection.Vector<Chest> chests,
            io.vavr.collection.Map<String, Chest> vaults,
            SortedMap<String, Long> sorted) {
        Hoard with(List<Loot> newLoot) {
            return new Hoard(newLoot, byName, names, open, chests, vaults, sorted);
        }
    }

    private final Codec<Hoard> codec = new Codecs(Map.of(), List.of()).of(Hoard.class);

    @Property(seed = "1", tries = 100)
    void aFrozenValueEqualsTheOriginalAndKeepsItsFormWhenThatChanges(@ForAll List<@AlphaChars String> texts) {
        List<String> held = new ArrayList<>(texts);
        Chest chest = new Chest(Collections.unmodifiableList(held));
        Hoard hoard = new Hoard(
                new ArrayList<>(List.of(new Coin(1), chest)),
                new HashMap<>(Map.of("a", held)),
                new HashSet<>(texts),
                Optional.of(chest),
                io.vavr.collection.Vector.of(chest),
                io.vavr.collection.LinkedHashMap.of("b", chest, "a", chest),
                new TreeMap<>(Map.of("a", 1L)));
        byte[] before = codec.encode(hoard, null);

        Hoard frozen = codec.freeze(hoard, null);
        assertThat(frozen).isEqualTo(hoard);
        held.add("late");
        hoard.loot().clear();
        hoard.byName().clear();
        hoard.names().add("late!");
        hoard.sorted().clear();

        assertThat(codec.encode(frozen, null)).isEqualTo(before);
        assertThat(codec.freeze(frozen, frozen)).isSameAs(frozen);
    }

    @Property(seed = "1", tries = 100)
    void whatWasOnlyMovedIsNotCopied(@ForAll java.util.Random random) {
        Hoard frozen = codec.freeze(
                empty().with(IntStream.range(0, 20)
                        .<Loot>mapToObj(at -> new Chest(new ArrayList<>(List.of("" + at))))
                        .toList()),
                null);
        List<Loot> next = new ArrayList<>(frozen.loot());
        Collections.shuffle(next.subList(random.nextInt(10), 10 + random.nextInt(10)), random);
        next.remove(random.nextInt(20));
        int added = random.nextInt(20);
        next.add(added, new Chest(new ArrayList<>()));

        List<Loot> after = codec.freeze(frozen.with(next), frozen).loot();

        assertThat(IntStream.range(0, 20).filter(at -> after.get(at) != next.get(at)))
                .containsExactly(added);
    }

    @Test
    void aValueOfImmutablePartsIsKeptAsItIs() {
        Hoard frozen = codec.freeze(empty(), null);
        Hoard next = frozen.with(List.of(new Coin(1), new Chest(List.of("sword"))));

        assertThat(codec.freeze(next, frozen)).isSameAs(next);
    }

    record Node(List<Node> children) {}

    @Test
    void aValueThatContainsItselfIsRefused() {
        Node node = new Node(new ArrayList<>());
        node.children().addAll(List.of(node, node));

        assertThatThrownBy(() -> new Codecs(Map.of(), List.of()).of(Node.class).freeze(node, null))
                .hasMessageContaining("nested deeper");
    }

    @Test
    void onlyNewPartsAreCheckedAndAFaultIsNamedByItsPath() {
        Hoard saved = empty();
        Hoard spoiled = new Hoard(
                List.of(),
                Map.of("x".repeat(20_000), List.of()),
                Set.of(),
                Optional.empty(),
                saved.chests(),
                saved.vaults(),
                saved.sorted());

        assertThatThrownBy(() -> codec.checkNewParts(spoiled, saved, true))
                .hasMessageContainingAll("/byName", "longer than the limit");
        codec.checkNewParts(spoiled.with(List.of(new Coin(1))), spoiled, true);
    }

    record Guests(Map<Locale, Long> byLanguage) {}

    @Test
    void aNewKeyThatWouldLoadAsAnOldOneIsRefused() {
        Serializer<Locale> languages =
                Serializer.of(it -> Json.of(it.getLanguage()), text -> Locale.forLanguageTag(text.asText()));
        Codec<Guests> guests = new Codecs(Map.of(Locale.class, languages), List.of()).of(Guests.class);
        Guests saved = new Guests(Map.of(Locale.FRENCH, 1L));

        guests.checkNewParts(new Guests(Map.of(Locale.FRENCH, 1L, Locale.GERMAN, 2L)), saved, true);
        assertThatThrownBy(() ->
                        guests.checkNewParts(new Guests(Map.of(Locale.FRENCH, 1L, Locale.FRANCE, 2L)), saved, true))
                .hasMessageContainingAll("/byLanguage/fr", "the same key");
    }

    private static Hoard empty() {
        return new Hoard(
                List.of(),
                Map.of(),
                Set.of(),
                Optional.empty(),
                io.vavr.collection.Vector.empty(),
                io.vavr.collection.HashMap.empty(),
                new TreeMap<>());
    }
}
