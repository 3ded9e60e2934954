package dev.savetick.internal.drill;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class RecoveryTimerTest {
    private static final long SECOND = Duration.ofSeconds(1).toNanos();

    private final RecoveryTimer timer = new RecoveryTimer();

    @Test
    void aNewServerIsTimedFromTheStartOfItsEngine() {
        timer.faultEnded(0);
        assertThat(timer.isSaving()).isFalse();
        timer.engineStarted(30 * SECOND);

        assertThat(timer.longestWait(41 * SECOND)).hasSeconds(11);
    }

    @Test
    void aSaveAnswersOnlyForFaultsThatEndedBeforeItBegan() {
        timer.engineStarted(0);
        timer.saveBegan("early", SECOND);
        timer.faultEnded(2 * SECOND);
        timer.acknowledged("early", 3 * SECOND);
        assertThat(timer.isSaving()).isFalse();

        timer.saveBegan("late", 4 * SECOND);
        timer.acknowledged("late", 7 * SECOND);
        assertThat(timer.isSaving()).isTrue();
        assertThat(timer.longestWait(60 * SECOND)).hasSeconds(5);
    }

    @Test
    void aLaterFaultGivesNoMoreTime() {
        timer.engineStarted(0);
        timer.faultEnded(9 * SECOND);
        timer.saveBegan("save", 10 * SECOND);
        timer.acknowledged("save", 11 * SECOND);

        assertThat(timer.longestWait(11 * SECOND)).hasSeconds(11);
    }
}
