package dev.savetick.internal.simulator.hosts;

import dev.savetick.Session;
import dev.savetick.Statistics;
import dev.savetick.Ticket;
import dev.savetick.data.Json;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Compares what an engine says of itself and its sessions with what the host has done to them. */
final class Gauges {
    private static final Map<Statistics.State, String> STATUSES = new EnumMap<>(Map.of(
            Statistics.State.LOADING, "loading",
            Statistics.State.WAITING, "waiting for server",
            Statistics.State.OPEN, "open",
            Statistics.State.SAVING, "saving"));

    private final World world;

    Gauges(World world) {
        this.world = world;
    }

    void checkStatus(Session<Json> session) {
        String status = session.status();
        List<String> fitting = session.endReason().isPresent()
                ? List.of("ending, ", "ended")
                : session.isOpen() ? List.of("open", "saving") : List.of("waiting", "taking the lock", "loading");
        require(
                fitting.stream().anyMatch(status::startsWith)
                        && session.toString().endsWith(status),
                () -> "A session whose open is " + session.opened() + " has the status " + Text.quote(status));
        require(session.isOpen() || !session.isLockInDoubt(), () -> "A session that holds nothing is in doubt");
    }

    /** Each session is counted in the state that its status names. Those of other workloads come on top. */
    void checkStates(Server server, List<Session<Json>> sessions) {
        Statistics statistics = server.engine().statistics();
        STATUSES.forEach((state, status) -> require(
                server.mayLag()
                        || sessions.stream()
                                        .filter(it -> it.status().startsWith(status))
                                        .count()
                                <= statistics.sessions(state),
                () -> "The sessions are " + sessions + ", but the statistics are " + statistics));
    }

    /** The counts are the least that there can have been, since other workloads use the engine too. */
    void checkStatistics(Server server, long loads, long saves) {
        Statistics statistics = server.engine().statistics();
        require(
                statistics.loads().count() >= loads
                        && statistics.saves().count() >= saves
                        && statistics.autosaveStretch() >= 1
                        && Stream.of(Statistics.Backlog.values()).allMatch(it -> statistics.backlog(it) >= 0)
                        && Stream.of(Statistics.State.values()).allMatch(it -> statistics.sessions(it) >= 0),
                () -> "After " + loads + " loads and " + saves + " saves, the statistics are " + statistics);
        for (Statistics.Timing timing : List.of(statistics.loads(), statistics.saves(), statistics.saveDelays())) {
            require(
                    timing.recentPercentile(50).compareTo(timing.recentPercentile(100)) <= 0
                            && timing.recentPercentile(100).equals(timing.recentMax())
                            && timing.recentMax().compareTo(timing.total()) <= 0,
                    () -> "A timing contradicts itself: " + timing);
        }
    }

    /** A future that is taken before the outcome, and one that is taken after it, must both tell what the ticket does. */
    <R> void checkFutures(Server server, Ticket<R> ticket) {
        CompletableFuture<R> early = ticket.toFuture();
        server.watch("a ticket with a future", ticket, done -> {
            boolean failed = done.status() != Ticket.Status.DONE;
            require(
                    Stream.of(early, done.toFuture())
                                    .allMatch(it -> it.isDone() && it.isCompletedExceptionally() == failed)
                            && done.failure().stream()
                                    .allMatch(it -> it.isOutcomeUnknown() == (done.status() == Ticket.Status.UNKNOWN)
                                            && done.toString().endsWith(it.getMessage())),
                    () -> "A future disagrees with its ticket, which is " + done);
        });
    }

    private void require(boolean holds, Supplier<String> otherwise) {
        world.require(holds, Invariant.HOST_IS_TOLD_THE_TRUTH, () -> otherwise.get() + ".");
    }
}
