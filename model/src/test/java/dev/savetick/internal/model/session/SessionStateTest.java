package dev.savetick.internal.model.session;

import static dev.savetick.internal.model.Samples.CONFLICT;
import static dev.savetick.internal.model.Samples.LASTING_FAILURE;
import static dev.savetick.internal.model.Samples.NOW;
import static dev.savetick.internal.model.Samples.NO_ANSWER;
import static dev.savetick.internal.model.Samples.OUTAGE;
import static dev.savetick.internal.model.Samples.REJECTED;
import static dev.savetick.internal.model.Samples.RUNNING;
import static dev.savetick.internal.model.session.Scene.CHANGED;
import static dev.savetick.internal.model.session.Scene.CONTENT;
import static dev.savetick.internal.model.session.Scene.HEADER;
import static dev.savetick.internal.model.session.Scene.HELD;
import static dev.savetick.internal.model.session.Scene.OPEN_BY;
import static dev.savetick.internal.model.session.Scene.lockLost;
import static dev.savetick.internal.model.session.Scene.scene;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.model.Priority;
import dev.savetick.internal.model.Reply;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.Landing;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.LongRange;

/** What holds for every state. */
class SessionStateTest {
    @Property(seed = "1", tries = 200)
    void aStaleReplyChangesNothing(
            @ForAll("busyStates") SessionState state,
            @ForAll("results") Result result,
            @ForAll @LongRange(min = 8) long otherJob,
            @ForAll boolean leaving) {
        Step step = (leaving ? scene().leaving() : scene()).step(state, new Reply(otherJob, result));

        assertThat(step).isEqualTo((leaving ? scene().leaving() : scene()).step(state));
        assertThat(step.job()).isNull();
        assertThat(step.notices()).isEmpty();
        // A load that is no longer wanted is left behind, with a reply or without.
        if (!(leaving && state instanceof BodyLoad)) {
            assertThat(step.next()).isEqualTo(state);
            assertThat(step.dueAt()).isGreaterThanOrEqualTo(OPEN_BY);
        }
    }

    @Property(seed = "2", tries = 200)
    void aResultNeverStartsTheNextJobButLeavesThatToTheLoop(
            @ForAll("busyStates") SessionState state, @ForAll("results") Result result) {
        Step step = scene().answer(state, result);

        assertThat(step.job()).isNull();
        assertThat(step.next() == null || step.dueAt() <= NOW)
                .as("ended, or due again at once")
                .isTrue();
    }

    @Provide
    Arbitrary<SessionState> busyStates() {
        return Arbitraries.of(
                new HeaderLoad(RUNNING, null, null, null),
                new BodyLoad(HEADER, RUNNING, null),
                new MessageLoad(HELD, NOW, 1, RUNNING),
                new BodySave(HELD, CHANGED, Priority.AUTOSAVE, RUNNING),
                new HeaderSave(HELD, CONTENT, Priority.AUTOSAVE, RUNNING, false),
                new Release(HEADER, CONTENT, RUNNING, false));
    }

    @Provide
    Arbitrary<Result> results() {
        return Arbitraries.of(
                OUTAGE,
                NO_ANSWER,
                LASTING_FAILURE,
                CONFLICT,
                REJECTED,
                lockLost(Landing.YES),
                new SessionResult.Locked(HEADER),
                new SessionResult.Committed(HEADER));
    }
}
