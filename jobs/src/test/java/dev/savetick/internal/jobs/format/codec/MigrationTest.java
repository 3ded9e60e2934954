package dev.savetick.internal.jobs.format.codec;

import static dev.savetick.internal.jobs.format.codec.Fixtures.json;
import static dev.savetick.internal.jobs.format.codec.Fixtures.refused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.data.Json;
import dev.savetick.data.Migration;
import org.junit.jupiter.api.Test;

class MigrationTest {
    private final Json bag =
            json("{'gold':5,'items':[{'id':'a','lvl':1},{'id':'b'},null],'pets':{'rex':{'lvl':2}},'old':[]}");

    @Test
    void aStarReachesEveryElementAndWhatIsMissingIsPassedOver() {
        Migration all = Migration.rename("/items/*/lvl", "level")
                .then(Migration.move("/pets/*/lvl", "/pets/*/stats/level"))
                .then(Migration.move("/gold", "/gold/amount"))
                .then(Migration.map("/items/*/level", it -> Json.of(it.asLong() * 10)))
                .then(Migration.remove("/old"))
                .then(Migration.remove("/never/there"))
                .then(Migration.filter("/items/*", it -> !it.isNull()));
        assertThat(all.apply(bag))
                .isEqualTo(
                        json(
                                "{'gold':{'amount':5},'items':[{'id':'a','level':10},{'id':'b'}],'pets':{'rex':{'stats':{'level':2}}}}"));
    }

    @Test
    void aFailureNamesThePath() {
        refused(() -> Migration.map("/items/*/id", it -> Json.of(it.asLong())).apply(bag), "/items/0/id", "number");
        refused(() -> Migration.rename("/items/*/lvl", "id").apply(bag), "/items/0/id", "would replace");
        refused(() -> Migration.remove("/gold/amount").apply(bag), "/gold", "found 5");
        refused(() -> Migration.remove("/items/lvl").apply(bag), "/items", "star");
        refused(() -> Migration.rename("/items/lvl", "level").apply(bag), "/items", "star");
    }

    @Test
    void aSlipIsRefusedAtOnce() {
        refused(() -> Migration.rename("gold", "coins"), "slash");
        refused(() -> Migration.rename("/gold", "/coins"), "use move");
        refused(() -> Migration.filter("/items", it -> false), "/items/*");
        refused(() -> Migration.move("/items/*/lvl", "/level"), "same stars");
    }

    @Test
    void aRenameCanMergeForThoseWhoHaveBoth() {
        Migration rename = Migration.rename("/gold", "coins", (old, next) -> Json.of(old.asLong() + next.asLong()));
        assertThat(rename.apply(json("{'gold':500,'coins':7}"))).isEqualTo(json("{'coins':507}"));
    }
}
