package dev.savetick.internal.model.session;

import static dev.savetick.internal.model.Samples.BACKED_OFF;
import static dev.savetick.internal.model.Samples.BAD_DATA;
import static dev.savetick.internal.model.Samples.CONFLICT;
import static dev.savetick.internal.model.Samples.LASTING_FAILURE;
import static dev.savetick.internal.model.Samples.LOBBY;
import static dev.savetick.internal.model.Samples.NOW;
import static dev.savetick.internal.model.Samples.OUTAGE;
import static dev.savetick.internal.model.Samples.PAUSED;
import static dev.savetick.internal.model.Samples.REJECTED;
import static dev.savetick.internal.model.Samples.RUNNING;
import static dev.savetick.internal.model.Samples.STARTED;
import static dev.savetick.internal.model.Samples.STORE_DOWN;
import static dev.savetick.internal.model.session.Scene.DROPPED;
import static dev.savetick.internal.model.session.Scene.HEADER;
import static dev.savetick.internal.model.session.Scene.HELD;
import static dev.savetick.internal.model.session.Scene.OPEN_BY;
import static dev.savetick.internal.model.session.Scene.STORED;
import static dev.savetick.internal.model.session.Scene.TERMS;
import static dev.savetick.internal.model.session.Scene.UNLOCK;
import static dev.savetick.internal.model.session.Scene.lockLost;
import static dev.savetick.internal.model.session.Scene.scene;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Priority;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.outcome.Reason;
import java.util.List;
import org.junit.jupiter.api.Test;

class BodyLoadTest {
    private final BodyLoad due = new BodyLoad(HEADER, Attempt.FIRST, null);
    private final BodyLoad running = new BodyLoad(HEADER, RUNNING, null);
    private final BodyLoad retrying = new BodyLoad(HEADER, BACKED_OFF, STORE_DOWN);
    private final SessionResult.Loaded loaded =
            new SessionResult.Loaded(STORED, "stored", HELD.basis(), 10, false, List.of());

    @Test
    void itReadsTheBodyAndWakesForTheTimeout() {
        Step step = scene().step(due);

        assertThat(step)
                .isEqualTo(new Step(
                        new BodyLoad(HEADER, STARTED, null),
                        new SessionJob.LoadBody(TERMS, HEADER),
                        List.of(),
                        OPEN_BY));
        assertThat(step.job().priority()).isEqualTo(Priority.LOAD);
    }

    @Test
    void aLoadedProfileGoesToTheGameWithNothingToSave() {
        assertThat(scene().answer(running, loaded))
                .isEqualTo(Step.to(new Active(HELD, Moment.NEVER, true), new Notice.Opened(HEADER, loaded)));
    }

    @Test
    void aNewProfileCountsAsUnsavedEvenIfUntouched() {
        BodyLoad first = new BodyLoad(Header.ABSENT.takenBy(LOBBY, 0, NOW), RUNNING, null);
        Active active = (Active) scene().answer(first, loaded).next();

        assertThat(active.held().needs(STORED)).isTrue();
    }

    @Test
    void whatCannotBeReadIsUnlockedAndNeverOverwritten() {
        assertThat(scene().answer(running, REJECTED)).isEqualTo(Step.to(UNLOCK.next(), new Notice.Refused(BAD_DATA)));
        assertThat(scene().answer(running, LASTING_FAILURE))
                .isEqualTo(Step.to(UNLOCK.next(), new Notice.Refused(STORE_DOWN)));
    }

    @Test
    void passingTroubleIsRetriedAndNeverLooksLikeANewPlayer() {
        assertThat(scene().answer(running, OUTAGE)).isEqualTo(Step.to(retrying));
        assertThat(scene().answer(running, CONFLICT)).isEqualTo(Step.to(new BodyLoad(HEADER, PAUSED, null)));
        assertThat(scene().step(retrying)).isEqualTo(Step.until(retrying, BACKED_OFF.dueAt()));
    }

    @Test
    void aPlayerWhoLeavesGivesTheLockBackEvenWhileItsLoadHangs() {
        assertThat(scene().leaving().at(OPEN_BY).step(running)).isEqualTo(UNLOCK);
        assertThat(scene().leaving().answer(running, loaded)).isEqualTo(UNLOCK);
        assertThat(scene().leaving().step(retrying)).isEqualTo(UNLOCK);
    }

    @Test
    void aLostLockLeavesNothingToGiveBack() {
        assertThat(scene().leaving().answer(running, lockLost(Landing.NO))).isEqualTo(DROPPED);
    }

    @Test
    void aTimeoutNamesTheStoreErrorAndKeepsTheRecordBecauseItHoldsTheLock() {
        Problem why = new Problem(Reason.STORE_ERROR, "The open timed out. The store is down.");

        assertThat(scene().at(OPEN_BY).step(retrying)).isEqualTo(Step.to(retrying, new Notice.Refused(why)));
    }

    @Test
    void aTimeoutNamesTheCallbackThatItWaitedFor() {
        Problem hook = new Problem(Reason.TIMED_OUT, "The hook has not returned.");
        Step postponed = scene().answer(running, new Result.Postponed(hook));

        assertThat(postponed).isEqualTo(Step.to(new BodyLoad(HEADER, BACKED_OFF, hook)));
        assertThat(scene().at(OPEN_BY).blockedBy(hook).step(retrying).notices())
                .containsExactly(new Notice.Refused(
                        new Problem(Reason.TIMED_OUT, "The open timed out. The hook has not returned.")));
    }

    @Test
    void theRestOfALargeMailboxIsFetchedWithoutAHint() {
        SessionResult.Loaded firstPage = new SessionResult.Loaded(STORED, "stored", HELD.basis(), 10, true, List.of());

        assertThat(scene().step(scene().answer(running, firstPage).next()).next())
                .isInstanceOf(MessageLoad.class);
    }
}
