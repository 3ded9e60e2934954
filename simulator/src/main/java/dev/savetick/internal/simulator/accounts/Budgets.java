package dev.savetick.internal.simulator.accounts;

import dev.savetick.Budget;
import dev.savetick.Ticket;
import dev.savetick.internal.engine.EngineBuilder;
import dev.savetick.internal.jobs.store.ForwardingStore;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Landed;
import dev.savetick.internal.simulator.world.Machine;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Operator;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.Setup;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.shared.Leaderboard;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** Restarts engines under a budget, and counts their requests as a metered database would. */
final class Budgets {
    static final String IMPOSE = "budget";

    private static final int PLAYERS = 2;
    private static final int PER_PLAYER = 30;
    /** Room for clocks that run fast. */
    private static final double MARGIN = 1.03;

    private final World world;
    private final Map<Machine, Terms> imposed = new LinkedHashMap<>();
    private final Map<Server, Meter> meters = new LinkedHashMap<>();

    private record Terms(int perMinute, int burst, int coolDownMillis) {}

    Budgets(World world) {
        this.world = world;
    }

    List<Action> actions() {
        return List.of(Action.feature(IMPOSE, 0, this::impose), Action.basic("budget-rush", 2, this::rush));
    }

    void configure(Machine machine, EngineBuilder builder) {
        Terms terms = imposed.get(machine);
        if (terms != null) {
            builder.budget(Budget.perMinute(terms.perMinute)
                    .perPlayer(PER_PLAYER, () -> PLAYERS)
                    .burst(terms.burst)
                    .keyCoolDown(Duration.ofMillis(terms.coolDownMillis)));
        }
    }

    Store connect(Server server, Store database) {
        Terms terms = imposed.get(server.machine());
        return terms == null ? database : meters.computeIfAbsent(server, it -> new Meter(database, server, terms));
    }

    void landed(Landed write) {
        Meter meter = meters.get(write.writer());
        if (meter != null) {
            meter.requireCooledDown(write);
        }
    }

    /** From each machine's next start. Returns whether any had a budget. */
    boolean lift() {
        boolean any = !imposed.isEmpty();
        imposed.clear();
        return any;
    }

    /** Little more than the least that an engine accepts: twice what its heartbeat and polls use. */
    private void impose(Move move) {
        Setup.Tuning tuning = world.setup().tuning();
        int routine = 15 * 60_000 / tuning.leaseMillis() + 60_000 / tuning.pollMillis();
        Machine machine = world.machine(move);
        imposed.put(machine, new Terms(2 * routine + 60, 24 + move.amount() % 20, move.amount() % 3 * 150));
        Operator.restart(world, machine);
        world.runUntil(() -> meters.containsKey(machine.server()), tuning.leaseMillis());
    }

    private void rush(Move move) {
        Server server = world.machine(move).server();
        if (server == null) {
            return;
        }
        Leaderboard board = server.engine().shared().leaderboard("rushed");
        for (int call = 0; call < 4 + move.amount() % 8; call++) {
            // Pages share a job, which then outgrows its allowance.
            Ticket<?> ticket = move.amount() % 3 == 0 ? board.top(1 + call) : board.increment("k" + call, 1);
            server.watch("a metered call", ticket, done -> {});
        }
        Meter meter = meters.get(server);
        OptionalLong left = server.engine().remainingBudget();
        world.require(
                meter == null ? left.isEmpty() : left.orElse(-1) >= 0 && left.getAsLong() <= meter.terms.burst,
                Invariant.BUDGET_IS_KEPT,
                () -> server.machine().name() + " says that " + left + " of its budget is left.");
    }

    /** It counts from the engine's start, because the network may bunch requests that were sent apart. */
    private final class Meter extends ForwardingStore {
        private final Server server;
        private final Terms terms;
        private final long startedAt = world.now();
        private final Map<ProfileId, Long> writeBegunAt = new HashMap<>();
        private double requests;

        Meter(Store database, Server server, Terms terms) {
            super(database);
            this.server = server;
            this.terms = terms;
        }

        /** Half, since the network may tear one read into two. */
        @Override
        public Map<RowKey, Row> read(Collection<RowKey> keys) {
            charge(keys.isEmpty() ? 0 : 0.5);
            return super.read(keys);
        }

        @Override
        public List<Row> scan(Scan scan) {
            charge(1);
            return super.scan(scan);
        }

        @Override
        public long count(Range range) {
            charge(1);
            return super.count(range);
        }

        @Override
        public long nowMillis() {
            charge(1);
            return super.nowMillis();
        }

        @Override
        public List<WriteResult> write(List<Write> writes) {
            charge(writes.size());
            return super.write(writes);
        }

        void requireCooledDown(Landed write) {
            for (Landed.HeaderChange change : write.headers()) {
                Long before =
                        write.termsOf(change.id()) == null ? null : writeBegunAt.put(change.id(), write.begunAt());
                world.require(
                        before == null || Math.abs(write.begunAt() - before) * MARGIN >= terms.coolDownMillis,
                        Invariant.BUDGET_IS_KEPT,
                        () -> server.machine().name() + " wrote " + change.id() + " at " + before + " ms and again at "
                                + write.begunAt() + " ms, under " + terms + ".");
            }
        }

        private void charge(double more) {
            requests += more;
            double earned = (terms.perMinute + PLAYERS * PER_PLAYER) * (world.now() - startedAt) / 60_000.0;
            world.require(
                    requests <= terms.burst + MARGIN * earned,
                    Invariant.BUDGET_IS_KEPT,
                    () -> server.machine().name() + " has made " + requests + " requests under " + terms + ".");
        }
    }
}
