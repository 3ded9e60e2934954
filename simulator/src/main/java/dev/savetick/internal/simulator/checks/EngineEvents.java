package dev.savetick.internal.simulator.checks;

import dev.savetick.CloseReport;
import dev.savetick.Event;
import dev.savetick.internal.jobs.feature.recovery.RecoverJob;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.operation.OperationJob;
import dev.savetick.internal.model.server.ServerJob;
import dev.savetick.internal.model.session.SessionResult;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.RunningJob;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.Setup;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Holds the events that concern a whole engine to what the store has answered it, and to the files that it was left. */
public final class EngineEvents implements Workload {
    private static final long ERROR_EVENT_MILLIS = 1000;
    private static final int CRITICAL_ERRORS = 5;
    private static final long CRITICAL_WINDOW_MILLIS = 30_000;
    private static final long CRITICAL_QUIET_MILLIS = 10_000;

    private final World world;
    private final IdentityHashMap<Server, Host> hosts = new IdentityHashMap<>();

    public EngineEvents(World world) {
        this.world = world;
    }

    @Override
    public void answered(RunningJob job, List<Result> results) {
        Host host = hostOf(job.server());
        for (Result result : results) {
            host.failed |= result instanceof Result.Failed
                    || (result instanceof SessionResult.Encoded first && first.commit() instanceof Result.Failed)
                    || result instanceof SessionResult.Unsure
                    || result instanceof OperationJob.Doubt
                    || (result instanceof RecoverJob.Recovered it && it.failure() != null);
            if (result instanceof ServerJob.Beaten && job.begunOnClock() > host.provenAt) {
                host.provenAt = job.begunOnClock();
                host.beaten = true;
            }
        }
    }

    @Override
    public void event(Server server, Event event) {
        hostOf(server).hear(event.kind());
    }

    @Override
    public void afterTick(Server server) {
        hostOf(server).review();
    }

    private Host hostOf(Server server) {
        return hosts.computeIfAbsent(server, Host::new);
    }

    /** What one engine was answered and has told. Times are on its machine's clock. */
    private final class Host {
        private final Server server;
        private final List<Long> errorTimes = new ArrayList<>();
        private long provenAt = -1;
        private long errorToldAt = -ERROR_EVENT_MILLIS;
        private int findings;
        private boolean ready;
        private boolean inDoubt;
        private boolean critical;
        private boolean manyErrors;

        // Since the last tick.
        private boolean failed;
        private boolean beaten;

        Host(Server server) {
            this.server = server;
        }

        void hear(Event.Kind kind) {
            long now = server.machine().clockMillis();
            switch (kind) {
                case LOCK_IN_DOUBT, LOCK_CONFIRMED -> {
                    require(
                            inDoubt == (kind == Event.Kind.LOCK_CONFIRMED),
                            "gave LOCK_IN_DOUBT and LOCK_CONFIRMED out of turn");
                    inDoubt = !inDoubt;
                }
                case STORE_ERROR -> {
                    require(failed || server.mayLag(), "gave STORE_ERROR though no job had failed");
                    require(now - errorToldAt >= ERROR_EVENT_MILLIS, "gave STORE_ERROR twice in a second");
                    errorToldAt = now;
                }
                case CRITICAL_ENTERED -> {
                    require(!critical, "gave CRITICAL_ENTERED twice");
                    critical = true;
                }
                case CRITICAL_LEFT -> {
                    require(critical && (server.mayLag() || mayLeaveCritical(now)), "gave CRITICAL_LEFT too early");
                    critical = false;
                    errorTimes.clear();
                    manyErrors = false;
                }
                case RECOVERED, NOT_RECOVERED -> findings++;
                default -> {}
            }
        }

        void review() {
            if (!server.mayLag()) {
                reviewErrors(server.machine().clockMillis());
                reviewDoubt(server.machine().clockMillis());
            }
            require(critical == server.engine().isCritical(), "is not as critical as its events say");
            if (!ready && server.isReady()) {
                ready = true;
                require(findings >= profilesLeftToIt(), "did not say what became of a recovery file");
            }
            failed = false;
            beaten = false;
        }

        private void reviewErrors(long now) {
            if (failed) {
                require(now - errorToldAt < ERROR_EVENT_MILLIS, "gave no STORE_ERROR for a failed job");
                errorTimes.add(now);
                int first = errorTimes.size() - CRITICAL_ERRORS;
                manyErrors |= first >= 0 && now - errorTimes.get(first) <= CRITICAL_WINDOW_MILLIS;
            }
            require(critical == manyErrors, "gave CRITICAL_ENTERED without five errors in 30 s, or not with them");
            require(
                    !critical || server.hasBegunToClose() || !mayLeaveCritical(now),
                    "gave no CRITICAL_LEFT after 10 s without an error");
        }

        private boolean mayLeaveCritical(long now) {
            return beaten && now - errorTimes.get(errorTimes.size() - 1) >= CRITICAL_QUIET_MILLIS;
        }

        private void reviewDoubt(long now) {
            Setup.Tuning tuning = world.setup().tuning();
            boolean overdue = provenAt >= 0 && now >= provenAt + tuning.leaseMillis() - tuning.beatMillis();
            if (!server.hasBegunToClose()) {
                require(
                        inDoubt == overdue,
                        overdue
                                ? "gave no LOCK_IN_DOUBT for an overdue beat"
                                : "doubts its locks though it has beaten");
                long silentMillis =
                        Math.min(now - provenAt, world.now() - world.calm().from());
                world.require(
                        silentMillis <= tuning.beatMillis() + 3L * world.setup().tickMillis(),
                        Invariant.ON_TIME,
                        () -> server.machine().name() + " has not beaten for " + silentMillis + " ms.");
            }
        }

        private long profilesLeftToIt() {
            List<Server> lives = server.machine().servers();
            int before = lives.indexOf(server) - 1;
            CloseReport report = before < 0 ? null : lives.get(before).report();
            return report == null
                    ? 0
                    : report.unsaved().stream()
                            .filter(CloseReport.UnsavedProfile::isRecoverable)
                            .count();
        }

        private void require(boolean holds, String otherwise) {
            if (!holds) {
                world.fail(Invariant.EVENTS_ARE_TRUE, server.machine().name() + " " + otherwise + ".");
            }
        }
    }
}
