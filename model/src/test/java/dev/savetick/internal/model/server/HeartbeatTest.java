package dev.savetick.internal.model.server;

import static dev.savetick.internal.model.Samples.MOMENT;
import static dev.savetick.internal.model.Samples.NOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.model.Moment;
import org.junit.jupiter.api.Test;

class HeartbeatTest {
    private final Heartbeat unproven = Heartbeat.unproven(10_000);
    private final Heartbeat proven = unproven.started(MOMENT).succeeded();

    @Test
    void aNewEngineBeatsAtOnceAndHasNoLeaseToDoubt() {
        assertThat(unproven.attempt().isDue(MOMENT)).isTrue();
        assertThat(unproven.started(MOMENT).inDoubtAt()).isEqualTo(Moment.NEVER);
    }

    @Test
    void itBeatsFiveTimesInALeaseCountedFromTheStartOfABeat() {
        assertThat(proven.attempt().dueAt()).isEqualTo(NOW + 2000);
    }

    @Test
    void doubtBeginsOneBeatBeforeOthersMayTakeOver() {
        assertThat(proven.inDoubtAt()).isEqualTo(NOW + 8000);
    }

    @Test
    void failedBeatsProveNothingAndAreRetriedQuicklyHoweverLongTheOutage() {
        Moment later = new Moment(NOW + 5000, 30, null);
        Heartbeat beat = proven;
        for (int i = 0; i < 30; i++) {
            beat = beat.started(later).failed(later);
        }

        assertThat(beat.attempt().dueAt() - later.now()).isBetween(250L, 500L);
        assertThat(beat.inDoubtAt()).isEqualTo(proven.inDoubtAt());
    }

    @Test
    void aDamagedRowIsNotOneThatWasWrittenAsLapsed() {
        assertThat(LastBeat.damaged(1, 2).isDamaged()).isTrue();
        assertThat(new LastBeat(1, "lobby", 0, 0, 2).isDamaged()).isFalse();
    }
}
