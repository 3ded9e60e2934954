package dev.savetick.internal.model.session;

import static dev.savetick.internal.model.Samples.ARENA;
import static dev.savetick.internal.model.Samples.BACKED_OFF;
import static dev.savetick.internal.model.Samples.BAD_DATA;
import static dev.savetick.internal.model.Samples.CONFLICT;
import static dev.savetick.internal.model.Samples.LASTING_FAILURE;
import static dev.savetick.internal.model.Samples.NOW;
import static dev.savetick.internal.model.Samples.OUTAGE;
import static dev.savetick.internal.model.Samples.REJECTED;
import static dev.savetick.internal.model.Samples.RUNNING;
import static dev.savetick.internal.model.Samples.STARTED;
import static dev.savetick.internal.model.Samples.STORE_DOWN;
import static dev.savetick.internal.model.Samples.token;
import static dev.savetick.internal.model.session.Scene.HEADER;
import static dev.savetick.internal.model.session.Scene.OPEN_BY;
import static dev.savetick.internal.model.session.Scene.TERMS;
import static dev.savetick.internal.model.session.Scene.scene;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Priority;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.server.Contact;
import dev.savetick.internal.model.server.LapsedLease;
import dev.savetick.internal.model.server.LastBeat;
import dev.savetick.internal.model.session.HeaderLoad.Waiting;
import dev.savetick.internal.model.session.SessionJob.TakeLock;
import dev.savetick.outcome.Reason;
import java.util.List;
import org.junit.jupiter.api.Test;

class HeaderLoadTest {
    private final LastBeat lastBeat = new LastBeat(2, "arena", 10_000, NOW - 20_000, 1);
    private final SessionResult.Busy busy = new SessionResult.Busy(ARENA, lastBeat, 4);
    private final Contact unbroken = Contact.established(0, 0, NOW).heard(NOW);
    private final JobData write = token("lock write");
    private final HeaderLoad running = new HeaderLoad(RUNNING, null, null, null);
    private final HeaderLoad repeating = new HeaderLoad(RUNNING, write, null, STORE_DOWN);

    @Test
    void anOpenTriesForTheLockAtOnceAndWakesForItsTimeout() {
        Step step = scene().step(HeaderLoad.START);

        assertThat(step)
                .isEqualTo(new Step(
                        new HeaderLoad(STARTED, null, null, null),
                        new TakeLock(TERMS, 0, 0, null, false),
                        List.of(),
                        OPEN_BY));
        assertThat(step.job().priority()).isEqualTo(Priority.LOAD);
    }

    @Test
    void withTheLockItGoesOnToTheBodyEvenIfThePlayerLeftSoThatTheLockIsGivenBack() {
        assertThat(scene().leaving().answer(running, new SessionResult.Locked(HEADER)))
                .isEqualTo(Step.to(new BodyLoad(HEADER, Attempt.FIRST, null)));
    }

    @Test
    void aBlockedOpenStartsNothing() {
        assertThat(scene().blockedBy(STORE_DOWN).step(HeaderLoad.START))
                .isEqualTo(Step.until(HeaderLoad.START, OPEN_BY));
    }

    @Test
    void aPlayerWhoLeavesIsForgottenOnlyWhenNoLockCanHaveBeenTaken() {
        assertThat(scene().leaving().step(HeaderLoad.START)).isEqualTo(Step.finish());
        assertThat(scene().leaving().at(OPEN_BY).step(running)).isEqualTo(Step.until(running, Moment.NEVER));
    }

    @Test
    void aLockWriteInDoubtIsRepeatedEvenIfThePlayerLeft() {
        SessionState unsure = scene().answer(running, new SessionResult.Unsure(write, STORE_DOWN))
                .next();
        SessionJob job = scene().leaving().at(BACKED_OFF.dueAt()).step(unsure).job();

        assertThat(job).isEqualTo(new SessionJob.RepeatLock(TERMS, write));
        assertThat(job.priority()).isEqualTo(Priority.LOAD);
    }

    @Test
    void aFailureBacksOffAndKeepsTheDoubt() {
        HeaderLoad retry = new HeaderLoad(BACKED_OFF, write, null, STORE_DOWN);

        assertThat(scene().answer(repeating, OUTAGE)).isEqualTo(Step.to(retry));
        assertThat(scene().answer(repeating, LASTING_FAILURE))
                .isEqualTo(Step.to(retry, new Notice.Refused(STORE_DOWN)));
        assertThat(scene().step(retry)).isEqualTo(Step.until(retry, BACKED_OFF.dueAt()));
    }

    @Test
    void aConflictProvesThatTheWriteCannotLandSoTheOpenStartsOver() {
        assertThat(scene().answer(repeating, CONFLICT)).isEqualTo(Step.to(HeaderLoad.START));
    }

    @Test
    void aRejectedOpenHoldsNothingAndEnds() {
        assertThat(scene().answer(running, REJECTED)).isEqualTo(Step.finish(new Notice.Refused(BAD_DATA)));
    }

