package dev.savetick.internal.model.session;

import static dev.savetick.internal.model.Samples.BACKED_OFF;
import static dev.savetick.internal.model.Samples.BAD_DATA;
import static dev.savetick.internal.model.Samples.LASTING_FAILURE;
import static dev.savetick.internal.model.Samples.OUTAGE;
import static dev.savetick.internal.model.Samples.REJECTED;
import static dev.savetick.internal.model.Samples.RUNNING;
import static dev.savetick.internal.model.Samples.STARTED;
import static dev.savetick.internal.model.Samples.STORE_DOWN;
import static dev.savetick.internal.model.session.Scene.CHANGED;
import static dev.savetick.internal.model.session.Scene.CONTENT;
import static dev.savetick.internal.model.session.Scene.DROPPED;
import static dev.savetick.internal.model.session.Scene.HEADER;
import static dev.savetick.internal.model.session.Scene.HELD;
import static dev.savetick.internal.model.session.Scene.TERMS;
import static dev.savetick.internal.model.session.Scene.TRADED;
import static dev.savetick.internal.model.session.Scene.lockLost;
import static dev.savetick.internal.model.session.Scene.scene;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.Priority;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.outcome.Reason;
import io.vavr.collection.Vector;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class BodySaveTest {
    private final Result encoded = new SessionResult.Encoded(CONTENT.body(), CONTENT.basis(), List.of());
    private final BodySave running = saving(CHANGED, RUNNING);
    private final Step committing = Step.to(new HeaderSave(HELD, CONTENT, Priority.AUTOSAVE, Attempt.FIRST, false));

    @Test
    void itEncodesTheSnapshotAndThenCommitsIt() {
        assertThat(scene().step(saving(CHANGED, Attempt.FIRST)))
                .isEqualTo(Step.run(
                        saving(CHANGED, STARTED),
                        new SessionJob.EncodeBody(
                                TERMS, HELD, CHANGED, io.vavr.collection.List.empty(), Priority.AUTOSAVE)));
        assertThat(scene().holding(CHANGED).answer(running, encoded)).isEqualTo(committing);
    }

    @Test
    void anAutosaveBecomesUrgentWhenThePlayerLeaves() {
        assertThat(scene().leaving().step(saving(CHANGED, Attempt.FIRST)).job().priority())
                .isEqualTo(Priority.RELEASE);
    }

    @Test
    void theLastSaveTravelsWithTheUnlock() {
        assertThat(scene().holding(CHANGED).leaving().answer(running, encoded))
                .isEqualTo(Step.to(new Release(HEADER, CONTENT, Attempt.FIRST, false)));
    }

    @Test
    void theLockIsKeptForChangesMadeDuringTheSave() {
        Snapshot later = CHANGED.changed("later", Labels.NONE, Vector.empty());

        assertThat(scene().holding(later).leaving().answer(running, encoded)).isEqualTo(committing);
    }

    @Test
    void aTradeCommitsWithItsPartnersBeforeAnyRelease() {
        assertThat(scene().holding(TRADED)
                        .leaving()
                        .answer(saving(TRADED, RUNNING), encoded)
                        .next())
                .isInstanceOf(HeaderSave.class);
    }

    @Test
    void aRetryKeepsItsSnapshotAndOnlyALastingFailureIsReported() {
        BodySave retry = saving(CHANGED, BACKED_OFF);

        assertThat(scene().answer(running, OUTAGE)).isEqualTo(Step.to(retry));
        assertThat(scene().answer(running, LASTING_FAILURE)).isEqualTo(Step.to(retry, new Notice.Stalled(STORE_DOWN)));
        assertThat(scene().step(retry)).isEqualTo(Step.until(retry, BACKED_OFF.dueAt()));
    }

    @Test
    void anUnsavableValueIsReportedAndTriedAgainByTheAutosave() {
        Step step = scene().holding(CHANGED).answer(running, refused(false, null));

        assertThat(step).isEqualTo(Step.to(Active.resting(HELD), new Notice.Unsavable(1, BAD_DATA, 0)));
        assertThat(scene().holding(CHANGED).step(step.next()).dueAt()).isEqualTo(Scene.NEXT_SLOT);
    }

    @Test
    void theNewestSoundValueIsSavedInItsPlace() {
        Snapshot later = CHANGED.changed("later", Labels.NONE, Vector.empty());
        Scene twoChanges = scene().wants(it ->
                Wants.OPEN.holding(Scene.STORED).changedTo(CHANGED).changedTo(later));

        assertThat(((SessionJob.EncodeBody)
                                twoChanges.step(saving(later, Attempt.FIRST)).job())
                        .earlier())
                .containsExactly(CHANGED);
        assertThat(((SessionJob.EncodeBody) twoChanges
                                .step(saving(later.joined(TRADED.trade()), Attempt.FIRST))
                                .job())
                        .earlier())
                .isEmpty();
        assertThat(twoChanges.answer(saving(later, RUNNING), refused(false, CHANGED)))
                .isEqualTo(Step.to(saving(CHANGED, Attempt.FIRST), new Notice.Unsavable(2, BAD_DATA, 1)));
    }

    @Test
    void theLastSaveGetsASecondTryAndMoreIfTheHeapIsFull() {
        Scene leaving = scene().holding(CHANGED).leaving();
        IntFunction<BodySave> afterFailures = count -> saving(CHANGED, new Attempt(RUNNING.jobId(), count, 0));

        assertThat(leaving.answer(afterFailures.apply(0), refused(false, null)).next())
                .isInstanceOf(BodySave.class);
        assertThat(leaving.answer(afterFailures.apply(1), refused(false, null)).next())
                .isEqualTo(Active.resting(HELD.givingUp()));
        assertThat(leaving.answer(afterFailures.apply(6), refused(true, null)).notices())
                .isEmpty();
        assertThat(leaving.answer(afterFailures.apply(7), refused(true, null)).notices())
                .hasSize(1);
        assertThat(scene().answer(saving(TRADED, new Attempt(RUNNING.jobId(), 0, 0)), refused(false, null))
                        .notices())
                .isEmpty();
    }

    @Test
    void aMirrorThatFailedIsReportedAndTheSaveGoesOn() {
        List<JobData> warnings = List.of(CONTENT.body());

        assertThat(scene().answer(running, new SessionResult.Encoded(CONTENT.body(), CONTENT.basis(), warnings)))
                .isEqualTo(Step.to(committing.next(), new Notice.Warned(warnings)));
    }

    @Test
    void anUnsavableTradeEndsTheSessionSoItsHalfIsNeverSavedAlone() {
        Problem why = new Problem(Reason.UNSAVABLE, BAD_DATA.message());

        assertThat(scene().answer(saving(TRADED, RUNNING), REJECTED))
                .isEqualTo(Step.to(
                        Release.unlockOnly(HEADER.withFragments(true)),
                        new Notice.Unsavable(1, why, 0),
                        new Notice.Dropped(why, Landing.NO)));
    }

    @Test
    void aLockLostBeforeTheCommitMeansThatTheSaveHadNoEffect() {
        assertThat(scene().answer(running, lockLost(Landing.UNKNOWN))).isEqualTo(DROPPED);
    }

    private static BodySave saving(Snapshot snapshot, Attempt attempt) {
        return new BodySave(HELD, snapshot, Priority.AUTOSAVE, attempt);
    }

    private static Result refused(boolean outOfMemory, Snapshot newestSound) {
        return new SessionResult.Unencodable(BAD_DATA, outOfMemory, newestSound);
    }
}
