package dev.savetick.internal.simulator.planted;

import dev.savetick.Event;
import dev.savetick.SavetickException;
import dev.savetick.Ticket;
import dev.savetick.internal.model.Priority;
import dev.savetick.internal.model.session.BodySave;
import dev.savetick.internal.model.session.HeaderSave;
import dev.savetick.internal.model.session.Input;
import dev.savetick.internal.model.session.Notice;
import dev.savetick.internal.model.session.SessionState;
import dev.savetick.internal.model.session.Step;
import dev.savetick.internal.model.session.Terms;
import dev.savetick.internal.simulator.world.Tampering;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Bugs that leave the store as it should be, and tell the host something else. */
final class ReportBugs {
    private ReportBugs() {}

    static List<PlantedBug> all() {
        Stream<PlantedBug> untruths = Stream.of(
                StepBugs.stepping("saved-before-commit", ReportBugs::savedEarly),
                StepBugs.stepping("open-times-out-early", ReportBugs::timeOutEarly),
                new PlantedBug("failed-save-lands-later", new Tampering() {
                    @Override
                    public <R> Ticket<R> ticket(String what, Ticket<R> real) {
                        return what.startsWith("the save of p") ? new NeverUnknown<>(real) : real;
                    }
                }));
        return Stream.concat(untruths, Stream.of(Event.Kind.values()).map(ReportBugs::withholding))
                .toList();
    }

    private static PlantedBug withholding(Event.Kind kind) {
        return new PlantedBug(
                "no-" + kind.name().toLowerCase(Locale.ROOT).replace('_', '-') + "-event", new Tampering() {
                    @Override
                    public boolean gives(Event event) {
                        return event.kind() != kind;
                    }
                });
    }

    /** Only an autosave for which no ticket waits, so that nothing but the event can give it away. */
    private static Step savedEarly(SessionState state, Input input) {
        Step step = state.step(input);
        if (state instanceof BodySave
                && step.next() instanceof HeaderSave save
                && save.priority() == Priority.AUTOSAVE
                && input.wants().saveThrough() <= save.held().savedChange()) {
            Notice early =
                    new Notice.Saved(save.content().snapshot(), save.held().header());
            return new Step(save, step.job(), List.of(early), step.dueAt());
        }
        return step;
    }

    private static Step timeOutEarly(SessionState state, Input input) {
        Terms terms = input.terms();
        return StepBugs.under(
                new Terms(
                        terms.id(),
                        terms.storedType(),
                        terms.holder(),
                        terms.mode(),
                        terms.openBy() - 300,
                        terms.autosaveMillis(),
                        terms.autosaveSlot()),
                state,
                input);
    }

    private record NeverUnknown<R>(Ticket<R> real) implements Ticket<R> {
        @Override
        public Status status() {
            return real.status() == Status.UNKNOWN ? Status.FAILED : real.status();
        }

        @Override
        public R value() {
            return real.value();
        }

        @Override
        public Optional<SavetickException> failure() {
            return real.failure();
        }

        @Override
        public CompletableFuture<R> toFuture() {
            return real.toFuture();
        }

        @Override
        public R await(Duration timeout) {
            return real.await(timeout);
        }
    }
}
