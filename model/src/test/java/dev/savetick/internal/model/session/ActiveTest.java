package dev.savetick.internal.model.session;

import static dev.savetick.internal.model.Samples.NOW;
import static dev.savetick.internal.model.Samples.token;
import static dev.savetick.internal.model.session.Scene.CHANGED;
import static dev.savetick.internal.model.session.Scene.HEADER;
import static dev.savetick.internal.model.session.Scene.HELD;
import static dev.savetick.internal.model.session.Scene.NEXT_SLOT;
import static dev.savetick.internal.model.session.Scene.STORED;
import static dev.savetick.internal.model.session.Scene.TRADED;
import static dev.savetick.internal.model.session.Scene.scene;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Priority;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.outcome.Reason;
import io.vavr.collection.Vector;
import org.junit.jupiter.api.Test;

class ActiveTest {
    private static final Step UNLOCK =
            Step.to(new Release(Scene.HEADER, null, Attempt.FIRST, false, Scene.HELD.basis()));

    private final Active resting = Active.resting(HELD);
    private final Active afterMessages = new Active(HELD, Moment.NEVER, false);
    private final Active neverSaved = Active.resting(new Held(HEADER, HELD.basis(), -1, false, HELD.inbox()));
    private final Held messagesRetrying = HELD.with(new Held.Inbox(10, 0, Attempt.at(NOW + 1)));

    @Test
    void anIdlePlayerIsNeverWoken() {
        assertThat(scene().step(resting)).isEqualTo(Step.until(resting, Moment.NEVER));
    }

    @Test
    void aChangeIsSavedInTheNextAutosaveSlot() {
        Active scheduled = new Active(HELD, NEXT_SLOT, true);

        assertThat(scene().holding(CHANGED).step(resting)).isEqualTo(Step.until(scheduled, NEXT_SLOT));
        assertThat(scene().holding(CHANGED).at(NEXT_SLOT - 1).step(scheduled))
                .isEqualTo(Step.until(scheduled, NEXT_SLOT));
        assertThat(scene().holding(CHANGED).at(NEXT_SLOT).step(scheduled))
                .isEqualTo(saving(CHANGED, Priority.AUTOSAVE));
    }

    @Test
    void anExpectedAutosaveWithNothingToSaveGoesBackToRest() {
        Active expecting = new Active(HELD, NEXT_SLOT, false);

        assertThat(scene().at(NEXT_SLOT - 1).step(expecting)).isEqualTo(Step.until(expecting, NEXT_SLOT));
        assertThat(scene().at(NEXT_SLOT).step(expecting)).isEqualTo(Step.to(afterMessages));
    }

    @Test
    void laterChangesDoNotMoveAnAutosave() {
        Active scheduled = new Active(HELD, NOW + 5, true);

        assertThat(scene().holding(CHANGED).step(scheduled)).isEqualTo(Step.until(scheduled, NOW + 5));
    }

    @Test
    void aRequestedSaveStartsAtOnce() {
        assertThat(scene().holding(CHANGED).wants(it -> it.savingThrough(1)).step(resting))
                .isEqualTo(saving(CHANGED, Priority.REQUESTED));
    }

    @Test
    void aRequestThatWasMetDoesNotHurryLaterChanges() {
        assertThat(scene().holding(CHANGED)
                        .wants(it -> it.savingThrough(0))
                        .step(resting)
                        .dueAt())
                .isEqualTo(NEXT_SLOT);
    }

    @Test
    void anUntouchedTemplateIsSavedOnLeavingButNotAutosaved() {
        assertThat(scene().step(neverSaved).dueAt()).isEqualTo(Moment.NEVER);
        assertThat(scene().leaving().step(neverSaved).next()).isInstanceOf(BodySave.class);
    }

    @Test
    void aSessionWhoseLastValueWasRefusedOnlyUnlocks() {
        assertThat(scene().holding(CHANGED).leaving().step(Active.resting(HELD.givingUp())))
                .isEqualTo(UNLOCK);
    }

