package dev.savetick.testkit;

import dev.savetick.Savetick;
import dev.savetick.internal.engine.EngineBuilder;
import dev.savetick.internal.engine.settings.Settings;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.simulator.world.Machine;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** A game server in a {@link Simulation}. It keeps its name and its recovery files across restarts. Not thread-safe. */
public final class SimulatedServer {
    private final Machine machine;
    private final List<Runnable> gameLoops = new ArrayList<>();
    private Server running;

    SimulatedServer(World world, Machine machine, Consumer<Savetick.Builder> settings) {
        this.machine = machine;
        world.add(new Host(machine, settings, gameLoops));
        running = machine.start();
    }

    /** The newest engine. The simulation ticks it; {@code close} works as usual, and lets simulated time pass. */
    public Savetick engine() {
        return running.engine();
    }

    /** Runs the game's code before each tick, until this engine crashes or closes. */
    public void everyTick(Runnable gameLoop) {
        gameLoops.add(Objects.requireNonNull(gameLoop, "gameLoop"));
    }

    /** Kills the engine: its unsaved changes are gone, and its pending tickets never complete. */
    public void crash() {
        running.crash();
    }

    /** Starts a new engine, after crashing one that still runs. */
    public Savetick restart() {
        crash();
        gameLoops.clear();
        running = machine.start();
        return engine();
    }

    /** This server cannot reach the database for the given time. */
    public void cutOff(Duration length) {
        machine.suffer(Machine.Trouble.CUT_OFF, Settings.millis("length", length, 0));
    }

    /** Nothing runs on this server for the given time, as in a long garbage collection. */
    public void pause(Duration length) {
        machine.suffer(Machine.Trouble.PAUSED, Settings.millis("length", length, 0));
    }

    private record Host(Machine machine, Consumer<Savetick.Builder> settings, List<Runnable> gameLoops)
            implements Workload {
        @Override
        public void configure(Machine starting, EngineBuilder builder) {
            if (starting == machine) {
                settings.accept(builder);
            }
        }

        @Override
        public void beforeTick(Server server) {
            try {
                if (server.machine() == machine) {
                    List.copyOf(gameLoops).forEach(Runnable::run);
                }
            } catch (RuntimeException e) {
                throw new AssertionError(
                        "The game loop of " + Text.quote(machine.name()) + " threw: " + Text.describe(e), e);
            }
        }
    }
}
