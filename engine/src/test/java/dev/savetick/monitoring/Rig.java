package dev.savetick.monitoring;

import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.internal.engine.EngineBuilder;
import dev.savetick.internal.engine.loop.Batch;
import dev.savetick.internal.engine.loop.Environment;
import dev.savetick.internal.engine.loop.JobExecutor;
import dev.savetick.internal.jobs.JobRunner;
import dev.savetick.internal.jobs.feature.recovery.DiskRecoveryFolder;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.jobs.store.memory.MemoryStore;
import dev.savetick.internal.model.session.SessionState;
import java.nio.file.Path;
import java.text.MessageFormat;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Engines on one store, with a clock that the test moves, jobs that it can hold back, and a log that it can read. */
final class Rig {
    static final long FRAME_MILLIS = 50;

    record Player(long coins) {
        Player richer() {
            return new Player(coins + 1);
        }
    }

    boolean storeDown;
    private long now;
    private final Store store = breakable(new MemoryStore(() -> now));
    private final List<Server> servers = new ArrayList<>();
    private final Path recoveryFolder;

    Rig(Path recoveryFolder) {
        this.recoveryFolder = recoveryFolder;
    }

    final class Server implements JobExecutor, System.Logger {
        final Savetick engine;
        final Profiles<Player> players;
        final List<String> log = new ArrayList<>();
        boolean ticking = true;
        boolean workersStalled;
        private final List<Batch> batches = new ArrayList<>();

        private Server(String name) {
            Environment environment = new Environment(
                    () -> now,
                    () -> 0,
                    new SplittableRandom(servers.size()),
                    this,
                    this::work,
                    new DiskRecoveryFolder(recoveryFolder),
                    SessionState::step,
                    this);
            engine = new EngineBuilder()
                    .serverName(name)
                    .environment(environment)
                    .build();
            players = engine.profiles("players", Player.class, new Player(0));
        }

        Session<Player> join(String key) {
            Session<Player> session = players.open(key);
            runUntil(session::isOpen);
            return session;
        }

        List<Session<Player>> crowd(int size) {
            return IntStream.range(0, size).mapToObj(players::open).toList();
        }

        private void work() {
            List<Batch> due = batches.stream()
                    .filter(batch -> batch.isUrgent() || !workersStalled)
                    .toList();
            batches.removeAll(due);
            due.forEach(batch -> batch.post(JobRunner.run(batch.orders(), store)));
        }

        @Override
        public void execute(Batch batch) {
            batches.add(batch);
        }

        @Override
        public void stop() {}

        @Override
        public String getName() {
            return "test";
        }

        @Override
        public boolean isLoggable(Level level) {
            return true;
        }

        @Override
        public void log(Level level, ResourceBundle bundle, String message, Throwable thrown) {
            log.add(level + " " + message);
        }

        @Override
        public void log(Level level, ResourceBundle bundle, String format, Object... values) {
            log.add(level + " " + (values == null ? format : MessageFormat.format(format, values)));
        }
    }

    Server start(String name) {
        Server server = new Server(name);
        servers.add(server);
        return server;
    }

    void run(long millis) {
        for (long end = now + millis; now < end; ) {
            now += FRAME_MILLIS;
            for (Server server : servers) {
                if (server.ticking) {
                    server.engine.tick();
                    server.work();
                }
            }
        }
    }

    void runUntil(BooleanSupplier condition) {
        for (long deadline = now + 120_000; !condition.getAsBoolean(); run(FRAME_MILLIS)) {
            if (now > deadline) {
                throw new AssertionError("It did not happen in two simulated minutes.");
            }
        }
    }

    private Store breakable(Store real) {
        return new Store() {
            private final StoreException refused = StoreException.passing("Connection refused.", null);

            @Override
            public Map<RowKey, Row> read(Collection<RowKey> keys) {
                return reach().read(keys);
            }

            @Override
            public List<Row> scan(Scan scan) {
                return reach().scan(scan);
            }

            @Override
            public long count(Range range) {
                return reach().count(range);
            }

            @Override
            public List<WriteResult> write(List<Write> writes) {
                return storeDown ? Collections.nCopies(writes.size(), WriteResult.failed(refused)) : real.write(writes);
            }

            @Override
            public long nowMillis() {
                return reach().nowMillis();
            }

            @Override
            public void close() {}

            private Store reach() {
                if (storeDown) {
                    throw refused;
                }
                return real;
            }
        };
    }
}
