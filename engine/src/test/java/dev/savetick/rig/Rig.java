package dev.savetick.rig;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Ticket;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.memory.MemoryStore;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.io.TempDir;

/** Real engines on one store, ticking at 20 Hz in virtual time. */
public class Rig {
    private static final long TICK_MILLIS = 50;

    public long now;

    /** What the store's clock shows when {@link #now} is 0. */
    public long origin = 1_800_000_000_000L;

    public Store store = new MemoryStore(() -> origin + now);

    @TempDir
    public Path folder;

    final SplittableRandom random = new SplittableRandom(1);
    final List<RigServer> servers = new ArrayList<>();

    public void pass(long millis) {
        for (long end = now + millis; now < end; ) {
            tickAllBut(null);
        }
    }

    public void until(BooleanSupplier condition) {
        for (long end = now + 120_000; !condition.getAsBoolean(); tickAllBut(null)) {
            assertThat(now).as("the end of two simulated minutes").isLessThan(end);
        }
    }

    public <R> Ticket<R> settled(Ticket<R> ticket) {
        until(() -> !ticket.isPending());
        return ticket;
    }

    public <R> R done(Ticket<R> ticket) {
        return settled(ticket).value();
    }

    /** Cuts or mends the link of every server that there is. */
    public void storeDown(boolean down) {
        servers.forEach(server -> server.link.down = down);
    }

    void tickAllBut(RigServer closing) {
        now += TICK_MILLIS;
        for (RigServer server : List.copyOf(servers)) {
            if (server != closing && !server.paused) {
                server.engine.tick();
                server.runJobs();
            }
        }
    }
}
