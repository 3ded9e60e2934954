package dev.savetick.internal.bench;

import dev.savetick.Savetick;
import dev.savetick.Ticket;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.engine.EngineBuilder;
import dev.savetick.internal.engine.loop.Environment;
import dev.savetick.internal.engine.loop.Workers;
import dev.savetick.internal.jobs.feature.recovery.DiskRecoveryFolder;
import dev.savetick.internal.jobs.store.ForwardingStore;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.model.session.SessionState;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** A game server whose clock, and the database's, start in the past and jump ahead. It stores days of real history in seconds. For one thread. */
public final class FastForward implements AutoCloseable {
    /** Nothing may run out during a jump. */
    private static final Duration NEVER = Duration.ofDays(60);

    private static final long PAUSE_NANOS = 100_000;

    private final Instant start;
    private final Engine engine;
    private final AtomicLong elapsedMillis = new AtomicLong();

    /** It closes the store. */
    public FastForward(Store store, Instant start, Path recoveryFolder) {
        this.start = start;
        System.Logger log = System.getLogger("dev.savetick");
        Store backdated = new ForwardingStore(store) {
            @Override
            public long nowMillis() {
                return now().toEpochMilli();
            }
        };
        engine = new EngineBuilder()
                .environment(new Environment(
                        elapsedMillis::get,
                        System::nanoTime,
                        new SplittableRandom(),
                        new Workers(backdated, 2, log),
                        this::pause,
                        new DiskRecoveryFolder(recoveryFolder),
                        SessionState::step,
                        log))
                .serverName("earlier")
                .lease(NEVER)
                .timeout(NEVER)
                .build();
    }

    public Savetick engine() {
        return engine;
    }

    public Instant now() {
        return start.plusMillis(elapsedMillis.get());
    }

    public void jumpTo(Instant time) {
        elapsedMillis.accumulateAndGet(Duration.between(start, time).toMillis(), Math::max);
        engine.tick();
    }

    /** Ticks until the ticket is complete. */
    public <R> R await(Ticket<R> ticket) {
        while (ticket.isPending()) {
            engine.tick();
            pause();
            Failure.ifInterrupted();
        }
        return ticket.value();
    }

    @Override
    public void close() {
        // This clock runs up to ten times as fast as a real one.
        engine.close(Duration.ofMinutes(10));
    }

    private void pause() {
        elapsedMillis.incrementAndGet();
        LockSupport.parkNanos(PAUSE_NANOS);
    }
}
