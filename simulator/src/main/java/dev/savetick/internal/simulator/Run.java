package dev.savetick.internal.simulator;

import dev.savetick.CloseReport;
import dev.savetick.Statistics;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.simulator.checks.Bookkeeping;
import dev.savetick.internal.simulator.checks.EngineEvents;
import dev.savetick.internal.simulator.checks.HandOvers;
import dev.savetick.internal.simulator.checks.Locks;
import dev.savetick.internal.simulator.checks.Monitoring;
import dev.savetick.internal.simulator.checks.Pacing;
import dev.savetick.internal.simulator.checks.Patches;
import dev.savetick.internal.simulator.checks.RareBranches;
import dev.savetick.internal.simulator.checks.Tidiness;
import dev.savetick.internal.simulator.checks.WakeUps;
import dev.savetick.internal.simulator.faults.ChanceFaults;
import dev.savetick.internal.simulator.faults.Network;
import dev.savetick.internal.simulator.faults.ScheduledFaults;
import dev.savetick.internal.simulator.faults.Triggers;
import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Machine;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.Setup;
import dev.savetick.internal.simulator.world.Trace;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** One run: make the moves, heal the faults, wait for everything to settle, close, and look at what is left. */
public final class Run {
    private static final int MAX_DRIFT_PER_MILLE = 20;
    private static final long LONGEST_BACK_OFF_MILLIS = 4000;

    private final Scenario scenario;
    private final World world;
    private final Network network;
    private final ScheduledFaults faults;
    private final Map<String, Action> actions = new LinkedHashMap<>();
    private final List<Move> made = new ArrayList<>();

    public Run(Scenario scenario, boolean keepsLines) {
        this.scenario = scenario;
        world = new World(scenario.setup(), scenario.seed(), new Trace(keepsLines), scenario.tampering());
        network = new Network(world);
        faults = new ScheduledFaults(world, network);
        List.of(
                        faults,
                        new Triggers(world, network, faults, this::perform),
                        new WakeUps(world, scenario.tampering()),
                        new Locks(world),
                        new Tidiness(world),
                        new Patches(world),
                        new EngineEvents(world),
                        new Monitoring(world),
                        new HandOvers(world),
                        new Pacing(world),
                        new Bookkeeping(world),
                        new RareBranches(world))
                .forEach(world::add);
        for (int index = 0; index < scenario.setup().servers(); index++) {
            world.addMachine("s" + index);
        }
        scenario.workloads().forEach(workload -> world.add(workload.apply(world)));
        world.workloads().forEach(workload -> workload.actions().forEach(this::register));
        if (!scenario.calm()) {
            RandomGenerator random = world.random();
            network.change(ChanceFaults.draw(random));
            world.machines()
                    .forEach(it -> it.skewClock(
                            random.nextInt(1 << 30), random.nextInt(-MAX_DRIFT_PER_MILLE, MAX_DRIFT_PER_MILLE + 1)));
        }
        world.machines().forEach(Machine::start);
    }

    public World world() {
        return world;
    }

    public Collection<Action> actions() {
        return actions.values();
    }

    Outcome play() {
        List<Move> moves = scenario.moves();
        if (moves == null) {
            moves = new ArrayList<>(Preludes.draw(scenario, world.workloads()));
            moves.addAll(Schedules.draw(scenario.setup(), actions(), new SplittableRandom(~scenario.seed())));
        }
        moves.forEach(this::make);
        return finish();
    }

    public void make(Move move) {
        if (!actions.containsKey(move.action())) {
            throw new IllegalArgumentException(
                    "There is no action " + Text.quote(move.action()) + ". Choose from " + actions.keySet() + ".");
        }
        world.runFor(move.afterMillis());
        if (world.violation() == null) {
            made.add(move);
            perform(move);
        }
    }

    private void perform(Move move) {
        Action action = actions.get(move.action());
        if (action != null) {
            boolean fault = action.kind() == Action.Kind.FAULT || action.kind() == Action.Kind.TRIGGER;
            world.trace()
                    .note(
                            world.now(),
                            fault ? Trace.Kind.FAULT : Trace.Kind.MOVE,
                            world.machine(move).name(),
                            fault ? "" : "p" + move.player() % scenario.setup().players(),
                            () -> move.action() + " " + move.amount());
            world.guarded(() -> action.perform().accept(move));
        }
    }

    public Outcome finish() {
        world.guarded(this::settle);
        return new Outcome(scenario, List.copyOf(made), world.now(), world.trace(), world.violation());
    }

    private void settle() {
        // The last moves get a moment under the faults too.
        world.runFor(4L * scenario.setup().tickMillis());
        if (world.violation() != null) {
            return;
        }
        world.trace().note(world.now(), Trace.Kind.FAULT, "", "", () -> "faults heal");
        faults.heal();
        long boundMillis = boundMillis();
        boolean settled = world.runUntil(this::isQuiet, boundMillis);
        world.require(
                settled,
                Invariant.SETTLES,
                () -> "Unfinished " + boundMillis + " ms after faults healed: " + unfinished());
        if (settled) {
            closeAll(boundMillis);
            world.workloads().forEach(Workload::verify);
        }
    }

    /** Room for a late write, a takeover from a dead server, a timeout and the longest back-off, twice over. */
    private long boundMillis() {
        Setup.Tuning tuning = scenario.setup().tuning();
        return 2 * (3L * tuning.leaseMillis() + tuning.timeoutMillis() + LONGEST_BACK_OFF_MILLIS)
                + world.database().setBackMillis();
    }

    private boolean isQuiet() {
        boolean quiet = true;
        for (Machine machine : world.machines()) {
            Server server = machine.start();
            quiet &= !server.isClosing() && server.isReady();
        }
        if (!quiet) {
            return false;
        }
        for (Workload workload : world.workloads()) {
            quiet &= workload.windDown();
        }
        return quiet
                && world.machines().stream()
                        .allMatch(it -> unfinished(it.start()).isEmpty());
    }

    /** A restore or a purchase goes on after its ticket has ended as unknown, so the sessions count too. */
    private static List<String> unfinished(Server server) {
        List<String> left = new ArrayList<>(server.unfinished());
        if (left.isEmpty()) {
            Statistics statistics = server.engine().statistics();
            Stream.of(Statistics.State.values())
                    .filter(state -> state != Statistics.State.OPEN && statistics.sessions(state) > 0)
                    .forEach(state -> left.add("a session that is " + state));
        }
        return left;
    }

    private List<String> unfinished() {
        return world.machines().stream()
                .flatMap(it -> unfinished(it.start()).stream().map(what -> what + " on " + it.name()))
                .toList();
    }

    private void closeAll(long timeoutMillis) {
        List<Server> servers = world.machines().stream().map(Machine::start).toList();
        servers.forEach(server -> server.shutDown(timeoutMillis, () -> {}));
        world.require(
                world.runUntil(() -> servers.stream().noneMatch(Server::isAlive), timeoutMillis / 2),
                Invariant.SETTLES,
                () -> "An engine with nothing left to do has not closed after " + timeoutMillis / 2 + " ms.");
        for (Server server : servers) {
            CloseReport report = server.report();
            world.require(
                    report != null && report.isClean(),
                    Invariant.SETTLES,
                    () -> server.machine().name() + " did not close cleanly: " + report);
        }
    }

    private void register(Action action) {
        if (actions.put(action.name(), action) != null) {
            throw new IllegalStateException("Two workloads have an action " + action.name() + ".");
        }
    }
}
