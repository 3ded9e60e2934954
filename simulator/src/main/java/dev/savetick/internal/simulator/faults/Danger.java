package dev.savetick.internal.simulator.faults;

import dev.savetick.internal.jobs.feature.recovery.RecoverJob;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.model.operation.OperationJob;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.internal.simulator.world.Jobs;
import dev.savetick.internal.simulator.world.Landed;
import dev.savetick.internal.simulator.world.RunningJob;
import java.util.function.Predicate;

/** A moment at which a fault does the most harm. It is recognised from a job's store call, before that is made. */
enum Danger {
    COMMIT("at-commit", true, job -> Jobs.commits(job.first()) && writes(job, Danger::putsHeader)),
    GIFT("at-gift", true, job -> Jobs.commits(job.first()) && writes(job, Danger::putsMessage)),
    BUSY_RECIPIENT("at-busy-recipient", true, job -> Jobs.commits(job.first()) && writes(job, Danger::putsMessage)),
    MAIL("at-mail", true, job -> Jobs.commits(job.first()) && writes(job, deletion(Table.LEDGER))),
    TRADE("at-trade", true, job -> job.first() instanceof SessionJob.Commit commit && commit.trade() != null),
    LOCK("at-lock", true, job -> job.first() instanceof SessionJob.TakeLock && writes(job, Danger::isHeader)),
    CLAIM(
            "at-claim",
            true,
            job -> !Jobs.commits(job.first()) && job.first() instanceof SessionJob && writes(job, Danger::putsMessage)),
    RECOVERY("at-recovery", true, job -> job.first() instanceof RecoverJob),
    UPLOAD("at-upload", true, job -> job.first() instanceof SessionJob.EncodeBody && !writes(job, Danger::putsHeader)),
    TAKEOVER(
            "at-takeover",
            true,
            job -> job.first() instanceof SessionJob.TakeLock take
                    && writes(
                            job,
                            it -> take.lapsed() != null
                                    ? isHeader(it)
                                    : Range.under(Keys.HEARTBEATS).contains(it.key()))),
    SWEEP("at-sweep", true, job -> Jobs.commits(job.first()) && writes(job, deletion(Table.FRAGMENTS))),
    CLAIM_EXPIRY("at-claim-expiry", true, job -> writes(job, deletion(Table.EXPIRING))),
    DECISION(
            "at-decision",
            true,
            job -> job.first() instanceof OperationJob.Run
                    && writes(job, it -> it.key().table() != Table.SERVERS)),
    SECOND_READ("at-second-read", false, job -> job.callsMade() > (job.first() instanceof OperationJob.Run ? 1 : 0)),
    READ_BACK("at-read-back", false, RunningJob::hasWritten);

    final String move;
    private final boolean ofWrite;

    @SuppressWarnings("ImmutableEnumChecker") // None has any state.
    private final Predicate<RunningJob> fits;

    Danger(String move, boolean ofWrite, Predicate<RunningJob> fits) {
        this.move = move;
        this.ofWrite = ofWrite;
        this.fits = fits;
    }

    boolean isAt(RunningJob job, boolean isWrite) {
        return isWrite == ofWrite && !job.isRoutine() && fits.test(job);
    }

    /** Whether the danger lies in an unknown outcome. If not, it lies in what happens while the call waits. */
    boolean spoilsReply() {
        return switch (this) {
            case COMMIT, GIFT, MAIL, TRADE, LOCK, CLAIM, RECOVERY -> true;
            default -> false;
        };
    }

    private static boolean writes(RunningJob job, Predicate<Mutation> which) {
        return job.writes().stream()
                .anyMatch(write -> write.mutations().stream().anyMatch(which));
    }

    private static boolean isHeader(Mutation mutation) {
        return mutation.key().table() == Table.HEADERS;
    }

    private static boolean putsHeader(Mutation mutation) {
        return isHeader(mutation) && mutation.action() == Mutation.Action.PUT;
    }

    private static boolean putsMessage(Mutation mutation) {
        return mutation.action() == Mutation.Action.PUT && Landed.isMessage(mutation.key());
    }

    private static Predicate<Mutation> deletion(Table table) {
        return it -> it.action() == Mutation.Action.DELETE && it.key().table() == table;
    }
}
