package dev.savetick.internal.simulator.checks;

import dev.savetick.internal.jobs.feature.recovery.RecoverJob;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.model.Job;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.operation.OperationJob;
import dev.savetick.internal.model.server.ServerJob;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.internal.model.session.SessionResult;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Probe;
import dev.savetick.internal.simulator.world.RunningJob;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.Setup;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Holds the time between a job's result and the next attempt at the same work to the documented pauses. */
public final class Pacing implements Workload {
    private static final long FIRST_DELAY_MILLIS = 50;
    private static final long LONGEST_DELAY_MILLIS = 4000;
    private static final long CONFLICT_MILLIS = 100;
    private static final long EAGER_MILLIS = 1000;
    private static final long LOOK_AGAIN_MILLIS = 200;
    private static final long ASK_AGAIN_MILLIS = 1000;

    /** Far more than the busiest tick of any run needs. */
    private static final int MOST_STEPS = 2000;

    private final World world;
    private final IdentityHashMap<Server, Host> hosts = new IdentityHashMap<>();
    private final Probe commitPaused;
    private final Probe callPaused;

    /** Work that has not succeeded yet. Times are on its machine's clock. */
    private static final class Unfinished {
        @Nullable
        Result result;

        int failures;
        boolean inDoubt;
        /** The tick that saw the result. */
        long seenAt = Moment.NEVER;
        /** The tick that first saw the profile held. */
        long heldSince = Moment.NEVER;

        long askedAt;
    }

    private static final class Host {
        final Map<Object, Unfinished> unfinished = new HashMap<>();
        final Map<Object, Long> refused = new HashMap<>();
        final List<Unfinished> unseen = new ArrayList<>();
        int mostErrands;
        long tickAt;
        long previousTickAt;
        long nextBeatAt;
        long nextPollAt;
    }

    public Pacing(World world) {
        this.world = world;
        commitPaused = world.probe("commit paused after a conflict");
        callPaused = world.probe("call paused after a conflict");
    }

    @Override
    public void beforeTick(Server server) {
        Host host = hostOf(server);
        host.mostErrands =
                Math.max(host.mostErrands, server.engine().loop().errands().get());
        host.previousTickAt = host.tickAt;
        host.tickAt = server.machine().clockMillis();
        for (Unfinished work : host.unseen) {
            work.seenAt = host.tickAt;
            if (work.result instanceof SessionResult.Busy && work.heldSince == Moment.NEVER) {
                work.heldSince = host.tickAt;
                work.askedAt = host.tickAt;
            }
        }
        host.unseen.clear();
    }

    /** An entry that is due and does nothing is stepped again and again, until the tick's time is up. */
    @Override
    public void afterTick(Server server) {
        if (server.stepsInTick() > MOST_STEPS + 2L * hostOf(server).mostErrands) {
            world.fail(
                    Invariant.WORK_IS_PACED,
                    server.machine().name() + " took " + server.stepsInTick() + " steps in one tick.");
        }
    }

    @Override
    public void answered(RunningJob batch, List<Result> results) {
        if (batch.isEchoed() || batch.server().mayLag()) {
            return;
        }
        Host host = hostOf(batch.server());
        for (int at = 0; at < results.size(); at++) {
            Job job = batch.orders().get(at).job();
            Result result = results.get(at);
            if (result instanceof SessionResult.Unencodable) {
                // A last save tries a refused value once more, which lengthens its later pauses.
                host.unfinished.remove(workOf(job));
                host.refused.put(
                        workOf(job), ((SessionJob.EncodeBody) job).snapshot().change());
            } else if (isTriedAgain(job, result)) {
                note(host, workOf(job), job, result);
            } else if (!host.unfinished.isEmpty()) {
                host.unfinished.remove(workOf(job));
            }
            if (job instanceof SessionJob.EncodeBody encode && result instanceof SessionResult.Encoded encoded) {
                noteFirstCommit(host, encode, encoded);
            } else if (result instanceof OperationJob.Doubt doubt) {
                note(host, doubt.toStamp(), job, result);
            } else if (result instanceof ServerJob.Beaten) {
                host.nextBeatAt = batch.begunOnClock() + tuning().beatMillis();
            } else if (result instanceof ServerJob.Heard heard && !heard.more()) {
                host.nextPollAt = batch.begunOnClock() + tuning().pollMillis();
            }
        }
    }

    @Override
    public void begun(RunningJob batch) {
        if (batch.server().mayLag()) {
            return;
        }
        Host host = hostOf(batch.server());
        long now = batch.begunOnClock();
        for (Order order : batch.orders()) {
            Job job = order.job();
            require(!(job instanceof ServerJob.Beat) || now >= host.nextBeatAt, batch, "beats too often");
            require(!(job instanceof ServerJob.Listen) || now >= host.nextPollAt, batch, "polls too often");
            Unfinished work = host.unfinished.isEmpty() ? null : host.unfinished.get(workOf(job));
            if (job instanceof SessionJob.Commit commit) {
                world.require(
                        commit.inDoubt() == (work != null && work.inDoubt),
                        Invariant.OUTCOMES_ARE_TRUE,
                        () -> "A commit of " + commit.terms().id()
                                + " is wrong about whether an earlier attempt may have landed.");
            }
            if (work != null
                    && work.seenAt != Moment.NEVER
                    && !(job instanceof SessionJob.EncodeBody encode
                            && Objects.equals(
                                    host.refused.get(workOf(job)),
                                    encode.snapshot().change()))) {
                review(batch, job, work, host.previousTickAt - work.seenAt);
            }
        }
    }

