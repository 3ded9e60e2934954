package dev.savetick.internal.cli.console.acts;

import dev.savetick.SavetickException;
import dev.savetick.admin.ProgressListener;
import dev.savetick.internal.cli.command.CommandFailure;
import dev.savetick.internal.cli.console.data.Stores;
import dev.savetick.internal.cli.console.web.Link;
import dev.savetick.internal.cli.console.web.Refused;
import dev.savetick.internal.cli.display.Columns;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A plan on its way from the preview to its outcome. The form that confirms it carries only its id, so what is done is what was shown,
 * and it starts once however often that form is sent. Thread-safe.
 */
public final class Task implements ProgressListener {
    /** After that, the preview says too little about the data. */
    private static final Duration PREVIEW_LASTS = Duration.ofHours(1);

    private static final List<Object> TURNS =
            Stream.generate(Object::new).limit(64).toList();

    private static final String NOT_BEGUN = "It was not begun.";

    private final String id = UUID.randomUUID().toString();
    private final Act act;
    private final @Nullable Link form;
    private final Plan plan;
    private final String workId;
    private volatile State state;
    private volatile long keys;
    private volatile double fraction;
    private volatile boolean stopping;

    public enum Stage {
        DRY_RUN,
        PREVIEW,
        UNDER_WAY,
        ENDED
    }

    /** In a preview the outcome is the dry run's, and at the end it is the work's. */
    public record State(Stage stage, Instant since, Optional<Outcome> outcome) {
        public boolean isBusy() {
            return stage == Stage.DRY_RUN || stage == Stage.UNDER_WAY;
        }
    }

    Task(Act act, @Nullable Link form, Plan plan, @Nullable String workId) {
        this.act = act;
        this.form = form;
        this.plan = plan;
        this.workId = Objects.requireNonNullElse(workId, id);
        state = new State(plan.isOnMany() ? Stage.DRY_RUN : Stage.PREVIEW, Instant.now(), Optional.empty());
    }

    public String id() {
        return id;
    }

    public Act act() {
        return act;
    }

    /** The act's form, filled in as it was. Empty if the act has none. */
    public Optional<Link> form() {
        return Optional.ofNullable(form);
    }

    public Plan plan() {
        return plan;
    }

    public State state() {
        return state;
    }

    public long keys() {
        return keys;
    }

    public int percent() {
        return (int) (100 * fraction);
    }

    public Link link() {
        return Link.to("/task").with("id", id);
    }

    public boolean canBeTriedAgain() {
        State now = state;
        return plan.isRepeatable()
                && now.stage == Stage.ENDED
                && now.outcome
                        .filter(it -> it.kind() == Outcome.Kind.UNKNOWN || it.kind() == Outcome.Kind.UNFINISHED)
                        .isPresent();
    }

    @Override
    public void progress(long dealtWith, double share) {
        keys = dealtWith;
        fraction = share;
        if (stopping) {
            throw new CancellationException();
        }
    }

    /** The same work under the same id. The attempt is recorded under a new one. */
    Task again() {
        return new Task(act, form, plan, workId);
    }

    /** Ends work on many keys after the batch that is under way. */
    void stop() {
        stopping = state.isBusy();
    }

    /** Returns false if it was confirmed before. */
    synchronized boolean confirm() {
        if (state.stage == Stage.DRY_RUN) {
            throw new Refused(409, "The dry run has not ended yet.");
        } else if (state.stage != Stage.PREVIEW) {
            return false;
        } else if (state.since.plus(PREVIEW_LASTS).isBefore(Instant.now())) {
            throw new Refused(
                    410, "This preview is over an hour old, so nothing was done. Start again to see a fresh one.");
        }
        enter(Stage.UNDER_WAY, null);
        return true;
    }

    synchronized void awaitRest(Duration patience) throws InterruptedException {
        long end = System.nanoTime() + patience.toNanos();
        for (long left = patience.toNanos(); state.isBusy() && left > 0; left = end - System.nanoTime()) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
    }

    void tryOut() {
        try {
            enter(Stage.PREVIEW, plan.dryRun().orElseThrow().perform(workId, this));
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            enter(Stage.ENDED, Outcome.of(Outcome.Kind.NOT_DONE, "The dry run did not finish.", explain(e)));
        }
    }

    /** Acts on one player take turns, so that each one's checks see what the one before has done. */
    void run(String operator, String reason) {
        synchronized (
                plan.isOnMany() || plan.target().isEmpty()
                        ? new Object()
                        : TURNS.get(Math.floorMod(plan.target().hashCode(), TURNS.size()))) {
            runInTurn(operator, reason);
        }
    }

    /** Records, acts, and records the outcome. */
    private void runInTurn(String operator, String reason) {
        try {
            plan.checkPreconditions();
            if (Stores.await(plan.log().begin(id, operator, plan.description(), reason))
                    .isPresent()) {
                enter(
                        Stage.ENDED,
                        Outcome.of(Outcome.Kind.UNKNOWN, "This is in the record already, and was not done again."));
                return;
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            // The entry may have been written all the same. If this fails too, it reads as unknown.
            plan.log().end(id, NOT_BEGUN);
            enter(
                    Stage.ENDED,
                    workId.equals(id)
                            ? Outcome.of(Outcome.Kind.NOT_DONE, NOT_BEGUN, explain(e))
                            : Outcome.of(
                                    Outcome.Kind.UNKNOWN,
                                    "This attempt was not begun, but the first may have taken effect. Look at the data.",
                                    explain(e)));
            return;
        }
        Outcome outcome = perform();
        enter(Stage.ENDED, outcome.kind() == Outcome.Kind.UNKNOWN ? outcome : recorded(outcome));
    }

    /** For an export from a console that cannot write. */
    void runUnrecorded() {
        enter(Stage.ENDED, perform());
    }

    /** A refusal may name the key, which the record of an erasure must not. So its words are details. */
    private Outcome perform() {
        try {
            return plan.work().perform(workId, this);
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            if (plan.isOnMany()) {
                return Outcome.of(
                        Outcome.Kind.UNFINISHED,
                        "Cut short after about " + Columns.counted(keys, "key", "keys") + ".",
                        explain(e));
            }
            boolean certain = e instanceof SavetickException failure
                    ? !failure.isOutcomeUnknown()
                    : e instanceof IllegalArgumentException || e instanceof IOException;
            return certain
                    ? Outcome.of(
                            Outcome.Kind.NOT_DONE,
                            "Failed: " + CommandFailure.of(e).code().replace('_', ' ') + ".",
                            explain(e))
                    : Outcome.of(Outcome.Kind.UNKNOWN, "It may have taken effect, or may still.", explain(e));
        }
    }

    private Outcome recorded(Outcome outcome) {
        try {
            Stores.await(plan.log().end(id, outcome.summary()));
            return outcome;
        } catch (RuntimeException e) {
            List<String> details = new ArrayList<>(outcome.details());
            details.add("The record of who did what may lack this outcome. " + explain(e));
            return new Outcome(outcome.kind(), outcome.summary(), details, outcome.next());
        }
    }

    private synchronized void enter(Stage stage, @Nullable Outcome outcome) {
        keys = 0;
        fraction = 0;
        stopping = false;
        state = new State(stage, Instant.now(), Optional.ofNullable(outcome));
        notifyAll();
    }

    private static String explain(Throwable thrown) {
        return thrown instanceof CancellationException
                ? "It was stopped."
                : Refused.of(thrown).getMessage();
    }
}