    @Test
    void aSaveLeavesOutEffectsThatAreStoredSoNoneAppliesTwice() {
        Snapshot bought = STORED.changed("sword", Labels.NONE, Vector.of(token("receipt")));
        Active saved = Active.resting(HELD.saved(HEADER, new Content(bought, token("body"), token("basis"))));
        Step step = scene().holding(bought.changed("later", Labels.NONE, Vector.empty()))
                .leaving()
                .step(saved);

        assertThat(((BodySave) step.next()).snapshot().effects()).isEmpty();
    }

    @Test
    void leavingSavesWhatIsUnsavedUnlessItIsDiscarded() {
        Problem discarded = new Problem(Reason.DISCARDED, "Discarded.");

        assertThat(scene().leaving().step(resting)).isEqualTo(UNLOCK);
        assertThat(scene().holding(CHANGED).leaving().step(resting)).isEqualTo(saving(CHANGED, Priority.RELEASE));
        assertThat(scene().holding(CHANGED).wants(it -> it.leaving(discarded)).step(resting))
                .isEqualTo(UNLOCK);
    }

    @Test
    void theOldestUnsavedSealIsSavedAsItIsEvenWhenTheRestIsDiscarded() {
        Snapshot later = TRADED.changed("later", Labels.NONE, Vector.empty());
        Scene scene = scene().holding(later)
                .wants(it -> it.sealing(STORED).sealing(TRADED).sealing(later))
                .wants(it -> it.leaving(new Problem(Reason.DISCARDED, "Discarded.")));

        assertThat(scene.step(resting)).isEqualTo(saving(TRADED, Priority.REQUESTED));
    }

    @Test
    void halfOfATradeIsNeitherSavedNorReleasedAlone() {
        Active overdue = new Active(HELD, NOW, true);

        assertThat(trading().step(overdue)).isEqualTo(Step.until(overdue, Moment.NEVER));
        assertThat(trading().leaving().hinted().step(overdue)).isEqualTo(Step.until(overdue, Moment.NEVER));
    }

    @Test
    void aTraderWakesForMailOnlyWhenItIsTheMailsTurn() {
        assertThat(trading().hinted().step(Active.resting(messagesRetrying)).dueAt())
                .isEqualTo(NOW + 1);
        assertThat(trading().hinted().step(afterMessages)).isEqualTo(Step.until(afterMessages, Moment.NEVER));
    }

    @Test
    void mailAndSavesTakeTurnsSoNeitherStarves() {
        Scene both = scene().holding(CHANGED).hinted().wants(it -> it.savingThrough(1));

        assertThat(both.step(resting).next()).isInstanceOf(MessageLoad.class);
        assertThat(both.step(afterMessages).next()).isInstanceOf(BodySave.class);
        assertThat(scene().hinted().step(afterMessages).next()).isInstanceOf(MessageLoad.class);
    }

    @Test
    void aFailedMailCheckIsRepeatedAtItsTime() {
        Active messagesTurn = Active.resting(messagesRetrying);

        assertThat(scene().hinted().step(messagesTurn)).isEqualTo(Step.until(messagesTurn, NOW + 1));
        assertThat(scene().holding(CHANGED).hinted().step(messagesTurn).dueAt()).isEqualTo(NOW + 1);
        assertThat(trading().hinted().at(NOW + 1).step(messagesTurn).next()).isInstanceOf(MessageLoad.class);
        assertThat(scene().hinted()
                        .at(NOW + 1)
                        .step(new Active(messagesRetrying, Moment.NEVER, false))
                        .next())
                .isInstanceOf(MessageLoad.class);
    }

    @Test
    void aPlayerWhoLeavesClaimsNoMoreMail() {
        assertThat(scene().hinted().leaving().step(resting)).isEqualTo(UNLOCK);
    }

    private static Scene trading() {
        return scene().wants(it -> it.tradedTo(CHANGED));
    }

    private static Step saving(Snapshot snapshot, Priority priority) {
        return Step.to(new BodySave(HELD, snapshot, priority, Attempt.FIRST));
    }
}
