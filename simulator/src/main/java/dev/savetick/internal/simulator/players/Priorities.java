package dev.savetick.internal.simulator.players;

import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.model.Priority;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.internal.model.session.Snapshot;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.RunningJob;
import java.util.List;

/** Under a backlog a job's priority decides when it starts, so each save must have the one that the game gave cause for. */
record Priorities(Model model) {
    void begun(RunningJob batch) {
        for (Order order : batch.server().mayLag() ? List.<Order>of() : batch.orders()) {
            if (order.job() instanceof SessionJob.EncodeBody encode) {
                review(encode, encode.held().header(), encode.snapshot());
            } else if (order.job() instanceof SessionJob.Commit commit
                    && commit.content() != null
                    && commit.trade() == null) {
                review(commit, commit.base(), commit.content().snapshot());
            }
        }
    }

    private void review(SessionJob job, Header base, Snapshot snapshot) {
        StoredHistory player = model.player(job.terms().id());
        Visit visit = player == null ? null : player.visitAt(base.epoch());
        if (visit != null) {
            model.world.require(
                    fits(job.priority(), visit, snapshot),
                    Invariant.WORK_IS_PACED,
                    () -> "A save of " + visit + " has the priority " + job.priority() + ".");
        }
    }

    private boolean fits(Priority priority, Visit visit, Snapshot snapshot) {
        if (!visit.session.isOpen()) {
            // It may have ended later in the tick that made the job.
            return priority == Priority.RELEASE || visit.endedAt >= model.world.now();
        } else if (visit.spoiled) {
            // A refused value is tried again at leisure, and an earlier one is saved as urgently as it was wanted.
            return priority == Priority.REQUESTED || priority == Priority.AUTOSAVE;
        } else if (snapshot.trade() != null || !snapshot.effects().isEmpty()) {

            return priority == Priority.REQUESTED;
        }
        return priority == Priority.AUTOSAVE || (priority == Priority.REQUESTED && visit.askedToSave);
    }
}
