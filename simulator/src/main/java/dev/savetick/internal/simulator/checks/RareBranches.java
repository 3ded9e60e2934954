package dev.savetick.internal.simulator.checks;

import dev.savetick.internal.jobs.feature.message.StoredMessage;
import dev.savetick.internal.jobs.feature.recovery.RecoverJob;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.model.Job;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.operation.OperationJob;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.internal.model.session.SessionResult;
import dev.savetick.internal.simulator.world.Jobs;
import dev.savetick.internal.simulator.world.Landed;
import dev.savetick.internal.simulator.world.Probe;
import dev.savetick.internal.simulator.world.RunningJob;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import java.util.List;
import java.util.function.BiPredicate;

/** Counts the protocol's rare branches, as they show in the results of jobs and in the writes that land. */
public final class RareBranches implements Workload {
    private static final List<Branch> BRANCHES = List.of(
            new Branch(
                    "commit confirmed by a retry",
                    (job, result) -> job instanceof SessionJob.Commit commit
                            && commit.inDoubt()
                            && result instanceof SessionResult.Committed),
            new Branch("commit landed, then the lock was lost", (job, result) -> isLost(job, result, Landing.YES)),
            new Branch("commit fenced off", (job, result) -> isLost(job, result, Landing.NO)),
            new Branch("commit's outcome forgotten", (job, result) -> isLost(job, result, Landing.UNKNOWN)),
            new Branch(
                    "recovery of a profile held back",
                    (job, result) -> result instanceof RecoverJob.Recovered it
                            && !it.heldBack().isEmpty()),
            new Branch(
                    "earlier value saved in place of a refused one",
                    (job, result) -> result instanceof SessionResult.Unencodable it && it.newestSound() != null),
            new Branch(
                    "commit in conflict with another row",
                    (job, result) -> job instanceof SessionJob.Commit && result instanceof Result.Conflict),
            new Branch(
                    "trade partner lost at the commit", (job, result) -> result instanceof SessionResult.PartnerLost),
            new Branch(
                    "upload fenced off",
                    (job, result) -> job instanceof SessionJob.EncodeBody && result instanceof SessionResult.Lost),
            new Branch(
                    "lock write confirmed by a retry",
                    (job, result) -> job instanceof SessionJob.RepeatLock && result instanceof SessionResult.Locked),
            new Branch(
                    "lock write overtaken",
                    (job, result) -> job instanceof SessionJob.RepeatLock && result instanceof Result.Conflict),
            new Branch(
                    "lock lost during the load",
                    (job, result) -> job instanceof SessionJob.LoadBody && result instanceof SessionResult.Lost),
            new Branch(
                    "lock taken and profile loaded in one job",
                    (job, result) -> result instanceof SessionResult.Locked it && it.loaded() != null),
            new Branch("takeover made", (job, result) -> isTakeover(job) && result instanceof SessionResult.Locked),
            new Branch("takeover called off", (job, result) -> isTakeover(job) && result instanceof SessionResult.Busy),
            new Branch("takeover in conflict", (job, result) -> isTakeover(job) && result instanceof Result.Conflict),
            new Branch(
                    "claim of a message in conflict",
                    (job, result) -> job instanceof SessionJob.FetchMessages && result instanceof Result.Conflict),
            new Branch("call found to have landed", (job, result) -> isSettled(result, Landing.YES)),
            new Branch("call fenced off", (job, result) -> isSettled(result, Landing.NO)),
            new Branch(
                    "recovery file overtaken",
                    (job, result) -> result instanceof RecoverJob.Recovered recovered
                            && recovered.findings().stream().anyMatch(it -> !it.recovered())));

    private final List<Probe> probes;
    private final Probe recovered;
    private final Probe parked;
    private final Probe recoveredMessages;
    private final Probe claimLapsed;
    private final Probe heartbeatSwept;

    private record Branch(String name, BiPredicate<Job, Result> isTaken) {}

    public RareBranches(World world) {
        probes = BRANCHES.stream().map(branch -> world.probe(branch.name)).toList();
        recovered = world.probe("recovery file committed");
        parked = world.probe("gift parked");
        recoveredMessages = world.probe("recovery file committed with a message or a gift");
        claimLapsed = world.probe("claim of a message lapsed with its lock");
        heartbeatSwept = world.probe("heartbeat of a silent server swept");
    }

    @Override
    public void answered(RunningJob job, List<Result> results) {
        for (int at = 0; at < results.size() && !job.isRoutine(); at++) {
            Job asked = job.orders().get(at).job();
            for (int branch = 0; branch < BRANCHES.size(); branch++) {
                probes.get(branch).hitIf(BRANCHES.get(branch).isTaken.test(asked, results.get(at)));
            }
        }
    }

    @Override
    public void landed(Landed write) {
        Job job = write.orders().get(0).job();
        List<Mutation> mutations = write.write().mutations();
        parked.hitIf(Jobs.commits(job)
                && mutations.stream()
                        .anyMatch(it -> it.action() == Mutation.Action.PUT && Landed.isParkedGift(it.key())));
        if (job instanceof RecoverJob) {
            recovered.hit();
            recoveredMessages.hitIf(mutations.stream().anyMatch(it -> it.key().table() == Table.LEDGER));
        } else if (job instanceof SessionJob.LoadBody) {
            claimLapsed.hitIf(write.before().values().stream().anyMatch(RareBranches::isClaimedMessage));
        } else if (job instanceof OperationJob.Run && !write.write().clears().isEmpty()) {
            heartbeatSwept.hitIf(mutations.stream()
                    .anyMatch(it -> Range.under(Keys.HEARTBEATS).contains(it.key())));
        }
    }

    private static boolean isClaimedMessage(Row row) {
        return Landed.isMessage(row.key()) && StoredMessage.decode(row).claimedEpoch() > 0;
    }

    private static boolean isLost(Job job, Result result, Landing landing) {
        return job instanceof SessionJob.Commit
                && result instanceof SessionResult.Lost lost
                && lost.landing() == landing;
    }

    private static boolean isTakeover(Job job) {
        return job instanceof SessionJob.TakeLock take && take.lapsed() != null;
    }

    private static boolean isSettled(Result result, Landing landing) {
        return result instanceof OperationJob.Settled settled && settled.landing() == landing;
    }
}
