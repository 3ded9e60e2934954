package dev.savetick.testkit;

import dev.savetick.Savetick;
import dev.savetick.Ticket;
import dev.savetick.internal.engine.settings.Settings;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.simulator.faults.ChanceFaults;
import dev.savetick.internal.simulator.faults.Network;
import dev.savetick.internal.simulator.world.Setup;
import dev.savetick.internal.simulator.world.Tampering;
import dev.savetick.internal.simulator.world.Trace;
import dev.savetick.internal.simulator.world.Violation;
import dev.savetick.internal.simulator.world.World;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/**
 * Servers around one database in the heap, in a time that only passes when the test says so. The seed fixes everything.
 * Not thread-safe: the test, the engines and their jobs all run on the calling thread.
 */
public final class Simulation {
    private static final int TICK_MILLIS = 50;
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private final World world;
    private final Network network;
    private final List<SimulatedServer> servers = new ArrayList<>();

    private Simulation(long seed) {
        world = new World(
                new Setup(0, 0, TICK_MILLIS, 0, 0, Setup.Tuning.DEFAULTS), seed, new Trace(false), Tampering.NONE);
        network = new Network(world);
    }

    /**
     * Runs the test once for each seed from 1 to {@code count}.
     *
     * @throws AssertionError at the first failure, naming its seed
     */
    public static void forSeeds(int count, Consumer<Simulation> test) {
        if (count < 1) {
            throw new IllegalArgumentException("The number of seeds must be at least 1, not " + count + ".");
        }
        for (long seed = 1; seed <= count; seed++) {
            forSeed(seed, test);
        }
    }

    /** Runs the test once, such as to repeat a failure. */
    public static void forSeed(long seed, Consumer<Simulation> test) {
        try {
            Simulation simulation = new Simulation(seed);
            test.accept(simulation);
            simulation.requireSound();
        } catch (RuntimeException | AssertionError failure) {
            throw new AssertionError(
                    "Seed " + seed + " failed; repeat it with Simulation.forSeed(" + seed + ", ...). "
                            + Text.describe(failure),
                    failure);
        }
    }

    /** Starts a server with the default settings, which ticks 20 times a second. */
    public SimulatedServer server(String name) {
        return server(name, builder -> {});
    }

    /** {@code settings} runs before each start. A database that it chooses is ignored, and it must not call {@code build}. */
    public SimulatedServer server(String name, Consumer<Savetick.Builder> settings) {
        SimulatedServer server = new SimulatedServer(world, world.addMachine(name), settings);
        servers.add(server);
        return server;
    }

    /** From now on store calls are delayed, fail, time out, lose their replies and land late, in a mix that the seed picks. */
    public void startFaults() {
        network.change(ChanceFaults.draw(world.random()));
    }

    /** Ends those faults, and every outage and pause. A write that is already late may still land. */
    public void stopFaults() {
        network.heal();
    }

    /** The database is down for the servers that exist now. This returns at once: the time passes as the test advances. */
    public void outage(Duration length) {
        servers.forEach(server -> server.cutOff(length));
    }

    public void advance(Duration time) {
        world.runFor(Settings.millis("time", time, 0));
        requireSound();
    }

    /**
     * Advances a tick at a time.
     *
     * @throws AssertionError if the condition is still false after ten simulated minutes
     */
    public void advanceUntil(BooleanSupplier condition) {
        boolean reached = world.runUntil(condition, PATIENCE.toMillis());
        requireSound();
        if (!reached) {
            throw new AssertionError("Still waiting after " + PATIENCE.toMinutes()
                    + " simulated minutes. A ticket of a server that has crashed never completes.");
        }
    }

    /** Advances until the ticket is complete, and returns it, whatever its outcome. */
    public <R> Ticket<R> await(Ticket<R> ticket) {
        advanceUntil(() -> !ticket.isPending());
        return ticket;
    }

    /** The simulated time since the start. */
    public Duration elapsed() {
        return Duration.ofMillis(world.now());
    }

    /** For the test's own choices, so that the seed fixes those too. */
    public RandomGenerator random() {
        return world.random();
    }

    private void requireSound() {
        Violation violation = world.violation();
        if (violation != null) {
            throw new AssertionError(violation);
        }
    }
}
