package dev.savetick.internal.model.session;

import static dev.savetick.internal.model.Samples.BACKED_OFF;
import static dev.savetick.internal.model.Samples.BAD_DATA;
import static dev.savetick.internal.model.Samples.LASTING_FAILURE;
import static dev.savetick.internal.model.Samples.MOMENT;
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
    private static final Result BROKEN = new Result.Failed(STORE_DOWN, false, true);
    private final SessionResult.Encoded encoded =
            new SessionResult.Encoded(CONTENT.body(), CONTENT.basis(), List.of(), null);
    private final BodySave running = saving(CHANGED, RUNNING);
    private final Step committing = Step.to(new HeaderSave(HELD, CONTENT, Priority.AUTOSAVE, Attempt.FIRST, false));

    @Test
    void itEncodesTheSnapshotAndThenCommitsIt() {
        assertThat(scene().step(saving(CHANGED, Attempt.FIRST)))
                .isEqualTo(Step.run(
                        saving(CHANGED, STARTED),
                        new SessionJob.EncodeBody(
                                TERMS, HELD, CHANGED, scene().wants(), Priority.AUTOSAVE, false, false)));
        assertThat(scene().holding(CHANGED).answer(running, encoded)).isEqualTo(committing);
    }

    @Test
    void anAutosaveBecomesUrgentWhenThePlayerLeaves() {
        assertThat(scene().leaving().step(saving(CHANGED, Attempt.FIRST)).job().priority())
                .isEqualTo(Priority.RELEASE);
    }

    @Test
    void theLastSaveTravelsWithTheUnlock() {
        Scene leaving = scene().holding(CHANGED).leaving();
        BodySave last = new BodySave(HELD, CHANGED, Priority.AUTOSAVE, RUNNING, true, false);

        assertThat(((SessionJob.EncodeBody)
                                leaving.step(saving(CHANGED, Attempt.FIRST)).job())
                        .releases())
                .isTrue();
        assertThat(leaving.answer(last, encoded))
                .isEqualTo(Step.to(new Release(HEADER, CONTENT, Attempt.FIRST, false)));
        assertThat(leaving.answer(last, encoded.committedAs(new SessionResult.Committed(HEADER.committed(true)))))
                .isEqualTo(Step.finish(new Notice.Saved(CHANGED, HEADER.committed(true))));
    }

    @Test
    void aSaveThatWasEncodedBeforeThePlayerLeftDoesNotUnlock() {
        assertThat(scene().holding(CHANGED).leaving().answer(running, encoded)).isEqualTo(committing);
    }

    @Test
    void theJobsOwnAttemptAtTheCommitCountsAsTheFirst() {
        HeaderSave first = new HeaderSave(HELD, CONTENT, Priority.AUTOSAVE, RUNNING, false);

        for (Result outcome : List.of(new SessionResult.Committed(HEADER.committed(false)), BROKEN)) {
            assertThat(scene().answer(running, encoded.committedAs(outcome)).notices())
                    .isEqualTo(scene().answer(first, outcome).notices());
        }
        assertThat(scene().answer(running, encoded.committedAs(BROKEN)).next())
                .isEqualTo(new HeaderSave(HELD, CONTENT, Priority.AUTOSAVE, Attempt.FIRST.failed(MOMENT), true));
    }

    @Test
    void aJobThatBrokeMayHaveCommittedSoItsRepeatOnlyEncodes() {
        BodySave doubtful = new BodySave(HELD, CHANGED, Priority.AUTOSAVE, RUNNING, false, true);
        BodySave retry = (BodySave) scene().answer(running, BROKEN).next();
        SessionJob.EncodeBody repeat = (SessionJob.EncodeBody) scene().holding(CHANGED)
                .leaving()
                .at(retry.attempt().dueAt())
                .step(retry)
                .job();

        assertThat(retry.mayHaveCommitted()).isTrue();
        assertThat(List.of(repeat.commits(), repeat.releases())).containsOnly(false);
        assertThat(((BodySave) scene().answer(doubtful, OUTAGE).next()).inDoubt())
                .isTrue();
        assertThat(scene().answer(doubtful, encoded))
                .isEqualTo(Step.to(new HeaderSave(HELD, CONTENT, Priority.AUTOSAVE, Attempt.FIRST, true)));
        assertThat(scene().holding(CHANGED)
                        .answer(doubtful, refused(false, Scene.STORED))
                        .notices())
                .contains(new Notice.Dropped(BAD_DATA, Landing.UNKNOWN));
    }

    @Test
    void onlyARunningJobOutsideATradeMayHaveCommitted() {
        assertThat(running.mayHaveCommitted()).isTrue();
        assertThat(saving(CHANGED, BACKED_OFF).mayHaveCommitted()).isFalse();
        assertThat(saving(TRADED, RUNNING).mayHaveCommitted()).isFalse();
        assertThat(((BodySave) scene().answer(saving(TRADED, RUNNING), BROKEN).next()).inDoubt())
                .isFalse();
        assertThat(((SessionJob.EncodeBody)
                                scene().step(saving(TRADED, Attempt.FIRST)).job())
                        .commits())
                .isFalse();
        assertThat(((SessionJob.EncodeBody)
                                scene().step(saving(CHANGED, Attempt.FIRST)).job())
                        .commits())
                .isTrue();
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

        assertThat(scene().answer(running, new SessionResult.Encoded(CONTENT.body(), CONTENT.basis(), warnings, null)))
                .isEqualTo(Step.to(committing.next(), new Notice.Warned(warnings)));
    }

    @Test
    void anUnsavableTradeEndsTheSessionSoItsHalfIsNeverSavedAlone() {
        Problem why = new Problem(Reason.UNSAVABLE, BAD_DATA.message());

        assertThat(scene().answer(saving(TRADED, RUNNING), REJECTED))
                .isEqualTo(Step.to(
                        Release.unlockOnly(Scene.HELD.withLeftovers()),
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
