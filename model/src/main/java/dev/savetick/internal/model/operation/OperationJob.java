package dev.savetick.internal.model.operation;

import dev.savetick.internal.model.Job;
import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.Priority;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.Landing;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The jobs of a lane. Each write also advances the lane's slot, a row that only this engine writes. So a write lands
 * at most once, can be fenced off, and leaves proof if it did land.
 */
public sealed interface OperationJob extends Job {
    @Override
    default Priority priority() {
        return Priority.REQUESTED;
    }

    record Slot(long instance, int index) {}

    /** What one operation returned, or why it refused. */
    record Answer(@Nullable Object value, @Nullable Problem refusal) {}

    /** Runs operations in order, as one atomic write. Ends as Ran, Doubt, Conflict or Failed. */
    record Run(Slot slot, List<JobData> operations) implements OperationJob {}

    record Ran(List<Answer> answers) implements Result {}

    /** The write that moves the slot between these stamps has an unknown outcome. */
    record Doubt(long fromStamp, long toStamp, Ran ifLanded, Problem problem) implements Result {}

    /** Fences a doubtful write off, or finds that it landed. Ends as Settled or Failed. */
    record Settle(Slot slot, Doubt doubt) implements OperationJob {}

    record Settled(Landing landing) implements Result {}
}
