package dev.savetick.internal.simulator.shared;

import dev.savetick.Budget;
import dev.savetick.Savetick;
import dev.savetick.internal.engine.EngineBuilder;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.ForwardingStore;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.simulator.world.Machine;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.Setup;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A database with Roblox's classic limits for each server: 60 requests a minute and 10 more for each player, and 6 seconds
 * between writes to a key. It does its own counting, and notes each request that it would have to throttle.
 */
final class RobloxLimits implements Workload {
    static final Setup.Tuning TUNING = new Setup.Tuning(60_000, 60_000, 5000, 120_000, 4096, 5);

    private static final int SAVED_UP_AT_MOST = 60;

    final List<String> throttled = new ArrayList<>();
    long requests;
    long longestSilenceMillis;
    boolean workHadToWait;

    private final World world;
    private final boolean budgeted;
    private final Map<Machine, Account> accounts = new HashMap<>();

    RobloxLimits(World world, boolean budgeted) {
        this.world = world;
        this.budgeted = budgeted;
    }

    @Override
    public Store connect(Server server, Store database) {
        accounts.put(server.machine(), new Account(database));
        return accounts.get(server.machine());
    }

    @Override
    public void configure(Machine machine, EngineBuilder builder) {
        if (budgeted) {
            suit(builder, () -> accounts.get(machine).players);
        }
    }

    @Override
    public void beforeTick(Server server) {
        Account account = accounts.get(server.machine());
        account.earn();
        account.players = server.engine().sessions().allOpen().size();
        workHadToWait |= budgeted
                && server.engine().remainingBudget().orElseThrow() < 13
                && server.engine().loop().dispatcher().heldJobs() > 0;
    }

    private static void suit(Savetick.Builder builder, java.util.function.IntSupplier playerCount) {
        builder.budget(Budget.perMinute(60).perPlayer(10, playerCount).keyCoolDown(Duration.ofSeconds(6)))
                .lease(Duration.ofSeconds(60))
                .pollInterval(Duration.ofSeconds(5))
                .autosave(Duration.ofSeconds(60))
                .timeout(Duration.ofMinutes(2));
    }

    private final class Account extends ForwardingStore {
        private final Map<RowKey, Long> writtenAt = new HashMap<>();
        private double balance = SAVED_UP_AT_MOST;
        private long earnedAt = world.now();
        private long beatAt = world.now();
        private int players;

        Account(Store database) {
            super(database);
        }

        @Override
        public Map<RowKey, Row> read(Collection<RowKey> keys) {
            charge();
            return super.read(keys);
        }

        @Override
        public List<Row> scan(Scan scan) {
            charge();
            return super.scan(scan);
        }

        @Override
        public long count(Range range) {
            charge();
            return super.count(range);
        }

        @Override
        public long nowMillis() {
            charge();
            return super.nowMillis();
        }

        @Override
        public List<WriteResult> write(List<Write> writes) {
            for (Write write : writes) {
                charge();
                write.mutations().stream()
                        .filter(it -> it.action() != Mutation.Action.CHECK)
                        .forEach(it -> wrote(it.key()));
            }
            return super.write(writes);
        }

        private void wrote(RowKey key) {
            if (Range.under(Keys.HEARTBEATS).contains(key)) {
                longestSilenceMillis = Math.max(longestSilenceMillis, world.now() - beatAt);
                beatAt = world.now();
            } else if (key.table() == Table.HEADERS || key.table() == Table.BOARDS) {
                Long before = writtenAt.put(key, world.now());
                if (before != null && world.now() - before < 6000) {
                    throttled.add(world.now() + " ms: a second write to " + key);
                }
            }
        }

        private void charge() {
            earn();
            requests++;
            if (balance < 1 - 1e-9) {
                throttled.add(world.now() + " ms: over the rate");
            } else {
                balance--;
            }
        }

        private void earn() {
            balance = Math.min(SAVED_UP_AT_MOST, balance + (60 + 10 * players) * (world.now() - earnedAt) / 60_000.0);
            earnedAt = world.now();
        }
    }
}
