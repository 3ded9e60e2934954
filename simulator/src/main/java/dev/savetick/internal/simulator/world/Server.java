package dev.savetick.internal.simulator.world;

import dev.savetick.CloseReport;
import dev.savetick.Event;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.engine.EngineBuilder;
import dev.savetick.internal.engine.loop.Batch;
import dev.savetick.internal.engine.loop.Environment;
import dev.savetick.internal.engine.loop.JobExecutor;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Priority;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** One life of an engine, from its start to its crash or close, with the host that ticks it. */
public final class Server {
    private static final int SLOW_FACTOR = 8;
    private static final int CLOSING_TICK_MILLIS = 20;
    private static final int HOST_CLOSE_PAUSE_MILLIS = 5;

    private final World world;
    private final Machine machine;
    private final long startedAt;
    private final long startedOnClock;
    private final Store connection;
    private final Engine engine;
    private final Runnable tick = this::tick;
    private final List<Watch<?>> watches = new ArrayList<>();
    private final IdentityHashMap<Object, Profiles<?>> stores = new IdentityHashMap<>();
    private final StoreException passing = StoreException.passing("The simulated database cannot be reached.", null);
    private final List<Event> events = new ArrayList<>();
    private final List<Steal> steals = new ArrayList<>();
    private final int[] batchesInTick = new int[Priority.values().length];
    private final TickLog log = new TickLog();
    private final boolean hasBudget;
    private RandomGenerator luck;
    private int drawsInTick;
    private boolean metStoreError;
    private boolean metRefusal;
    private @Nullable RunningJob caller;
    private @Nullable CloseReport report;
    private long closeBegunAt = Moment.NEVER;
    private long closeBy = Moment.NEVER;
    private Runnable afterClose = () -> {};
    private boolean closedByHost;
    private boolean alive = true;
    private boolean crashed;

    private record Watch<R>(Ticket<R> ticket, String what, Consumer<Ticket<R>> then) {
        void fire() {
            then.accept(ticket);
        }
    }

    private record Steal(ProfileId id, Session<?> session) {
        /** Until the open has succeeded, or has been given up and holds no lock. */
        boolean mayStillTake() {
            if (session.opened().status() == Ticket.Status.DONE && !session.isThrowAway()) {
                return false;
            }
            return session.endReason().isEmpty() || session.release().status() != Ticket.Status.DONE;
        }
    }

    Server(World world, Machine machine) {
        this.world = world;
        this.machine = machine;
        startedAt = world.now();
        startedOnClock = machine.clockMillis();
        luck = world.luck(machine, machine.servers().size());
        world.calm().engineStarted();
        Store store = world.database().connect(this);
        EngineBuilder builder = new EngineBuilder().serverName(machine.name());
        world.setup().tuning().applyTo(builder);
        for (Workload workload : world.workloads()) {
            store = workload.connect(this, store);
            workload.configure(machine, builder);
        }
        connection = store;
        engine = builder.onEvent(this::record).environment(environment(store)).build();
        machine.note(Trace.Kind.STATE, () -> "running");
        hasBudget = engine.remainingBudget().isPresent();
        world.after(luck.nextInt(world.setup().tickMillis()), tick);
    }

    public Engine engine() {
        return engine;
    }

    /** The same handle for each call with that type. */
    @SuppressWarnings("unchecked") // Each value was made from its key.
    public <T> Profiles<T> profiles(ProfileType<T> type) {
        return (Profiles<T>) stores.computeIfAbsent(type, missing -> engine.profiles(type));
    }

    public Machine machine() {
        return machine;
    }

    public TickLog log() {
        return log;
    }

    public long startedAt() {
        return startedAt;
    }

    /** How long the engine has run, on its machine's clock. */
    public long ageMillis() {
        return machine.clockMillis() - startedOnClock;
    }

    public long instance() {
        return engine.sessions().instance();
    }

    public boolean isAlive() {
        return alive;
    }

