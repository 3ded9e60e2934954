package dev.savetick.internal.simulator.checks;

import dev.savetick.Event;
import dev.savetick.Statistics;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.Tampering;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Holds what an operator sees, the log and the statistics, to the events and to the report of a close. */
public final class Monitoring implements Workload {
    private static final long ERROR_LOG_MILLIS = 60_000;

    /** Reasons for which an open may be refused though nothing went wrong. */
    private static final Set<Reason> ORDERLY =
            EnumSet.of(Reason.CANCELLED, Reason.CLOSED, Reason.SUPERSEDED, Reason.HANDED_OVER, Reason.ERASED);

    private final World world;
    private final IdentityHashMap<Server, Long> errorLoggedAt = new IdentityHashMap<>();
    private final IdentityHashMap<Server, Told> told = new IdentityHashMap<>();

    /** What the events of one engine add up to. Sessions that the game does not see are counted on top. */
    private static final class Told {
        final Map<Reason, Long> errors = new EnumMap<>(Reason.class);
        long loads;
        long saves;
    }

    public Monitoring(World world) {
        this.world = world;
    }

    @Override
    public void event(Server server, Event event) {
        Told sums = told.computeIfAbsent(server, first -> new Told());
        switch (event.kind()) {
            case OPENED -> sums.loads += event.reason().isEmpty() ? 1 : 0;
            case SAVED -> sums.saves++;
            case REFUSED ->
                event.reason()
                        .filter(it -> !ORDERLY.contains(it))
                        .ifPresent(it -> sums.errors.merge(it, 1L, Long::sum));
            case SAVE_FAILED, MESSAGE_STUCK, EDIT_REJECTED -> warning(server, event, sums);
            case STORE_ERROR -> storeError(server, event);
            case LOCK_IN_DOUBT, LOCK_CONFIRMED, CRITICAL_ENTERED, CRITICAL_LEFT, NOT_RECOVERED, DAMAGED ->
                require(server, server.log().lines().contains(event.message()), "did not log " + event.kind());
            default -> {}
        }
    }

    /** The engine goes on when a listener throws, which would otherwise hide a check that is made in one. */
    @Override
    public void afterTick(Server server) {
        Throwable caught = server.log().caught();
        if (caught != null && !(caught instanceof Tampering.Intended)) {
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
        Told sums = told.getOrDefault(server, new Told());
        sums.errors.forEach((reason, count) -> require(
                server, statistics.errors().getOrDefault(reason, 0L) >= count, "did not count every " + reason));
        require(
                server,
                statistics.loads().count() >= sums.loads && statistics.saves().count() >= sums.saves,
                "did not count every load and save");
        require(
                server,
                Stream.of(statistics.loads(), statistics.saves(), statistics.saveDelays())
                        .allMatch(it -> it.recentMax().toMillis() <= server.ageMillis()),
                "has timed something that began before it did");
    }

    /** A stuck message comes up at every load, and a value that cannot be saved at every save, so neither may fill the log. */
    private void warning(Server server, Event event, Told sums) {
        Reason reason = event.reason().orElseThrow();
        boolean repeats = sums.errors.merge(reason, 1L, Long::sum) > 1 && reason == Reason.UNSAVABLE;
        require(
                server,
                repeats
                        || server.log().lines().contains(event.message())
                                == (event.kind() != Event.Kind.MESSAGE_STUCK
                                        || !event.message().contains("stays pending")),
                "is wrong about whether to log " + event.kind());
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
