package dev.savetick.internal.model.session;

import static dev.savetick.internal.model.Samples.BACKED_OFF;
import static dev.savetick.internal.model.Samples.CONFLICT;
import static dev.savetick.internal.model.Samples.LASTING_FAILURE;
import static dev.savetick.internal.model.Samples.NO_ANSWER;
import static dev.savetick.internal.model.Samples.PAUSED;
import static dev.savetick.internal.model.Samples.RUNNING;
import static dev.savetick.internal.model.Samples.STARTED;
import static dev.savetick.internal.model.Samples.STORE_DOWN;
import static dev.savetick.internal.model.session.Scene.CHANGED;
import static dev.savetick.internal.model.session.Scene.CONTENT;
import static dev.savetick.internal.model.session.Scene.DROPPED;
import static dev.savetick.internal.model.session.Scene.HEADER;
import static dev.savetick.internal.model.session.Scene.TAKEN;
import static dev.savetick.internal.model.session.Scene.TERMS;
import static dev.savetick.internal.model.session.Scene.lockLost;
import static dev.savetick.internal.model.session.Scene.scene;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.Priority;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Landing;
import org.junit.jupiter.api.Test;

class ReleaseTest {
    private final Header released = HEADER.committed(true);
    private final Release running = releasing(RUNNING, false);

    @Test
    void oneUrgentWriteSavesAndUnlocks() {
        assertThat(scene().step(releasing(Attempt.FIRST, false)))
                .isEqualTo(Step.run(
                        releasing(STARTED, false),
                        new SessionJob.Commit(TERMS, HEADER, CONTENT, true, false, Priority.RELEASE)));
        assertThat(scene().answer(running, new SessionResult.Committed(released)))
                .isEqualTo(Step.finish(new Notice.Saved(CHANGED, released)));
    }

    @Test
    void aBareUnlockWaitsForNoPartnerAndAcknowledgesNoSave() {
        SessionJob.Commit job =
                (SessionJob.Commit) scene().step(Release.unlockOnly(HEADER)).job();

        assertThat(job.trade()).isNull();
        assertThat(scene().answer(new Release(HEADER, null, RUNNING, false), new SessionResult.Committed(released)))
                .isEqualTo(Step.finish());
    }

    @Test
    void anUnlockThatALateTradeOvertookIsRepeatedSoNoLockIsLeft() {
        Header stillHeld = HEADER.committed(false);

        assertThat(scene().answer(new Release(HEADER, null, RUNNING, false), new SessionResult.Committed(stillHeld)))
                .isEqualTo(Step.to(Release.unlockOnly(stillHeld)));
    }

    @Test
    void aReleaseThatLandedIsDoneEvenIfTheNextOwnerHasArrived() {
        assertThat(scene().answer(running, new SessionResult.Lost(TAKEN, Landing.YES, released)))
                .isEqualTo(Step.finish(new Notice.Saved(CHANGED, released)));
    }

    @Test
    void aReleaseThatLostTheLockSaysWhatIsKnownOfItsSave() {
        assertThat(scene().answer(running, lockLost(Landing.NO))).isEqualTo(DROPPED);
        assertThat(scene().answer(running, lockLost(Landing.UNKNOWN)).notices())
                .containsExactly(new Notice.Dropped(TAKEN, Landing.UNKNOWN));
    }

    @Test
    void aReleaseNeverGivesUp() {
        Release retry = releasing(BACKED_OFF, false);

        assertThat(scene().answer(running, LASTING_FAILURE)).isEqualTo(Step.to(retry, new Notice.Stalled(STORE_DOWN)));
        assertThat(scene().step(retry)).isEqualTo(Step.until(retry, BACKED_OFF.dueAt()));
    }

    @Test
    void doubtOutlastsAConflict() {
        assertThat(scene().answer(running, NO_ANSWER).next()).isEqualTo(releasing(BACKED_OFF, true));
        assertThat(scene().answer(releasing(RUNNING, true), CONFLICT).next()).isEqualTo(releasing(PAUSED, true));
    }

    private static Release releasing(Attempt attempt, boolean inDoubt) {
        return new Release(HEADER, CONTENT, attempt, inDoubt);
    }
}
