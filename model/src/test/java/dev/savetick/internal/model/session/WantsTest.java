package dev.savetick.internal.model.session;

import static dev.savetick.internal.model.session.Scene.CHANGED;
import static dev.savetick.internal.model.session.Scene.STORED;
import static dev.savetick.internal.model.session.Scene.TRADED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.savetick.internal.model.profile.Labels;
import io.vavr.collection.Vector;
import org.junit.jupiter.api.Test;

class WantsTest {
    @Test
    void thereIsNoValueBeforeTheLoad() {
        assertThatNullPointerException().isThrownBy(Wants.OPEN::loaded).withMessageContaining("not loaded");
    }

    @Test
    void aTradeStaysOpenThroughUpdatesUntilItIsSealed() {
        Wants trading = Wants.OPEN.holding(STORED).tradedTo(CHANGED).holding(CHANGED);

        assertThat(trading.trading()).isTrue();
        assertThat(trading.sealing(TRADED).trading()).isFalse();
    }

    @Test
    void aSaveForgetsOnlyTheSealsThatItCovered() {
        Wants wants = Wants.OPEN.sealing(STORED).sealing(TRADED);

        assertThat(wants.doneThrough(STORED.change()).sealed()).containsExactly(TRADED);
    }

    @Test
    void aSessionThatStaysDiscardsNothing() {
        assertThat(Wants.OPEN.discards()).isFalse();
    }

    @Test
    void manyEarlierValuesAreThinnedAndTheOldestStays() {
        Wants wants = Wants.OPEN.holding(STORED);
        for (int change = 1; change <= 1000; change++) {
            wants = wants.changedTo(wants.loaded().changed(change, Labels.NONE, Vector.empty()));
            assertThat(wants.earlier().size()).isBetween(Math.min(change, 65), 128);
            assertThat(change > 128 || wants.earlier().size() == change).isTrue();
        }
        assertThat(wants.earlier().last()).isEqualTo(STORED);
    }

    @Test
    void theNewestValidValueOutlastsTheThinning() {
        Wants wants = Wants.OPEN.holding(STORED);
        for (int change = 1; change <= 128; change++) {

            wants = wants.changedTo(wants.loaded().changed(change, Labels.NONE, Vector.empty()));
        }
        long newest = wants.earlier().head().change();

        assertThat(wants.validThrough(newest).earlier().map(Snapshot::change))
                .hasSize(65)
                .startsWith(newest, newest - 1, newest - 3);
        assertThat(wants.validThrough(STORED.change() + 1).earlier().map(Snapshot::change))
                .containsExactly(STORED.change() + 1, STORED.change());
        assertThat(wants.validThrough(-1).earlier()).isEmpty();
        SessionStatus status = new SessionStatus(Scene.TERMS.id(), wants, Progress.NONE);
        assertThat(status.validThrough(newest).wants()).isEqualTo(wants.validThrough(newest));
    }
}