    /** Whether the engine has reached the store and dealt with its recovery files. */
    public boolean isReady() {
        return engine.loop().storeStatus().notReady() == null
                && engine.loop().storeStatus().heldBack().isEmpty();
    }

    public boolean hasCrashed() {
        return crashed;
    }

    public boolean isClosing() {
        return alive && closeBy != Moment.NEVER;
    }

    public boolean hasBegunToClose() {
        return closeBy != Moment.NEVER;
    }

    /** Whether a store call of this engine has ever failed. */
    public boolean metStoreError() {
        return metStoreError;
    }

    /** Whether one has failed in a way that needs a person. */
    public boolean metRefusal() {
        return metRefusal;
    }

    /** Whether its close had begun before that time. */
    public boolean wasClosingAt(long millis) {
        return closeBegunAt < millis;
    }

    /** Whether a tick may put off a step or a job, because of a cap or a budget. */
    public boolean mayLag() {
        return hasBudget || world.setup().capsTicks();
    }

    /** Each step of the loop draws one random number. */
    public int stepsInTick() {
        return drawsInTick;
    }

    /** Declares an open with {@code STEAL}. No other may take the lock of a live holder. */
    public void steals(ProfileId id, Session<?> session) {
        steals.add(new Steal(id, session));
    }

    public boolean isStealing(ProfileId id) {
        return steals.stream().anyMatch(steal -> steal.id.equals(id) && steal.mayStillTake());
    }

    /** Set once {@link #shutDown} is over. */
    public @Nullable CloseReport report() {
        return report;
    }

    /** Calls back after the tick that completes the ticket, and never after a crash. It must complete for a run to settle. */
    public <R> void watch(String what, Ticket<R> ticket, Consumer<Ticket<R>> then) {
        watches.add(new Watch<>(world.tampering().ticket(what, ticket), what, then));
    }

    /** The watched tickets that are still pending. */
    public List<String> unfinished() {
        return watches.stream().map(Watch::what).toList();
    }

    public void crash() {
        crashed |= alive;
        stop("crashed");
    }

    /** Closes the engine while the rest of the world goes on. */
    public void shutDown(long timeoutMillis, Runnable then) {
        if (alive && !isClosing()) {
            closeBy = machine.clockMillis() + timeoutMillis;
            closeBegunAt = world.now();
            afterClose = then;
            world.calm().disturb(0);
            machine.note(Trace.Kind.STATE, () -> "closing");
            engine.closing().begin();
        }
    }

    Store connection(RunningJob job) {
        caller = job;
        return connection;
    }

    RunningJob caller() {
        return Objects.requireNonNull(caller);
    }

    StoreException error(Link.Fate fate) {
        metStoreError = true;
        metRefusal |= fate == Link.Fate.IS_REFUSED;
        return fate == Link.Fate.IS_REFUSED ? StoreException.permanent("The simulated disk is full.", null) : passing;
    }

    private void tick() {
        if (!alive || closedByHost) {
            return;
        }
        if (!machine.has(Machine.Trouble.PAUSED) && (isClosing() || !machine.has(Machine.Trouble.STALLED))) {
            world.workloads().forEach(workload -> workload.beforeTick(this));
            luck = world.luck(machine, ~machine.servers().size());
            Arrays.fill(batchesInTick, 0);
            drawsInTick = 0;
            log.lines().clear();
            world.onGameThread(isClosing() ? engine.loop()::tick : engine::tick);
            finishClosing();
            fireWatches();
            if (hasBudget) {
                world.calm().disturb(0);
            }
            world.workloads().forEach(workload -> workload.afterTick(this));
        }
        int tickMillis = world.setup().tickMillis() * (machine.has(Machine.Trouble.SLOW) ? SLOW_FACTOR : 1);
        world.after(isClosing() ? CLOSING_TICK_MILLIS : tickMillis, tick);
    }

