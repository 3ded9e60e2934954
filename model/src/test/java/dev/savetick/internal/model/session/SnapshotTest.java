package dev.savetick.internal.model.session;

import static dev.savetick.internal.model.Samples.token;
import static dev.savetick.internal.model.session.Scene.STORED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.profile.Labels;
import io.vavr.collection.Vector;
import org.junit.jupiter.api.Test;

class SnapshotTest {
    private final JobData receipt = token("receipt");
    private final JobData gift = token("gift");
    private final Snapshot twice =
            STORED.changed("one", Labels.NONE, Vector.of(receipt)).changed("two", Labels.NONE, Vector.of(gift));

    @Test
    void effectsGatherUnderTheNumberOfTheChangeThatMadeThem() {
        assertThat(twice.change()).isEqualTo(2);
        assertThat(twice.effects())
                .containsExactly(new Snapshot.NumberedEffect(1, receipt), new Snapshot.NumberedEffect(2, gift));
    }

    @Test
    void exactlyTheStoredEffectsAreLeftOut() {
        assertThat(twice.since(0)).isSameAs(twice);
        assertThat(twice.since(1).effects()).containsExactly(new Snapshot.NumberedEffect(2, gift));
        assertThat(twice.since(2).effects()).isEmpty();
    }

    @Test
    void aJointWriteCoversOneSnapshotAndNotTheChangesAfterIt() {
        Snapshot.SealedTrade trade = new Snapshot.SealedTrade(5, 2);

        assertThat(twice.joined(trade).since(1).trade()).isEqualTo(trade);
        assertThat(twice.joined(trade)
                        .changed("three", Labels.NONE, Vector.empty())
                        .trade())
                .isNull();
    }
}
