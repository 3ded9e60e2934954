package dev.savetick.internal.simulator.faults;

import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Link;
import dev.savetick.internal.simulator.world.Machine;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** The faults that a schedule names. A move's amount says how long each lasts. */
public final class ScheduledFaults implements Workload {
    /** The move after which the game goes on without these faults, or any by chance. */
    public static final String STOP = "stop-faults";

    private static final long HOUR_MILLIS = Duration.ofHours(1).toMillis();

    private final World world;
    private final Network network;
    private boolean stopped;
    private boolean healed;

    public ScheduledFaults(World world, Network network) {
        this.world = world;
        this.network = network;
    }

    @Override
    public List<Action> actions() {
        Stream<Action> faults = faults().stream()
                .map(fault -> Action.fault(fault.name(), fault.weight(), move -> {
                    if (!stopped) {
                        fault.perform().accept(move);
                    }
                }));
        return Stream.concat(faults, Stream.of(Action.fault(STOP, 0, move -> stop())))
                .toList();
    }

    boolean haveStopped() {
        return stopped;
    }

    private void stop() {
        stopped = true;
        network.calmDown();
    }

    private List<Action> faults() {
        return List.of(
                Action.fault("crash", 4, this::crash),
                Action.fault("shutdown", 4, this::shutDown),
                Action.fault(
                        "blackout",
                        2,
                        move -> world.machines().forEach(it -> it.suffer(Machine.Trouble.CUT_OFF, span(move)))),
                Action.fault("outage-shutdown", 2, this::shutDownInOutage),
                trouble("outage", 3, Machine.Trouble.CUT_OFF),
                trouble("pause", 3, Machine.Trouble.PAUSED),
                trouble("stall", 2, Machine.Trouble.STALLED),
                trouble("slow", 2, Machine.Trouble.SLOW),
                trouble("throttle", 2, Machine.Trouble.THROTTLED),
                trouble("disk-full", 1, Machine.Trouble.REFUSED),
                trouble("lose-signals", 2, Machine.Trouble.LOSING_SIGNALS),
                aimed("fail-write", Link.Fate.FAILS),
                aimed("lose-reply", Link.Fate.LOSES_REPLY),
                aimed("delay-write", Link.Fate.LANDS_LATE),
                Action.fault("clock-jump", 1, move -> world.machine(move).advanceClock(span(move))),
                Action.fault("damage-heartbeat", 1, this::damageHeartbeat),
                Action.fault("store-clock-ahead", 2, this::setStoreClockAhead),
                Action.fault("store-clock-back", 1, this::setStoreClockBack));
    }

    /** Ends every fault, and from now on keeps an engine running on each machine. */
    public void heal() {
        stopped = true;
        healed = true;
        network.heal();
        world.machines().forEach(Machine::start);
    }

    @Override
    public boolean windDown() {
        return !network.hasLateWrites();
    }

    private Action trouble(String name, int weight, Machine.Trouble trouble) {
        return Action.fault(name, weight, move -> world.machine(move).suffer(trouble, span(move)));
    }

    private Action aimed(String name, Link.Fate fate) {
        return Action.fault(name, 2, move -> network.aim(world.machine(move), fate, span(move)));
    }

    private void setStoreClockBack(Move move) {
        world.database().jumpClock(-span(move));
    }

    private void setStoreClockAhead(Move move) {
        world.database().jumpClock(move.amount() < 80 ? span(move) : HOUR_MILLIS);
    }

    /** A dead server's row then says nothing either, and its locks stand for another lease. */
    private void damageHeartbeat(Move move) {
        List<Server> lives = world.machine(move).servers();
        world.database().damage(Keys.lastBeat(lives.get(lives.size() - 1).instance()));
        world.calm().disturb(2L * world.setup().tuning().leaseMillis());
    }

    private void crash(Move move) {
        Server server = world.machine(move).server();
        if (server != null) {
            server.crash();
            restartAfter(span(move) / 2, server.machine());
        }
    }

    /** The timeout is short enough that some closes run out of it. */
    private void shutDown(Move move) {
        Server server = world.machine(move).server();
        if (server != null) {
            server.shutDown(span(move) / 4, () -> restartAfter(span(move) / 4, server.machine()));
        }
    }

    private void shutDownInOutage(Move move) {
        world.machine(move).suffer(Machine.Trouble.CUT_OFF, span(move) / 2);
        shutDown(move);
    }

    private void restartAfter(long millis, Machine machine) {
        if (healed) {
            machine.start();
        } else {
            world.after(millis, () -> {
                if (!healed) {
                    machine.start();
                }
            });
        }
    }

    private long span(Move move) {
        return world.setup().spanMillis(move);
    }
}
