package dev.savetick.internal.jobs.format.codec;

import static dev.savetick.internal.jobs.format.codec.Fixtures.load;
import static dev.savetick.internal.jobs.format.codec.Fixtures.refused;
import static dev.savetick.internal.jobs.format.codec.Fixtures.reload;
import static dev.savetick.internal.jobs.format.codec.Fixtures.saved;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.data.Serializer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SerializerTest {
    interface Item {
        String id();
    }

    record Simple(String id) implements Item {}

    record Fancy(String id) implements Item {}

    record Bag(Item hand, Set<Item> set, Map<Item, Integer> counts) {}

    private static final Serializer<Item> LOWER_CASE = Serializer.of(
            item -> Json.of(item.id()), json -> new Simple(json.asText().toLowerCase(Locale.ROOT)));

    @Test
    void coversSubclassesElementsAndKeys() {
        Bag bag = new Bag(new Fancy("a"), Set.of(new Simple("b")), Map.of(new Simple("c"), 1));
        assertThat(saved(with(LOWER_CASE).of(Bag.class), bag)).isEqualTo("{'hand':'a','set':['b'],'counts':{'c':1}}");
        assertThat(reload(with(LOWER_CASE).of(Bag.class), bag))
                .isEqualTo(new Bag(new Simple("a"), bag.set(), bag.counts()));
    }

    @Test
    void aPayloadMayHaveAnyCoveredClassButAFieldMustLoadAsDeclared() {
        record Showcase(Fancy item) {}
        assertThat(saved(with(LOWER_CASE).of(Fancy.class), new Fancy("a"))).isEqualTo("'a'");
        refused(() -> load(with(LOWER_CASE).of(Fancy.class), "'a'"), "Simple", "Fancy");
        refused(() -> saved(with(LOWER_CASE).of(Showcase.class), new Showcase(new Fancy("a"))), "/item", "Simple");
    }

    @Test
    void theNearestSerialiserWins() {
        Serializer<Fancy> own = Serializer.of(item -> Json.of(1), json -> new Fancy("a"));
        Codecs codecs = new Codecs(Map.of(Item.class, LOWER_CASE, Fancy.class, own, Record.class, own), List.of());
        assertThat(saved(codecs.of(Fancy.class), new Fancy("a"))).isEqualTo("1");
        refused(() -> codecs.of(Simple.class), "all cover it");
    }

    @Test
    void aValueThatCouldNotBeLoadedIsNotSaved() {
        Bag bag = new Bag(new Simple("a"), Set.of(), Map.of());
        Map<Serializer<Item>, String> broken = Map.of(
                Serializer.of(item -> Json.of(1), LOWER_CASE::read), "Expected text",
                Serializer.of(item -> null, LOWER_CASE::read), "returned null",
                Serializer.of(item -> Json.nullValue(), LOWER_CASE::read), "JSON null",
                Serializer.of(LOWER_CASE::write, json -> null), "returned null",
                Serializer.of(LOWER_CASE::write, json -> {
                            throw new NoClassDefFoundError("gone");
                        }),
                        "gone");
        broken.forEach((serializer, cause) ->
                refused(() -> saved(with(serializer).of(Bag.class), bag), "/hand", cause));
    }

    @Test
    void entriesThatWouldLoadAsOneAreNotSaved() {
        Codec<Bag> codec = with(LOWER_CASE).of(Bag.class);
        Item lower = new Simple("a");
        Item upper = new Simple("A");
        refused(() -> saved(codec, new Bag(null, Set.of(lower, upper), Map.of())), "/set", "only one");
        refused(() -> saved(codec, new Bag(null, Set.of(), Map.of(lower, 1, upper, 2))), "/counts/a", "only one");
    }

    @Test
    void anEditReachesIntoWhatASerialiserWrites() {
        Codec<Bag> codec = with(Serializer.of(
                        item -> Json.object().set("/id", item.id()),
                        json -> new Simple(json.get("/id").orElseThrow().asText())))
                .of(Bag.class);
        Bag bag = new Bag(new Simple("a"), Set.of(), Map.of());
        assertThat(codec.edit(bag, Edit.set("/hand/id", Json.of("b"))).hand()).isEqualTo(new Simple("b"));
        refused(() -> codec.edit(bag, Edit.set("/hand/colour", Json.of("red"))), "/hand/colour", "does not keep");
        refused(() -> saved(codec, new Bag(null, Set.of(), Map.of(bag.hand(), 1))), "/counts", "write text");
    }

    private static Codecs with(Serializer<Item> serializer) {
        return new Codecs(Map.of(Item.class, serializer), List.of());
    }
}