    private void finishClosing() {
        if (isClosing() && (engine.closing().isOver() || machine.clockMillis() >= closeBy)) {
            report = engine.closing().finish();
            fireWatches();
            world.require(
                    watches.isEmpty(),
                    Invariant.SETTLES,
                    () -> machine.name() + " closed and left pending: " + unfinished());
            world.workloads().forEach(workload -> workload.closed(this));
            afterClose.run();
        }
    }

    private void fireWatches() {
        for (Event event : events) {
            world.workloads().forEach(workload -> workload.event(this, event));
        }
        events.clear();
        for (int at = 0; at < watches.size(); ) {
            Watch<?> watch = watches.get(at);
            if (watch.ticket.isPending()) {
                at++;
            } else {
                watches.remove(at);
                world.trace()
                        .mix(watch.what.hashCode()
                                + watch.ticket.status().name().hashCode()
                                + world.now());
                machine.note(Trace.Kind.EVENT, () -> watch.what + " is " + watch.ticket);
                watch.fire();
            }
        }
    }

    private void stop(String how) {
        if (alive) {
            alive = false;
            world.calm().disturb(0);
            machine.note(Trace.Kind.STATE, () -> how);
        }
    }

    private void record(Event event) {
        if (!world.tampering().gives(event)) {
            return;
        } else if (!closedByHost) {
            events.add(event);
        }
        world.trace().mix(event.kind().name().hashCode() + world.now());
        machine.note(Trace.Kind.EVENT, event::toString);
    }

    private long draw() {
        drawsInTick++;
        return luck.nextLong();
    }

    private Environment environment(Store store) {
        return new Environment(
                machine::clockMillis,
                () -> 0,
                this::draw,
                world.tampering().executor(new Worker(), store),
                this::pauseInHostsClose,
                machine.recoveryFolder(),
                new Transitions(world),
                log);
    }

    /** The test kit's users call {@code close} themselves, which then ticks the engine. */
    private void pauseInHostsClose() {
        closedByHost = true;
        long before = world.now();
        world.runFor(HOST_CLOSE_PAUSE_MILLIS);
        // A world that has stopped must not keep the close from reaching its deadline.
        machine.advanceClock(world.now() == before ? HOST_CLOSE_PAUSE_MILLIS : 0);
    }

    private final class Worker implements JobExecutor {
        @Override
        @SuppressWarnings("EnumOrdinal") // Unlike a name, it survives a renaming.
        public void execute(Batch batch) {
            int priority = batch.orders().get(0).job().priority().ordinal();
            long purpose = ((priority + 1L) << Integer.SIZE) + batchesInTick[priority]++;
            List<Integer> prompt = new ArrayList<>();
            for (int at = 0; at < batch.orders().size(); at++) {
                Workload.Hold hold = world.holdOf(batch.orders().get(at));
                if (hold == null) {
                    prompt.add(at);
                } else {
                    holdUp(batch, at, hold, ~purpose + at);
                }
            }
            if (!prompt.isEmpty()) {
                world.after(0, begin(batch, prompt, purpose)::run);
            }
        }

        /** As the real workers do: the job goes on by itself, or is given up. */
        private void holdUp(Batch batch, int position, Workload.Hold hold, long purpose) {
            RunningJob job = begin(batch, List.of(position), purpose);
            batch.waitsFor(position, hold.callback());
            Problem hung = new Problem(Reason.TIMED_OUT, hold.callback() + " has not returned.");
            world.after(hold.millis(), hold.returns() ? job::run : () -> job.post(List.of(new Result.Rejected(hung))));
        }

        private RunningJob begin(Batch batch, List<Integer> positions, long purpose) {
            RunningJob job = new RunningJob(world, Server.this, batch, positions, world.luck(machine, purpose));
            world.workloads().forEach(workload -> workload.begun(job));
            return job;
        }

        @Override
        public void stop() {
            Server.this.stop("closed");
        }
    }
}
