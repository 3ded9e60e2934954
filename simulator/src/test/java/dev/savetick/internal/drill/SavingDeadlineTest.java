package dev.savetick.internal.drill;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class SavingDeadlineTest {
    private static final long SECOND = Duration.ofSeconds(1).toNanos();

    private final SavingDeadline deadline = new SavingDeadline();

    @Test
    void aNewServerIsTimedFromTheStartOfItsEngine() {
        deadline.faultEnded(0);
        assertThat(deadline.isSaving()).isFalse();
        deadline.engineStarted(30 * SECOND);

        assertThat(deadline.isMissed(40 * SECOND)).isFalse();
        assertThat(deadline.isMissed(41 * SECOND)).isTrue();
    }

    @Test
    void aSaveAnswersOnlyForFaultsThatEndedBeforeItBegan() {
        deadline.engineStarted(0);
        deadline.saveBegan("early", SECOND);
        deadline.faultEnded(2 * SECOND);
        deadline.acknowledged("early", 3 * SECOND);
        assertThat(deadline.isSaving()).isFalse();

        deadline.saveBegan("late", 4 * SECOND);
        deadline.acknowledged("late", 7 * SECOND);
        assertThat(deadline.isSaving()).isTrue();
        assertThat(deadline.longestWait(60 * SECOND)).hasSeconds(5);
    }

    @Test
    void neitherALaterFaultNorALateSaveExcusesAMiss() {
        deadline.engineStarted(0);
        deadline.faultEnded(9 * SECOND);
        deadline.saveBegan("save", 10 * SECOND);
        deadline.acknowledged("save", 11 * SECOND);

        assertThat(deadline.isMissed(11 * SECOND)).isTrue();
    }
}
