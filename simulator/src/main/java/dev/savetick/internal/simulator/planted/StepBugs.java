package dev.savetick.internal.simulator.planted;

import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Reply;
import dev.savetick.internal.model.server.Contact;
import dev.savetick.internal.model.session.Active;
import dev.savetick.internal.model.session.HeaderLoad;
import dev.savetick.internal.model.session.HeaderSave;
import dev.savetick.internal.model.session.Held;
import dev.savetick.internal.model.session.Input;
import dev.savetick.internal.model.session.LockMode;
import dev.savetick.internal.model.session.Notice;
import dev.savetick.internal.model.session.Release;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.internal.model.session.SessionResult;
import dev.savetick.internal.model.session.SessionState;
import dev.savetick.internal.model.session.Step;
import dev.savetick.internal.model.session.Terms;
import dev.savetick.internal.simulator.world.Tampering;
import io.vavr.collection.Vector;
import java.util.List;
import java.util.function.BiFunction;

/** Substituted transitions. */
final class StepBugs {
    private StepBugs() {}

    static List<PlantedBug> all() {
        return List.of(
                stepping("unlock-before-last-save", StepBugs::unlockFirst),
                stepping("stale-result-accepted", StepBugs::acceptAnyResult),
                stepping("dirty-flag-cleared-too-late", StepBugs::clearDirtyLate),
                stepping("steal-unasked", StepBugs::stealUnasked),
                stepping("missed-wake-up", StepBugs::neverWake),
                stepping("load-forgotten-on-leave", StepBugs::forgetLoad),
                stepping("outage-counts-as-silence", StepBugs::ignoreOwnOutage));
    }

    static PlantedBug stepping(String name, BiFunction<SessionState, Input, Step> instead) {
        return new PlantedBug(name, new Tampering() {
            @Override
            public Step step(SessionState state, Input input) {
                return instead.apply(state, input);
            }
        });
    }

    private static Step unlockFirst(SessionState state, Input input) {
        Step step = state.step(input);
        return step.job() instanceof SessionJob.EncodeBody encode && encode.releases()
                ? new Step(
                        new Release(encode.held().header(), null, Attempt.FIRST, false),
                        null,
                        List.of(),
                        input.moment().now())
                : step;
    }

    /** Only of a kind that the state expects, so that nothing but the invariants can give it away. */
    private static Step acceptAnyResult(SessionState state, Input input) {
        Reply reply = input.moment().reply();
        if (reply == null
                || !(state instanceof HeaderSave save)
                || !(reply.result() instanceof SessionResult.Committed)) {
            return state.step(input);
        }
        Moment forged = new Moment(
                input.moment().now(),
                input.moment().fresh(),
                new Reply(save.attempt().jobId(), reply.result()));
        return state.step(new Input(input.terms(), input.wants(), forged, input.contact(), input.blockedBy()));
    }

    /** What changed during the save counts as saved. */
    private static Step clearDirtyLate(SessionState state, Input input) {
        Step step = state.step(input);
        if (!(step.notices().stream().anyMatch(Notice.Saved.class::isInstance)
                && step.next() instanceof Active active)) {
            return step;
        }
        Held held = active.held();
        Held clean =
                new Held(held.header(), held.basis(), input.wants().loaded().change(), held.givenUp(), held.inbox());
        return going(step, new Active(clean, active.autosaveAt(), active.messagesFirst()));
    }

    /** The autosave is left to whatever happens to step the record next. */
    private static Step neverWake(SessionState state, Input input) {
        Step step = state.step(input);
        boolean sleeps =
                step.next() instanceof Active && step.dueAt() > input.moment().now();
        return sleeps ? new Step(step.next(), step.job(), step.notices(), Moment.NEVER) : step;
    }

    private static Step forgetLoad(SessionState state, Input input) {
        boolean left = state instanceof HeaderLoad && input.wants().leave() != null;
        return left ? new Step(null, null, List.of(), Moment.NEVER) : state.step(input);
    }

    private static Step ignoreOwnOutage(SessionState state, Input input) {
        Contact real = input.contact();
        Contact unbroken = real == null
                ? null
                : new Contact(
                        real.since(),
                        input.moment().now(),
                        real.offsetMillis(),
                        false,
                        real.patienceMillis(),
                        Vector.empty());
        return state.step(new Input(input.terms(), input.wants(), input.moment(), unbroken, input.blockedBy()));
    }

    /** The engine itself believes that the player has asked to steal. */
    private static Step stealUnasked(SessionState state, Input input) {
        Terms terms = input.terms();
        LockMode mode = terms.mode() == LockMode.HAND_OVER ? LockMode.STEAL : terms.mode();
        return under(
                new Terms(
                        terms.id(),
                        terms.storedType(),
                        terms.holder(),
                        mode,
                        terms.openBy(),
                        terms.autosaveMillis(),
                        terms.autosaveSlot()),
                state,
                input);
    }

    static Step under(Terms other, SessionState state, Input input) {
        return state.step(new Input(other, input.wants(), input.moment(), input.contact(), input.blockedBy()));
    }

    static Step going(Step step, SessionState elsewhere) {
        return new Step(elsewhere, step.job(), step.notices(), step.dueAt());
    }
}
