package dev.savetick.internal.simulator.planted;

import dev.savetick.internal.jobs.feature.message.MessageStatus;
import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Reply;
import dev.savetick.internal.model.operation.OperationJob;
import dev.savetick.internal.model.server.ServerJob;
import dev.savetick.internal.model.server.Signal;
import dev.savetick.internal.model.session.Active;
import dev.savetick.internal.model.session.BodyLoad;
import dev.savetick.internal.model.session.HeaderLoad;
import dev.savetick.internal.model.session.Input;
import dev.savetick.internal.model.session.SessionState;
import dev.savetick.internal.model.session.Step;
import dev.savetick.internal.model.session.Terms;
import dev.savetick.internal.model.session.Wants;
import java.util.List;
import java.util.Optional;

/** Bugs that lose nothing, and only make a player wait or the store work. */
final class TimingBugs {
    private TimingBugs() {}

    static List<PlantedBug> all() {
        return List.of(
                ignoring("hand-over-switched-off", Signal.Kind.HAND_OVER),
                ignoring("mail-signal-ignored", Signal.Kind.CHECK),
                StepBugs.stepping("autosave-1000-times-late", TimingBugs::autosaveLate),
                StepBugs.stepping("save-waits-for-autosave", TimingBugs::ignoreRequest),
                StepBugs.stepping("open-looks-again-late", TimingBugs::lookLate),
                StepBugs.stepping("retry-without-back-off", TimingBugs::retryAtOnce),
                StepBugs.stepping(
                        "takeover-never-made",
                        (state, input) -> state.step(
                                new Input(input.terms(), input.wants(), input.moment(), null, input.blockedBy()))),
                JobBugs.reporting(
                        "purchase-never-sees-its-grant",
                        (job, result) -> result instanceof OperationJob.Ran ran
                                ? new OperationJob.Ran(ran.answers().stream()
                                        .map(TimingBugs::stillPending)
                                        .toList())
                                : result));
    }

    private static PlantedBug ignoring(String name, Signal.Kind kind) {
        return JobBugs.reporting(
                name,
                (job, result) -> result instanceof ServerJob.Heard heard
                        ? new ServerJob.Heard(
                                heard.signals().stream()
                                        .filter(it -> it.kind() != kind)
                                        .toList(),
                                heard.more())
                        : result);
    }

    private static Step autosaveLate(SessionState state, Input input) {
        Terms terms = input.terms();
        return StepBugs.under(
                new Terms(
                        terms.id(),
                        terms.storedType(),
                        terms.holder(),
                        terms.mode(),
                        terms.openBy(),
                        1000 * terms.autosaveMillis(),
                        terms.autosaveSlot()),
                state,
                input);
    }

    /** Only a save that is asked for while an autosave is scheduled, so that each still happens. */
    private static Step ignoreRequest(SessionState state, Input input) {
        boolean waits = state instanceof Active active && active.autosaveAt() != Moment.NEVER;
        Wants wants = waits ? input.wants().savingThrough(-1) : input.wants();
        return state.step(new Input(input.terms(), wants, input.moment(), input.contact(), input.blockedBy()));
    }

    private static Step lookLate(SessionState state, Input input) {
        Step step = state.step(input);
        Reply reply = input.moment().reply();
        if (reply != null
                && step.next() instanceof HeaderLoad load
                && load.waiting() != null
                && !load.attempt().isRunning()) {
            Attempt late = Attempt.at(input.moment().now() + 1000);
            return StepBugs.going(step, new HeaderLoad(late, load.unsure(), load.waiting(), load.trouble()));
        }
        return step;
    }

    private static Step retryAtOnce(SessionState state, Input input) {
        Step step = state.step(input);
        return step.next() instanceof BodyLoad load
                        && load.trouble() != null
                        && !load.attempt().isRunning()
                ? StepBugs.going(step, new BodyLoad(load.header(), Attempt.FIRST, load.trouble()))
                : step;
    }

    private static OperationJob.Answer stillPending(OperationJob.Answer answer) {
        return answer.value() instanceof Optional<?> found && found.orElse(null) instanceof MessageStatus entry
                ? new OperationJob.Answer(
                        Optional.of(new MessageStatus(
                                MessageStatus.State.PENDING, entry.sequence(), entry.type(), "", 0, 0, "")),
                        null)
                : answer;
    }
}
