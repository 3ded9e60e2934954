package dev.savetick.internal.engine;

import dev.savetick.CloseReport;
import dev.savetick.Event;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.Statistics;
import dev.savetick.Ticket;
import dev.savetick.Trade;
import dev.savetick.admin.Admin;
import dev.savetick.data.Json;
import dev.savetick.internal.engine.admin.AdminHandle;
import dev.savetick.internal.engine.admin.MirrorErrand;
import dev.savetick.internal.engine.loop.Environment;
import dev.savetick.internal.engine.loop.JobExecutor;
import dev.savetick.internal.engine.loop.Loop;
import dev.savetick.internal.engine.operation.Operations;
import dev.savetick.internal.engine.profile.ProfileDefinition;
import dev.savetick.internal.engine.profile.ProfilesHandle;
import dev.savetick.internal.engine.recovery.RecoveryEntry;
import dev.savetick.internal.engine.server.HeartbeatEntry;
import dev.savetick.internal.engine.server.SignalEntry;
import dev.savetick.internal.engine.session.SaveAllErrand;
import dev.savetick.internal.engine.session.Sessions;
import dev.savetick.internal.engine.settings.Settings;
import dev.savetick.internal.engine.shared.SharedHandle;
import dev.savetick.internal.engine.shared.Sweeper;
import dev.savetick.internal.jobs.feature.everyone.MirrorFill;
import dev.savetick.internal.jobs.store.Shards;
import dev.savetick.internal.model.Text;
import dev.savetick.shared.SharedData;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Wires the loop to its entries, and lets one thread at a time drive it. */
public final class Engine implements Savetick {
    private final Loop loop;
    private final Operations operations;
    private final Sessions sessions;
    private final SharedData shared;
    private final Closing closing;
    private final ThreadedClose threadedClose;
    private final ReentrantLock driving = new ReentrantLock();
    private final Map<String, Class<?>> storeTypes = new ConcurrentHashMap<>();
    private final Set<List<String>> mirrored = ConcurrentHashMap.newKeySet();
    private volatile boolean closeWanted;
    private volatile @Nullable Ticker ticker;

    public Engine(Settings settings, Environment environment, @Nullable JobExecutor redisWorkers) {
        long instance = environment.random().nextLong();
        loop = new Loop(settings, environment);
        operations = new Operations(loop, loop.database(), instance);
        Operations redis = redisWorkers == null
                ? null
                : new Operations(loop, loop.addRoute(redisWorkers, Shards.ON_REDIS), instance);
        List<Operations> everywhere = redis == null ? List.of(operations) : List.of(operations, redis);
        everywhere.forEach(Sweeper::start);
        shared = new SharedHandle(operations, redis == null ? operations : redis);
        sessions = new Sessions(loop, instance, operations);
        SignalEntry signals = new SignalEntry(loop, sessions, operations);
        sessions.wakeOnFirst(signals);
        RecoveryEntry recovery = new RecoveryEntry(loop, () -> {
            signals.wake();
            sessions.wakeAll();
            everywhere.forEach(Operations::wakeLanes);
        });
        HeartbeatEntry heartbeat = new HeartbeatEntry(loop, instance, recovery);
        heartbeat.wake();
        closing = new Closing(loop, sessions, operations, redis, heartbeat);
        threadedClose = new ThreadedClose(loop, closing);
    }

    @Override
    public <T> Profiles<T> profiles(ProfileType<T> type) {
        ProfileDefinition<T> definition = (ProfileDefinition<T>) type;
        Class<T> wanted = definition.storedType().type();
        Class<?> known = wanted == Json.class ? wanted : storeTypes.computeIfAbsent(type.name(), name -> wanted);
        if (known != wanted) {
            throw new IllegalArgumentException("The store " + Text.quote(type.name()) + " already holds "
                    + known.getName() + ". Give this one another name.");
        }
        for (String remark : definition.storedType().codec().remarks()) {
            if (loop.outbox().isNew(remark)) {
                loop.outbox()
                        .guarded("The logger", () -> loop.environment().log().log(System.Logger.Level.WARNING, remark));
            }
        }
        for (String board : loop.settings().dryRun() ? List.<String>of() : definition.mirrors()) {
            if (mirrored.add(List.of(type.name(), board))) {
                MirrorErrand.start(operations, new MirrorFill(type.name(), definition.storedType(), board));
            }
        }
        return new ProfilesHandle<>(sessions, definition, "", this::tickUnlessAnotherDoes);
    }

