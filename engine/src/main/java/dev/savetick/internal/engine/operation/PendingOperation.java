package dev.savetick.internal.engine.operation;

import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.jobs.job.Operation;
import dev.savetick.internal.model.operation.OperationJob;

/** An operation and its ticket. */
final class PendingOperation<R> {
    final Object laneKey;
    final Operation<R> operation;
    final boolean writes;
    final LoopTicket<R> ticket;
    long deadline;

    PendingOperation(Object laneKey, Operation<R> operation, boolean writes, LoopTicket<R> ticket) {
        this.writes = writes;
        this.laneKey = laneKey;
        this.operation = operation;
        this.ticket = ticket;
    }

    @SuppressWarnings("unchecked") // The value is what this operation returned.
    void answer(OperationJob.Answer answer) {
        if (answer.refusal() != null) {
            ticket.fail(answer.refusal());
        } else {
            ticket.succeed((R) answer.value());
        }
    }
}
