package dev.savetick.internal.model.session;

import static dev.savetick.internal.model.Samples.LOBBY;
import static dev.savetick.internal.model.Samples.MOMENT;
import static dev.savetick.internal.model.Samples.NOW;
import static dev.savetick.internal.model.Samples.RUNNING;
import static dev.savetick.internal.model.Samples.token;

import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Reply;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.Head;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Holder;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.profile.Lock;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.server.Contact;
import dev.savetick.outcome.Reason;
import io.vavr.collection.Vector;
import java.util.List;
import java.util.function.UnaryOperator;

/** The world around one step. By default the lobby has loaded a profile, and nothing has happened since. */
final class Scene {
    static final long OPEN_BY = NOW + 30_000;
    static final Terms TERMS = terms(LockMode.HAND_OVER, LOBBY);
    static final long NEXT_SLOT = TERMS.nextAutosave(NOW);

    static final Header HEADER =
            new Header(1L << 32, new Lock(LOBBY, 0, List.of(), 0), new Head(1, 0, NOW), NOW, 1, 0, false, Labels.NONE);
    static final Held HELD = new Held(HEADER, token("old basis"), 0, false, new Held.Inbox(10, 0, Attempt.FIRST));
    static final Snapshot STORED = new Snapshot(0, "stored", Labels.NONE, Vector.empty(), null);
    static final Snapshot CHANGED = new Snapshot(1, "changed", Labels.NONE, Vector.empty(), null);
    static final Snapshot TRADED =
            new Snapshot(1, "changed", Labels.NONE, Vector.empty(), new Snapshot.SealedTrade(1, 2));
    static final Content CONTENT = new Content(CHANGED, token("body"), token("new basis"));

    static final Problem RELEASED = new Problem(Reason.RELEASED, "Released.");
    static final Problem TAKEN = new Problem(Reason.LOCK_LOST, "Taken.");
    static final Step UNLOCK =
            new Step(new Release(HEADER, null, Attempt.FIRST, false), null, List.of(), Long.MIN_VALUE);
    static final Step DROPPED = new Step(null, null, List.of(new Notice.Dropped(TAKEN, Landing.NO)), Moment.NEVER);

    private Terms terms = TERMS;
    private Wants wants = Wants.OPEN.holding(STORED);
    private long now = NOW;
    private Contact contact;
    private Problem blockedBy;

    private Scene() {}

    static Scene scene() {
        return new Scene();
    }

    static Terms terms(LockMode mode, Holder holder) {
        ProfileId ann = new ProfileId(ProfileId.Space.PROFILE, "players", "", "ann");
        return new Terms(ann, token("type"), holder, mode, OPEN_BY, 60_000, (int) (holder.session() % Terms.SLOTS));
    }

    static Result lockLost(Landing landing) {
        return new SessionResult.Lost(TAKEN, landing, HEADER.committed(false));
    }

    Scene at(long time) {
        now = time;
        return this;
    }

    Scene mode(LockMode mode) {
        terms = terms(mode, LOBBY);
        return this;
    }

    Scene contact(Contact known) {
        contact = known;
        return this;
    }

    Scene blockedBy(Problem why) {
        blockedBy = why;
        return this;
    }

    Wants wants() {
        return wants;
    }

    Scene wants(UnaryOperator<Wants> change) {
        wants = change.apply(wants);
        return this;
    }

    Scene holding(Snapshot snapshot) {
        return wants(it -> it.holding(snapshot));
    }

    Scene hinted() {
        return wants(Wants::hinted);
    }

    Scene leaving() {
        return wants(it -> it.leaving(RELEASED));
    }

    Step step(SessionState state) {
        return step(state, null);
    }

    Step step(SessionState state, Reply reply) {
        return state.step(new Input(terms, wants, new Moment(now, MOMENT.fresh(), reply), contact, blockedBy));
    }

    /** Steps a state whose attempt is {@code RUNNING} with the result of that job. */
    Step answer(SessionState state, Result result) {
        return step(state, new Reply(RUNNING.jobId(), result));
    }
}
