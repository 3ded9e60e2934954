package dev.savetick.internal.engine.loop;

import dev.savetick.Event;
import dev.savetick.internal.engine.budget.Meter;
import dev.savetick.internal.engine.settings.Settings;
import dev.savetick.internal.engine.statistics.Meters;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.model.Job;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.session.SessionResult;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one place where progress is made. Unless marked otherwise, its methods are for a step, which holds the loop's lock.
 * No game code runs under that lock.
 */
public final class Loop {
    private static final int URGENT_STEPS = 64;
    private static final int FUNCTIONS_AT_LEAST = 64;

    private final Settings settings;
    private final Environment environment;
    private final Outbox outbox;
    private final Meters meters;
    private final StoreStatus storeStatus;
    private final Agenda urgent;
    private final Agenda agenda;
    private final Dispatcher dispatcher;
    private final Route database;
    private final ReentryGuard reentryGuard = new ReentryGuard();
    private final AtomicInteger errands = new AtomicInteger();
    private @Nullable Route side;
    private final Object admission = new Object();
    private final Object stepping = new Object();
    private final @Nullable Throttle throttle;
    private boolean stopped;
    private volatile boolean closing;
    private volatile @Nullable Thread tickThread;
    private volatile long now;

    public Loop(Settings settings, Environment environment) {
        this.settings = settings;
        this.environment = environment;
        outbox = new Outbox(settings.listeners(), environment);
        meters = new Meters(settings.autosaveMillis());
        storeStatus = new StoreStatus(outbox, meters, settings.leaseMillis(), environment.clockMillis());
        urgent = new Agenda(environment, this::observe);
        agenda = new Agenda(environment, this::observe);
        throttle = settings.budget() == null
                ? null
                : new Throttle(
                        settings.budget(), outbox, environment.clockMillis().getAsLong());
        dispatcher = new Dispatcher(environment.executor(), settings.autosaveMillis(), throttle);
        database = new Route(agenda, dispatcher, environment.executor(), 1);
    }

    /** Adds the way to a second store, which shares no step, worker or budget with the first, and not its health. */
    public Route addRoute(JobExecutor executor, int shards) {
        Agenda unobserved = new Agenda(environment, result -> {});
        side = new Route(unobserved, new Dispatcher(executor, settings.autosaveMillis(), null), executor, shards);
        return side;
    }

    /** For the thread that ticks. */
    public List<Event> tick() {
        long startNanos = stopwatchNanos();
        long endNanos = startNanos + settings.maxTickNanos();
        long clock = environment.clockMillis().getAsLong();
        reentryGuard.requireOutside(clock == now ? 0 : StackRoom.ANY_PATH);
        tickThread = Thread.currentThread();
        if (throttle != null) {
            throttle.countPlayers();
        }
        step(clock, endNanos);
        int functions = 0;
        while ((functions < FUNCTIONS_AT_LEAST || stopwatchNanos() - endNanos < 0) && outbox.runNextFunction()) {
            functions++;
        }
        if (functions > 0) {
            step(clock, endNanos);
        }
        List<Event> events = flush();
        while (outbox.runNextCallback()) {
            // Each runs to its end, and may leave more.
        }
        meters.ticked(stopwatchNanos() - startNanos, clock);
        return events;
    }

    /** A tick that leaves the game's code in the outbox, for a close that runs it on other threads. */
    public void tickWithoutGame() {
        step(environment.clockMillis().getAsLong(), stopwatchNanos() + settings.maxTickNanos());
        flush();
    }

    /** Any thread. Runs what only a step may do otherwise. */
    public <R> R locked(Supplier<R> work) {
        synchronized (stepping) {
            return work.get();
        }
    }

    private void step(long clock, long endNanos) {
        synchronized (stepping) {
            if (!stopped) {
                now = Math.max(now, clock);
                urgent.run(now, URGENT_STEPS, endNanos);
                agenda.run(now, settings.maxStepsPerTick(), endNanos);
            }
        }
    }

    private List<Event> flush() {
        synchronized (stepping) {
            if (!stopped) {
                dispatcher.flush(now);
            }
            if (!stopped && side != null) {
                side.agenda().run(now, settings.maxStepsPerTick(), stopwatchNanos() + settings.maxTickNanos());
                side.dispatcher().flush(now);
            }
            return outbox.takeEvents();
        }
    }

    public Order order(Job job, Moment moment) {
        return new Order(moment.fresh(), job, storeStatus.storeMillis(moment.now()));
    }

    /** The job's id is the moment's fresh number. */
    public void run(Entry entry, Job job, Moment moment) {
        runTogether(List.of(new Dispatcher.Request(entry, order(job, moment))));
    }

    public void run(Route route, Entry entry, Job job, Moment moment) {
        route.dispatcher().add(List.of(new Dispatcher.Request(entry, order(job, moment))), now);
    }

    public void runTogether(List<Dispatcher.Request> requests) {
        dispatcher.add(requests, now);
    }

    /** Any thread. Runs {@code enqueue} unless closing has begun, so that closing finds all that was let in. */
    public boolean admit(Runnable enqueue) {
        StackRoom.require(StackRoom.ANY_PATH);
        synchronized (admission) {
            if (!closing) {
                enqueue.run();
            }
            return !closing;
        }
    }

    public void beginClosing() {
        synchronized (admission) {
            closing = true;
        }
    }

    /** No entry is stepped after this, even by a thread that was stuck in the middle of a tick. */
    public void stop() {
        stopped = true;
    }

    /** Completes the tickets of whatever has not finished. */
    public void abortAll() {
        agenda.abortAll();
        outbox.takeEvents();
    }

    public void stopWorkers() {
        try {
            database.executor().stop();
        } finally {
            if (side != null) {
                side.executor().stop();
            }
        }
    }

    /** Any thread. */
    public boolean isClosing() {
        return closing;
    }

    /** Any thread. Whether this thread is ticking, or was the last to. */
    public boolean isTickThread() {
        return tickThread == Thread.currentThread();
    }

    /** Any thread. */
    public boolean hasTicked() {
        return tickThread != null;
    }

    /** For the heartbeat and the signals, which no backlog may delay. */
    public Agenda urgent() {
        return urgent;
    }

    public Agenda agenda() {
        return agenda;
    }

    public Route database() {
        return database;
    }

    public Dispatcher dispatcher() {
        return dispatcher;
    }

    /** Any thread. The time of the current or last tick. */
    public long now() {
        return now;
    }

    public Meters meters() {
        return meters;
    }

    public ReentryGuard reentryGuard() {
        return reentryGuard;
    }

    public Outbox outbox() {
        return outbox;
    }

    public StoreStatus storeStatus() {
        return storeStatus;
    }

    public Settings settings() {
        return settings;
    }

    public Environment environment() {
        return environment;
    }

    /** Any thread. How many errands are under way. */
    public AtomicInteger errands() {
        return errands;
    }

    private long stopwatchNanos() {
        return environment.stopwatchNanos().getAsLong();
    }

    private void observe(Result result) {
        if (result instanceof SessionResult.Encoded encoded && encoded.commit() != null) {
            observe(encoded.commit());
        } else if (!Meter.stopped(result)) {
            storeStatus.observe(result, now);
        }
    }
}
