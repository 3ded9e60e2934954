package dev.savetick.internal.model.operation;

import dev.savetick.internal.model.Attempt;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.operation.OperationJob.Doubt;
import dev.savetick.internal.model.operation.OperationJob.Ran;
import dev.savetick.internal.model.operation.OperationJob.Settled;
import dev.savetick.internal.model.profile.Landing;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Works through the operations on one key, in order and in batches.
 *
 * @param doubt nothing else runs until this write is known to have landed or is fenced off
 * @param singly a batch failed for good, so operations run alone until the one at fault is found
 * @param trouble the store error of the last attempt, if it had one
 */
public record Lane(
        Attempt attempt,
        @Nullable Doubt doubt,
        boolean singly,
        @Nullable Problem trouble) {
    public static final Lane IDLE = new Lane(Attempt.FIRST, null, false, null);

    /** The next state, and what becomes of the batch. */
    public record Turn(Lane next, Verdict verdict) {}

    public sealed interface Verdict {}

    public record Answered(Ran ran) implements Verdict {}

    /** The batch had no effect, and goes back to the head of the queue. */
    public record Requeue() implements Verdict {}

    public record Undecided() implements Verdict {}

    public record Abandoned(Problem why, Landing landing) implements Verdict {}

    public Lane started(Moment moment) {
        return new Lane(attempt.start(moment), doubt, singly, trouble);
    }

    public Turn after(Result result, int batchSize, Moment moment) {
        if (result instanceof Ran ran) {
            return new Turn(new Lane(Attempt.FIRST, null, singly, null), new Answered(ran));
        }
        if (result instanceof Doubt raised) {
            return new Turn(new Lane(attempt.failed(moment), raised, singly, raised.problem()), new Undecided());
        }
        if (result instanceof Settled settled) {
            return settle(Objects.requireNonNull(doubt), settled.landing(), moment);
        }
        if (result instanceof Result.Failed failed) {
            return fail(failed, batchSize, moment);
        }
        if (result instanceof Result.Rejected rejected) {
            return fail(new Result.Failed(rejected.problem(), true, false), batchSize, moment);
        }
        if (doubt != null) {
            return new Turn(new Lane(attempt.conflicted(moment), doubt, singly, trouble), new Undecided());
        }
        return new Turn(new Lane(attempt.conflicted(moment), null, singly, null), new Requeue());
    }

    private Turn settle(Doubt settled, Landing landing, Moment moment) {
        return switch (landing) {
            case YES -> new Turn(IDLE, new Answered(settled.ifLanded()));
            case NO -> new Turn(new Lane(attempt.failed(moment), null, singly, trouble), new Requeue());
            case UNKNOWN -> new Turn(IDLE, new Abandoned(settled.problem(), Landing.UNKNOWN));
        };
    }

    private Turn fail(Result.Failed failed, int batchSize, Moment moment) {
        if (doubt == null && failed.inDoubt()) {
            return new Turn(IDLE, new Abandoned(failed.problem(), Landing.UNKNOWN));
        }
        if (doubt != null || !failed.permanent()) {
            Lane retry = new Lane(attempt.failed(moment), doubt, singly, failed.problem());
            return new Turn(retry, doubt == null ? new Requeue() : new Undecided());
        }
        return batchSize > 1
                ? new Turn(new Lane(Attempt.FIRST, null, true, failed.problem()), new Requeue())
                : new Turn(IDLE, new Abandoned(failed.problem(), Landing.NO));
    }
}
