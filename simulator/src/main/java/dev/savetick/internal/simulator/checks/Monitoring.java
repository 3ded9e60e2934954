package dev.savetick.internal.simulator.checks;

import dev.savetick.Event;
import dev.savetick.Statistics;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.stream.Stream;

/** Holds what an operator sees, the log and the statistics, to the events and to the report of a close. */
public final class Monitoring implements Workload {
    private static final long ERROR_LOG_MILLIS = 60_000;

    private final World world;
    private final IdentityHashMap<Server, Long> errorLoggedAt = new IdentityHashMap<>();

    public Monitoring(World world) {
        this.world = world;
    }

    @Override
    public void event(Server server, Event event) {
        switch (event.kind()) {
            case STORE_ERROR -> storeError(server, event);
            case LOCK_IN_DOUBT, LOCK_CONFIRMED, CRITICAL_ENTERED, CRITICAL_LEFT, NOT_RECOVERED ->
                require(server, server.log().lines().contains(event.message()), "did not log " + event.kind());
            default -> {}
        }
    }

    /** The engine goes on when a listener throws, which would otherwise hide a check that is made in one. */
    @Override
    public void afterTick(Server server) {
        Throwable caught = server.log().caught();
        if (caught != null) {
            world.fail(Invariant.NOTHING_THROWS, server.machine().name() + " caught and logged " + caught);
        }
    }

    @Override
    public void closed(Server server) {
        Statistics statistics = server.engine().statistics();
        require(
                server,
                Stream.of(Statistics.State.values()).allMatch(state -> statistics.sessions(state) == 0)
                        && statistics.oldestUnsavedChange().isZero(),
                "has closed, and still counts a session or a change");
        require(
                server,
                server.log().lines().stream().anyMatch(line -> line.startsWith("Closed with"))
                        != Objects.requireNonNull(server.report()).unsaved().isEmpty(),
                "logged something other than its close reported");
    }

    private void storeError(Server server, Event event) {
        long now = server.machine().clockMillis();
        boolean due = now - errorLoggedAt.getOrDefault(server, now - ERROR_LOG_MILLIS) >= ERROR_LOG_MILLIS;
        require(server, server.log().lines().contains(event.message()) == due, "does not log one store error a minute");
        if (due) {
            errorLoggedAt.put(server, now);
            require(
                    server,
                    server.engine()
                            .statistics()
                            .errors()
                            .containsKey(event.reason().orElseThrow()),
                    "did not count a store error");
        }
    }

    private void require(Server server, boolean holds, String otherwise) {
        if (!holds) {
            world.fail(Invariant.HOST_IS_TOLD_THE_TRUTH, server.machine().name() + " " + otherwise + ".");
        }
    }
}