    /** {@code skippedMillis} is the wait up to the tick before, and negative if the job began at the first chance. */
    private void review(RunningJob batch, Job job, Unfinished work, long skippedMillis) {
        long now = batch.begunOnClock();
        long least = 0;
        long most = CONFLICT_MILLIS;
        if (work.failures > 0) {
            most = Math.min(longestDelayOf(job), FIRST_DELAY_MILLIS << Math.min(work.failures - 1, 10));
            least = most / 2;
            // An engine with no session polls only once a heartbeat.
            most = job instanceof ServerJob.Listen ? Math.max(most, tuning().beatMillis()) : most;
        } else if (work.result instanceof SessionResult.Busy && job instanceof SessionJob.TakeLock take) {
            boolean eager = take.lapsed() != null || work.seenAt - work.heldSince < EAGER_MILLIS;
            least = eager ? 0 : LOOK_AGAIN_MILLIS;
            most = least;
        } else {
            commitPaused.hitIf(skippedMillis >= 0 && job instanceof SessionJob.Commit commit && commit.trade() == null);
            callPaused.hitIf(skippedMillis >= 0 && job instanceof OperationJob.Run);
        }
        if (now - work.seenAt < least || (skippedMillis >= most && waitsForNothingElse(job))) {
            require(
                    false,
                    batch,
                    "waited " + (now - work.seenAt) + " ms, and not " + least + " to " + most + " ms, to repeat "
                            + job.getClass().getSimpleName() + " after " + work.result);
        }
        if (job instanceof SessionJob.TakeLock take && work.heldSince != Moment.NEVER) {
            boolean due = now - work.askedAt >= ASK_AGAIN_MILLIS;
            require(due == (take.askedSession() == 0), batch, "does not repeat its request once a second");
            work.askedAt = due ? now : work.askedAt;
        }
    }

    /** What the job that encodes has done about the commit counts for the commit's own jobs. */
    private static void noteFirstCommit(Host host, SessionJob.EncodeBody job, SessionResult.Encoded encoded) {
        Object commit = List.of(job.terms().holder(), job.held().header().fence(), false);
        if (encoded.commit() instanceof Result.Failed failed) {
            note(host, commit, job, failed);
        } else if (job.inDoubt()) {
            host.unfinished.computeIfAbsent(commit, first -> new Unfinished()).inDoubt = true;
        }
    }

    private static void note(Host host, Object key, Job job, Result result) {
        Unfinished work = host.unfinished.computeIfAbsent(key, first -> new Unfinished());
        boolean storeIsHealthy = result instanceof SessionResult.Busy
                || (result instanceof Result.Conflict && (job instanceof SessionJob || job instanceof OperationJob));
        work.result = result;
        work.failures = storeIsHealthy ? 0 : work.failures + 1;
        work.inDoubt |= result instanceof Result.Failed failed && failed.inDoubt();
        work.seenAt = Moment.NEVER;
        host.unseen.add(work);
    }

    /** Calls that the store has refused for good are tried one by one, at once. */
    private static boolean isTriedAgain(Job job, Result result) {
        return result instanceof Result.Failed failed
                ? !(failed.permanent() && job instanceof OperationJob.Run)
                : result instanceof Result.Conflict
                        || result instanceof SessionResult.Busy
                        || result instanceof SessionResult.Unsure
                        || (result instanceof RecoverJob.Recovered it
                                && !it.heldBack().isEmpty());
    }

    /** The others may wait for a trade's partner, a save, or the failures of earlier calls. */
    private static boolean waitsForNothingElse(Job job) {
        return job instanceof SessionJob.Commit commit
                ? commit.trade() == null
                : !(job instanceof SessionJob.FetchMessages || job instanceof OperationJob);
    }

    /** Equal for all attempts at the same work. */
    private static Object workOf(Job job) {
        if (job instanceof SessionJob.Commit commit) {
            return List.of(commit.terms().holder(), commit.base().fence(), commit.content() == null);
        } else if (job instanceof SessionJob it) {
            return List.of(
                    it.terms().holder(),
                    job instanceof SessionJob.RepeatLock ? SessionJob.TakeLock.class : job.getClass());
        } else if (job instanceof OperationJob.Run run) {
            return run.operations().get(0);
        }
        return job instanceof OperationJob.Settle settle ? settle.doubt().toStamp() : job.getClass();
    }

    private long longestDelayOf(Job job) {
        if (job instanceof ServerJob.Beat) {
            return tuning().beatMillis() / 4;
        }
        return job instanceof ServerJob.Listen
                ? Math.max(tuning().pollMillis(), tuning().beatMillis() / 2)
                : LONGEST_DELAY_MILLIS;
    }

    private Setup.Tuning tuning() {
        return world.setup().tuning();
    }

    private Host hostOf(Server server) {
        return hosts.computeIfAbsent(server, first -> new Host());
    }

    private void require(boolean holds, RunningJob batch, String otherwise) {
        if (!holds) {
            world.fail(Invariant.WORK_IS_PACED, batch.machine().name() + " " + otherwise + ".");
        }
    }
}
