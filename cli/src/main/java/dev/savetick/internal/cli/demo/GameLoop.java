package dev.savetick.internal.cli.demo;

import dev.savetick.Event;
import dev.savetick.Savetick;
import dev.savetick.internal.cli.command.GameServer;
import dev.savetick.internal.cli.command.Output;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Ticks an engine at 20 Hz on the caller's thread, as a game does. */
final class GameLoop {
    private final Savetick engine;
    private final Output output;
    private long nextTickAt = System.nanoTime();

    GameLoop(Savetick engine, Output output) {
        this.engine = engine;
        this.output = output;
    }

    void tick() {
        long now = System.nanoTime();
        LockSupport.parkNanos(nextTickAt - now);
        nextTickAt = Math.max(nextTickAt, now) + GameServer.TICK.toNanos();
        for (Event event : engine.tick()) {
            if (event.kind() == Event.Kind.ENDED) {
                event.session()
                        .ifPresent(session -> output.note(session.key() + " has left the mine. " + event.message()));
            }
        }
    }

    /** Ticks until the condition holds, or the time is up. */
    void tickUntil(BooleanSupplier done, Duration longest) {
        long started = System.nanoTime();
        while (!done.getAsBoolean() && System.nanoTime() - started < longest.toNanos()) {
            tick();
        }
    }
}
