package dev.savetick.internal.model.session;

import static dev.savetick.internal.model.Samples.BACKED_OFF;
import static dev.savetick.internal.model.Samples.CONFLICT;
import static dev.savetick.internal.model.Samples.LASTING_FAILURE;
import static dev.savetick.internal.model.Samples.NO_ANSWER;
import static dev.savetick.internal.model.Samples.OUTAGE;
import static dev.savetick.internal.model.Samples.PAUSED;
import static dev.savetick.internal.model.Samples.RUNNING;
import static dev.savetick.internal.model.Samples.STARTED;
import static dev.savetick.internal.model.Samples.STORE_DOWN;
import static dev.savetick.internal.model.session.Scene.CHANGED;
import static dev.savetick.internal.model.session.Scene.CONTENT;
import static dev.savetick.internal.model.session.Scene.DROPPED;
import static dev.savetick.internal.model.session.Scene.HEADER;
import static dev.savetick.internal.model.session.Scene.HELD;
import static dev.savetick.internal.model.session.Scene.TAKEN;
import static dev.savetick.internal.model.session.Scene.TERMS;
import static dev.savetick.internal.model.session.Scene.TRADED;
import static dev.savetick.internal.model.session.Scene.lockLost;
import static dev.savetick.internal.model.session.Scene.scene;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.Priority;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.Landing;
import io.vavr.collection.Vector;
import org.junit.jupiter.api.Test;

class HeaderSaveTest {
    private final Header committed = HEADER.committed(false);
    private final HeaderSave running = committing(RUNNING, false);

    @Test
    void theCommitKeepsTheLockAndKnowsOfEarlierDoubt() {
        assertThat(scene().step(committing(Attempt.FIRST, true)))
                .isEqualTo(Step.run(
                        committing(STARTED, true),
                        new SessionJob.Commit(TERMS, HEADER, CONTENT, false, true, Priority.AUTOSAVE)));
    }

    @Test
    void leavingMakesTheCommitUrgentButDoesNotChangeTheWrite() {
        assertThat(scene().leaving().step(committing(Attempt.FIRST, true)).job())
                .isEqualTo(new SessionJob.Commit(TERMS, HEADER, CONTENT, false, true, Priority.RELEASE));
    }

    @Test
    void aCommitIsAcknowledgedAndTheNextBuildsOnIt() {
        Held saved = new Held(committed, CONTENT.basis(), CHANGED.change(), false, HELD.inbox());

        assertThat(scene().answer(running, new SessionResult.Committed(committed)))
                .isEqualTo(Step.to(new Active(saved, Scene.NEXT_SLOT, true), new Notice.Saved(CHANGED, committed)));
    }

    @Test
    void onlyAnAutosaveExpectsAnother() {
        HeaderSave requested = new HeaderSave(HELD, CONTENT, Priority.REQUESTED, RUNNING, false);

        assertThat(scene().answer(requested, new SessionResult.Committed(committed))
                        .next())
                .isEqualTo(Active.resting(HELD.saved(committed, CONTENT)));
    }

    @Test
    void aCommitThatFailedIsRetried() {
        assertThat(scene().answer(running, CONFLICT)).isEqualTo(Step.to(committing(PAUSED, false)));
        assertThat(scene().answer(running, OUTAGE)).isEqualTo(Step.to(committing(BACKED_OFF, false)));
        assertThat(scene().answer(running, LASTING_FAILURE))
                .isEqualTo(Step.to(committing(BACKED_OFF, false), new Notice.Stalled(STORE_DOWN)));
        assertThat(scene().step(committing(BACKED_OFF, false)))
                .isEqualTo(Step.until(committing(BACKED_OFF, false), BACKED_OFF.dueAt()));
    }

    @Test
    void doubtOutlastsLaterFailuresBecauseTheFirstWriteMayStillLand() {
        assertThat(scene().answer(running, NO_ANSWER).next()).isEqualTo(committing(BACKED_OFF, true));
        assertThat(scene().answer(committing(RUNNING, true), OUTAGE).next()).isEqualTo(committing(BACKED_OFF, true));
    }

    @Test
    void aSaveThatLandedBeforeTheLockWasLostIsStillAcknowledged() {
        assertThat(scene().answer(running, lockLost(Landing.YES)))
                .isEqualTo(Step.finish(new Notice.Saved(CHANGED, committed), new Notice.Dropped(TAKEN, Landing.NO)));
    }

    @Test
    void anUnknownOutcomeIsNotReportedAsAFailure() {
        assertThat(scene().answer(running, lockLost(Landing.NO))).isEqualTo(DROPPED);
        assertThat(scene().answer(running, lockLost(Landing.UNKNOWN)))
                .isEqualTo(Step.finish(new Notice.Dropped(TAKEN, Landing.UNKNOWN)));
    }

    @Test
    void whenAPartnerIsLostThisSideUnlocksUnsavedAndSweepsItsFragments() {
        Release sweeping = new Release(HEADER.withFragments(true), null, Attempt.FIRST, false, Scene.HELD.basis());

        assertThat(scene().answer(running, new SessionResult.PartnerLost(TAKEN, Landing.UNKNOWN)))
                .isEqualTo(Step.to(sweeping, new Notice.Dropped(TAKEN, Landing.UNKNOWN)));
    }

    @Test
    void theCommitOfATradeNamesItsTrade() {
        Content half = new Content(TRADED, CONTENT.body(), CONTENT.basis());
        Step step = scene().step(new HeaderSave(HELD, half, Priority.REQUESTED, Attempt.FIRST, false));

        assertThat(((SessionJob.Commit) step.job()).trade()).isEqualTo(new Snapshot.SealedTrade(1, 2));
    }

    private static HeaderSave committing(Attempt attempt, boolean inDoubt) {
        return new HeaderSave(HELD, CONTENT, Priority.AUTOSAVE, attempt, inDoubt);
    }

    @Test
    void whatCameBeforeALostTradeIsStillSavedUnlessTheTradeMayHaveLanded() {
        Snapshot half = CHANGED.changed("traded", Labels.NONE, Vector.empty()).after(CHANGED);
        Step unlocks = Step.to(
                Release.unlockOnly(HELD.saved(HEADER, CONTENT).withLeftovers()), new Notice.Dropped(TAKEN, Landing.NO));

        assertThat(HeaderSave.withoutTrade(HELD, half, TAKEN, Landing.NO))
                .isEqualTo(
                        Step.to(Active.resting(HELD.withLeftovers()), new Notice.Dropped(TAKEN, Landing.NO, CHANGED)));
        assertThat(HeaderSave.withoutTrade(HELD, half, TAKEN, Landing.UNKNOWN).next())
                .isEqualTo(Release.unlockOnly(HELD.withLeftovers()));
        assertThat(HeaderSave.withoutTrade(HELD.saved(HEADER, CONTENT), half, TAKEN, Landing.NO))
                .isEqualTo(unlocks);
    }
}