    @Test
    void aHeldProfileIsWatchedEagerlyForASecondAndThenPatiently() {
        Waiting waiting = new Waiting(busy, NOW, NOW, false);
        HeaderLoad eager = new HeaderLoad(Attempt.FIRST, null, waiting, null);
        HeaderLoad looking = new HeaderLoad(RUNNING, null, waiting, null);

        assertThat(scene().answer(running, busy).next()).isEqualTo(eager);
        assertThat(scene().at(NOW + 999).answer(looking, busy).next()).isEqualTo(eager);
        assertThat(scene().at(NOW + 1000).answer(looking, busy).next())
                .isEqualTo(new HeaderLoad(Attempt.at(NOW + 1200), null, waiting, null));
    }

    @Test
    void theHolderIsAskedAgainEachSecondBecauseASignalCanBeLost() {
        SessionState waiting = scene().answer(running, busy).next();
        Step quiet = scene().at(NOW + 999).step(waiting);
        Step asking = scene().at(NOW + 1000).step(waiting);

        assertThat(quiet.job()).isEqualTo(new TakeLock(TERMS, 4, ARENA.session(), null, true));
        assertThat(((HeaderLoad) quiet.next()).waiting().askedAt()).isEqualTo(NOW);
        assertThat(asking.job()).isEqualTo(new TakeLock(TERMS, 4, 0, null, false));
        assertThat(((HeaderLoad) asking.next()).waiting().askedAt()).isEqualTo(NOW + 1000);
    }

    @Test
    void aJobThatHasLoadedTooOpensTheSessionAtOnce() {
        SessionResult.Loaded loaded = new SessionResult.Loaded(Scene.STORED, "stored", write, 0, true, List.of());
        Result both = new SessionResult.Locked(Scene.HEADER, loaded);

        assertThat(scene().answer(running, both).next()).isInstanceOf(Active.class);
        assertThat(scene().answer(running, both).notices()).containsExactly(new Notice.Opened(Scene.HEADER, loaded));
        assertThat(scene().leaving().answer(running, both)).isEqualTo(Scene.UNLOCK);
    }

    @Test
    void aLapsedHolderIsTakenOverWithoutAPause() {
        HeaderLoad patient = new HeaderLoad(RUNNING, null, new Waiting(busy, NOW - 5000, NOW, false), null);
        SessionState judged = scene().contact(unbroken).answer(patient, busy).next();

        assertThat(scene().contact(unbroken).step(judged).job())
                .isEqualTo(new TakeLock(TERMS, 4, ARENA.session(), new LapsedLease(lastBeat, 0), false));
    }

    @Test
    void aPulseThatOnlyGrewOldInOurHandsJustifiesNoTakeover() {
        SessionResult.Busy alive = new SessionResult.Busy(ARENA, new LastBeat(2, "arena", 10_000, NOW, 1), 4);
        SessionState waiting = scene().contact(unbroken).answer(running, alive).next();

        assertThat(scene().contact(unbroken).at(NOW + 20_000).step(waiting).job())
                .isEqualTo(new TakeLock(TERMS, 4, 0, null, false));
    }

    @Test
    void anOpenThatWillNotWaitIsRefusedOnlyByALiveHolder() {
        Problem locked = new Problem(Reason.LOCKED, "Server \"arena\" holds the profile.");

        assertThat(scene().mode(LockMode.FAIL).answer(running, busy))
                .isEqualTo(Step.finish(new Notice.Refused(locked)));
        assertThat(scene().mode(LockMode.FAIL)
                        .contact(unbroken)
                        .answer(running, busy)
                        .next())
                .isInstanceOf(HeaderLoad.class);
    }

    @Test
    void aTimeoutSaysWhatTheOpenWasWaitingFor() {
        Waiting waiting = new Waiting(busy, NOW, NOW, false);
        HeaderLoad troubled = new HeaderLoad(RUNNING, null, waiting, STORE_DOWN);
        Problem recovering = new Problem(Reason.LOCKED, "A recovery comes first.");

        assertThat(timeout(scene(), running).message()).endsWith("the store has not answered.");
        assertThat(timeout(scene(), new HeaderLoad(RUNNING, null, waiting, null)))
                .isEqualTo(new Problem(Reason.TIMED_OUT, "The open timed out. Server \"arena\" still holds it."));
        assertThat(timeout(scene(), troubled))
                .isEqualTo(new Problem(Reason.STORE_ERROR, "The open timed out. The store is down."));
        assertThat(timeout(scene().blockedBy(recovering), troubled).message()).endsWith(recovering.message());
    }

    private static Problem timeout(Scene scene, HeaderLoad state) {
        Step step = scene.at(OPEN_BY).step(state);
        assertThat(step.next())
                .as("the record stays, as its job may yet take the lock")
                .isEqualTo(state);
        return ((Notice.Refused) step.notices().get(0)).why();
    }
}
