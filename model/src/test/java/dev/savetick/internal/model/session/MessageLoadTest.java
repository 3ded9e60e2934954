package dev.savetick.internal.model.session;

import static dev.savetick.internal.model.Samples.BACKED_OFF;
import static dev.savetick.internal.model.Samples.CONFLICT;
import static dev.savetick.internal.model.Samples.OUTAGE;
import static dev.savetick.internal.model.Samples.PAUSED;
import static dev.savetick.internal.model.Samples.RUNNING;
import static dev.savetick.internal.model.Samples.STARTED;
import static dev.savetick.internal.model.Samples.token;
import static dev.savetick.internal.model.session.Scene.DROPPED;
import static dev.savetick.internal.model.session.Scene.HELD;
import static dev.savetick.internal.model.session.Scene.NEXT_SLOT;
import static dev.savetick.internal.model.session.Scene.TERMS;
import static dev.savetick.internal.model.session.Scene.lockLost;
import static dev.savetick.internal.model.session.Scene.scene;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Priority;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.Samples;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.outcome.Reason;
import org.junit.jupiter.api.Test;

class MessageLoadTest {
    private final JobData messages = token("gift");
    private final MessageLoad running = new MessageLoad(HELD, NEXT_SLOT, 1, RUNNING);

    @Test
    void aCheckReadsOnFromTheCursorAndKeepsTheAutosaveSlot() {
        Step step = scene().hinted().step(new Active(HELD, NEXT_SLOT, true));

        assertThat(step)
                .isEqualTo(Step.run(
                        new MessageLoad(HELD, NEXT_SLOT, 1, STARTED),
                        new SessionJob.FetchMessages(TERMS, HELD, "stored")));
        assertThat(step.job().priority()).isEqualTo(Priority.REQUESTED);
    }

    @Test
    void aCompleteCheckAnswersOnlyTheHintsThatCameBeforeIt() {
        assertThat(scene().hinted().hinted().answer(running, new SessionResult.FetchedMessages(messages, 11, false)))
                .isEqualTo(Step.to(resumed(11, 1, Attempt.FIRST), new Notice.Delivered(messages)));
    }

    @Test
    void aPartialCheckLeavesItsHintOpenSoTheRestIsFetched() {
        assertThat(scene().hinted().answer(running, new SessionResult.FetchedMessages(messages, 11, true)))
                .isEqualTo(Step.to(resumed(11, 0, Attempt.FIRST), new Notice.Delivered(messages)));
    }

    @Test
    void aFailedCheckWaitsWithoutHoldingUpSaves() {
        assertThat(scene().answer(running, OUTAGE)).isEqualTo(Step.to(resumed(10, 0, BACKED_OFF)));
        assertThat(scene().answer(running, CONFLICT)).isEqualTo(Step.to(resumed(10, 0, PAUSED)));
    }

    @Test
    void aCheckThatFindsTheLockGoneEndsTheSession() {
        assertThat(scene().answer(running, lockLost(Landing.NO))).isEqualTo(DROPPED);
    }

    private static Active resumed(long cursor, int hintsSeen, Attempt attempt) {
        return new Active(HELD.with(new Held.Inbox(cursor, hintsSeen, attempt)), NEXT_SLOT, false);
    }

    @Test
    void aCheckThatFindsNothingDeliversNothing() {
        assertThat(scene().answer(running, new SessionResult.FetchedMessages(null, 10, false)))
                .isEqualTo(Step.to(resumed(10, 1, Attempt.FIRST)));
    }

    @Test
    void aHandlerThatHangsClosesTheMailboxForThisSessionButDamageDoesNot() {
        Problem hung = new Problem(Reason.TIMED_OUT, "It has not returned.");

        assertThat(scene().answer(running, new Result.Rejected(hung)))
                .isEqualTo(Step.to(resumed(Long.MAX_VALUE, 1, Attempt.FIRST), new Notice.MessagesStuck(hung)));
        assertThat(scene().answer(running, Samples.REJECTED)).isEqualTo(Step.to(resumed(10, 0, BACKED_OFF)));
    }

    @Test
    void theNextPageWaitsUntilTheLastIsApplied() {
        Active resting = Active.resting(HELD);

        assertThat(scene().hinted().blockedBy(Scene.TAKEN).step(resting)).isEqualTo(Step.until(resting, Moment.NEVER));
    }
}