    @Override
    public SharedData shared() {
        return shared;
    }

    @Override
    public OptionalLong remainingBudget() {
        return loop.dispatcher().remainingBudget();
    }

    @Override
    public Admin admin() {
        return new AdminHandle(sessions);
    }

    @Override
    public List<Event> tick() {
        if (ticker != null && !closeWanted) {
            throw new IllegalStateException(
                    "This engine ticks itself, because of tickEvery(). Do not call tick() as well.");
        }
        return drive();
    }

    @Override
    public Ticket<Void> trade(Collection<? extends Session<?>> members, Consumer<Trade> function) {
        return sessions.trades().trade(members, Objects.requireNonNull(function, "function"));
    }

    @Override
    public Ticket<Void> saveAll() {
        return new SaveAllErrand(sessions).start();
    }

    @Override
    public boolean removeListener(Object listener) {
        return loop.outbox().removeListener(listener);
    }

    @Override
    public boolean isCritical() {
        return loop.storeStatus().isCritical();
    }

    @Override
    public Statistics statistics() {
        Map<Statistics.Backlog, Integer> backlogs = Map.of(
                Statistics.Backlog.STEPS, loop.agenda().waitingSteps(),
                Statistics.Backlog.JOBS_HELD, loop.dispatcher().heldJobs(),
                Statistics.Backlog.JOBS_RUNNING, loop.dispatcher().outstandingJobs(),
                Statistics.Backlog.CALLS, operations.pendingCount());
        long now = loop.environment().clockMillis().getAsLong();
        return loop.meters().snapshot(now, backlogs, loop.storeStatus().isLockInDoubt());
    }

    @Override
    public CloseReport close(Duration timeout) {
        long timeoutMillis = Settings.millis("timeout", timeout, 0);
        requireOutsideTick("close()");
        loop.reentryGuard().requireOutside();
        closeWanted = true;
        Ticker running = ticker;
        if (running != null) {
            running.stop();
        }
        if (loop.environment().executor().hasThreads()) {
            return threadedClose.run(timeoutMillis, () -> driving.isLocked() || (running != null && running.isAlive()));
        }
        driving.lock();
        try {
            CloseReport earlier = closing.report();
            if (earlier != null) {
                return earlier;
            }
            closing.drain(timeoutMillis, loop::tick);
            return closing.finish();
        } finally {
            driving.unlock();
        }
    }

    public Sessions sessions() {
        return sessions;
    }

    public Operations operations() {
        return operations;
    }

    public Loop loop() {
        return loop;
    }

    /** For a simulator, which interleaves the stages of closing with other events. */
    public Closing closing() {
        return closing;
    }

    void tickEvery(long intervalMillis) {
        Ticker created = new Ticker(this::drive, intervalMillis, loop);
        ticker = created;
        created.start();
    }

    private List<Event> drive() {
        requireOutsideTick("tick()");
        if (!driving.tryLock()) {
            if (closeWanted) {
                return List.of();
            }
            throw new IllegalStateException(
                    "tick() is already running on another thread. Only one thread may tick at a time.");
        }
        try {
            return closeWanted ? List.of() : loop.tick();
        } finally {
            driving.unlock();
        }
    }

    private void requireOutsideTick(String call) {
        if (driving.isHeldByCurrentThread() || (closeWanted && threadedClose.isInCallback())) {
            throw new IllegalStateException(
                    call + " was called from a listener or callback, inside tick(). Call it afterwards.");
        }
    }

    private void tickUnlessAnotherDoes() {
        if (ticker == null && (!loop.hasTicked() || loop.isTickThread())) {
            drive();
        }
    }
}
