package dev.savetick.internal.jobs.format.codec;

import static dev.savetick.internal.jobs.format.codec.Fixtures.codec;
import static dev.savetick.internal.jobs.format.codec.Fixtures.json;
import static dev.savetick.internal.jobs.format.codec.Fixtures.refused;
import static dev.savetick.internal.jobs.format.codec.Fixtures.reload;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.savetick.data.Bytes;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.data.Serializer;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class TypedEditTest {
    record Range(int min, int max) {
        Range {
            if (min > max) {
                throw new IllegalStateException("min is above max");
            }
        }
    }

    record Player(int coins, Bytes skin, Optional<String> title, List<Range> ranges, Map<String, Long> scores) {}

    private static final byte[] SKIN = {0, -1, -128, '"', '\\', -19, -96, -128};
    private static final Player PLAYER =
            new Player(1, Bytes.of(SKIN), Optional.of("Sir"), List.of(new Range(1, 2)), Map.of("a", 1L));

    private final Codec<Player> codec = codec(Player.class);

    @Test
    void aFieldBesideBinaryDataIsEditedAndTheBytesSurvive() {
        Edit edit = Edit.add("/coins", 4);
        Player typed = reload(codec, codec.edit(PLAYER, edit));
        Json untyped = JsonText.parse(JsonText.utf8(codec.toJson(PLAYER).apply(edit)));
        assertThat(typed.coins()).isEqualTo(5);
        assertThat(typed.skin().toByteArray()).isEqualTo(SKIN);
        assertThat(codec.decode(untyped, null).value()).isEqualTo(typed);
    }

    @Test
    void nothingBesideThePathIsSerialised() {
        record Slot(int count, Range untouchable) {}
        record Chest(List<Slot> list, Map<String, Slot> map) {}
        Serializer<Range> failing = Serializer.of(range -> fail("written"), json -> fail("read"));
        Codec<Chest> chests = new Codecs(Map.of(Range.class, failing), List.of()).of(Chest.class);
        Slot slot = new Slot(1, new Range(1, 2));
        Slot fuller = new Slot(2, slot.untouchable());

        Chest chest = chests.edit(new Chest(List.of(slot, slot), Map.of("a", slot)), Edit.add("/list/1/count", 1));
        chest = chests.edit(chest, Edit.merge("", json("{'map':{'a':{'count':2}}}")));
        assertThat(chest).isEqualTo(new Chest(List.of(slot, fuller), Map.of("a", fuller)));
        assertThat(chest.list().get(0)).isSameAs(slot);
    }

    @Test
    void aMergeBuildsEachRecordOnce() {
        assertThat(codec.edit(PLAYER, Edit.merge("/ranges/0", json("{'min':8,'max':9}")))
                        .ranges())
                .containsExactly(new Range(8, 9));
    }

    @Test
    void removingAnOptionalOrACollectionEmptiesIt() {
        assertThat(codec.edit(PLAYER, Edit.merge("", json("{'title':null,'ranges':null,'scores':null}"))))
                .isEqualTo(new Player(1, PLAYER.skin(), Optional.empty(), List.of(), Map.of()));
    }

    @Test
    void anEditThatDoesNotFitIsRefused() {
        refused(() -> codec.edit(PLAYER, Edit.set("/gems", Json.of(1))), "/gems", "no such field");
        refused(() -> codec.edit(PLAYER, Edit.remove("/gems")), "/gems", "no such field");
        refused(() -> codec.edit(PLAYER, Edit.remove("/coins")), "/coins", "cannot be removed");
        refused(() -> codec.edit(PLAYER, Edit.add("/coins", Integer.MAX_VALUE)), "/coins", "2147483648");
        refused(() -> codec.edit(PLAYER, Edit.add("/scores/a", new BigDecimal("0.5"))), "/scores/a", "whole number");
        refused(() -> codec.edit(PLAYER, Edit.add("/ranges/0/min", 5)), "/ranges/0", "min is above max");
        refused(() -> codec.edit(PLAYER, Edit.set("/ranges/-", json("{'min':1,'max':1,'x':1}"))), "/ranges/-/x");
        refused(() -> codec.edit(PLAYER, Edit.set("", Json.nullValue())), "top level", "null");
    }
}
