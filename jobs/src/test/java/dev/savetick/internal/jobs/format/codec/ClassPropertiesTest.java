package dev.savetick.internal.jobs.format.codec;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import dev.savetick.data.Json;
import dev.savetick.data.Serializer;
import dev.savetick.internal.jobs.format.patch.PatchedText;
import dev.savetick.internal.jobs.format.patch.TextDifference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

/** Each kind of mutable class, after any changes, loads as it was saved, and shares nothing with its copies. */
class ClassPropertiesTest {
    static class Gem {
        String name = "Aa";
        double carat;
    }

    static class Fields {
        long coins;
        List<Gem> gems = new ArrayList<>();
        Map<String, List<Integer>> quests = new HashMap<>();
        Set<String> flags = new TreeSet<>();
        Gem[] sockets = {new Gem(), null};
        int[][] map = {{0, 0}};
    }

    static class Accessors {
        private Fields inner = new Fields();

        Fields getInner() {
            return inner;
        }
    }

    record InARecord(Optional<Fields> inner) {}

    /** The annotation has Jackson bind it. */
    @JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
    static class Bound {
        Fields inner = new Fields();
    }

    static final class Serialised {
        final Fields inner;

        Serialised(Fields inner) {
            this.inner = inner;
        }
    }

    private record Kind<T>(Codec<T> codec, Supplier<T> fresh, Function<T, Fields> fields) {}

    private final Codec<Fields> plain = PlainClassesTest.plain(Fields.class);
    private final List<Kind<?>> kinds = List.of(
            new Kind<>(plain, Fields::new, it -> it),
            new Kind<>(PlainClassesTest.plain(Accessors.class), Accessors::new, Accessors::getInner),
            new Kind<>(
                    PlainClassesTest.plain(InARecord.class),
                    () -> new InARecord(Optional.of(new Fields())),
                    it -> it.inner.orElseThrow()),
            new Kind<>(PlainClassesTest.plain(Bound.class), Bound::new, it -> it.inner),
            new Kind<>(
                    new Codecs(
                                    Map.of(
                                            Serialised.class,
                                            Serializer.<Serialised>of(
                                                    it -> plain.toJson(it.inner),
                                                    json -> new Serialised(plain.decode(json, null)
                                                            .value()))),
                                    List.of())
                            .of(Serialised.class),
                    () -> new Serialised(new Fields()),
                    it -> it.inner));

    @Property(seed = "1", tries = 1000)
    void aChangeShowsInItsOwnCopyAlone(
            @ForAll @IntRange(max = 4) int kind,
            @ForAll @Size(max = 30) List<@IntRange(max = 99) Integer> past,
            @ForAll @IntRange(max = 99) int next) {
        check(kinds.get(kind), past, next);
    }

    record OldItem(int id, List<OldRune> runes) {}

    enum OldRune {
        FIRE
    }

    record OldBag(List<OldItem> items, Map<String, OldItem> worn, Optional<OldItem> hand) {}

    @Property(seed = "2", tries = 500)
    void elementsKeepWhatIsUnknownWhereverTheyMove(
            @ForAll @IntRange(min = 2, max = 8) int count, @ForAll long shuffle) {
        IntFunction<Json> item =
                id -> Fixtures.json("{'id':" + id + ",'runes':['FIRE','ICE" + id + "','FIRE'],'power':" + 7 * id + "}");
        Codec<OldBag> codec = new Codecs(new Rules(Map.of(), List.of(), Map.of(), false, false, true)).of(OldBag.class);
        Json stored = Json.object()
                .set("/hand", item.apply(0))
                .set("/worn/head", item.apply(1))
                .set(
                        "/items",
                        Json.array(IntStream.range(2, count).mapToObj(item).toList()));
        Decoded<OldBag> loaded = codec.decode(stored, null);

        List<OldItem> all = new ArrayList<>(loaded.value().items);
        all.addAll(
                List.of(loaded.value().hand.orElseThrow(), loaded.value().worn.get("head")));
        Collections.shuffle(all, new Random(shuffle));
        OldBag moved =
                new OldBag(all.subList(2, count), new HashMap<>(Map.of("feet", all.get(1))), Optional.of(all.get(0)));
        Written written = codec.write(codec.freeze(moved, loaded.value()), loaded.carried());

        assertThat(JsonText.parse(written.json()))
                .isEqualTo(Json.object()
                        .set("/hand", item.apply(all.get(0).id))
                        .set("/worn/feet", item.apply(all.get(1).id))
                        .set(
                                "/items",
                                Json.array(all.stream()
                                        .skip(2)
                                        .map(it -> item.apply(it.id))
                                        .toList())));
        assertThat(loaded.tally().needsPinBefore(written.tally())).isFalse();

        OldBag rebuilt = new OldBag(moved.items, moved.worn, Optional.of(new OldItem(all.get(0).id, List.of())));
        Written without = codec.write(rebuilt, loaded.carried());
        assertThat(JsonText.parse(without.json()).get("/hand/power")).isEmpty();
        assertThat(loaded.tally().needsPinBefore(without.tally())).isTrue();
    }

    private static <T> void check(Kind<T> kind, List<Integer> past, int next) {
        Codec<T> codec = kind.codec;
        T given = kind.fresh.get();
        past.forEach(move -> change(kind.fields.apply(given), move));
        T kept = codec.freeze(given, null);
        Json saved = codec.toJson(kept);
        T loaded = codec.decode(saved, null).value();
        assertThat(loaded).usingRecursiveComparison().ignoringCollectionOrder().isEqualTo(given);

        T lent = codec.lend(kept);
        assertThat(codec.fingerprint(lent)).isEqualTo(codec.fingerprint(kept));
        Stream.of(given, lent, loaded).forEach(it -> change(kind.fields.apply(it), next));

        assertThat(codec.toJson(kept)).isEqualTo(saved);
        assertThat(codec.toJson(lent)).isNotEqualTo(saved).isEqualTo(codec.toJson(loaded));
        assertThat(codec.fingerprint(lent)).isNotEqualTo(codec.fingerprint(kept));

        byte[] before = codec.encode(kept, null);
        byte[] after = codec.encode(lent, null);
        assertThat(codec.trustsIdentity()).isFalse();
        assertThat(PatchedText.of(before, List.of(TextDifference.between(before, after, 1 << 20))))
                .isEqualTo(after);
    }

    private static void change(Fields fields, int move) {
        Gem gem = fields.gems.isEmpty() ? fields.sockets[0] : fields.gems.get(move % fields.gems.size());
        switch (move % 7) {
            case 0 -> fields.coins += move + 1;
            case 1 -> fields.gems.add(new Gem());
            // The two have the same hash code.
            case 2 -> gem.name = gem.name.equals("Aa") ? "BB" : "Aa";
            case 3 -> gem.carat += 0.5;
            case 4 ->
                fields.quests
                        .computeIfAbsent("q" + move % 3, any -> new ArrayList<>())
                        .add(move);
            case 5 -> fields.flags.add("f" + fields.flags.size());
            default -> fields.map[0][move % 2]++;
        }
    }
}
