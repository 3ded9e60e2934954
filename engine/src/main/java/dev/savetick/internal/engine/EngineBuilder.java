package dev.savetick.internal.engine;

import dev.savetick.Budget;
import dev.savetick.Event;
import dev.savetick.MemoryDatabase;
import dev.savetick.Savetick;
import dev.savetick.SavetickException;
import dev.savetick.internal.engine.loop.Environment;
import dev.savetick.internal.engine.loop.JobExecutor;
import dev.savetick.internal.engine.loop.Workers;
import dev.savetick.internal.engine.settings.BudgetSettings;
import dev.savetick.internal.engine.settings.Configuration;
import dev.savetick.internal.engine.settings.Settings;
import dev.savetick.internal.jobs.feature.dryrun.DryRunStore;
import dev.savetick.internal.jobs.feature.recovery.DiskRecoveryFolder;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.connect.SqlStores;
import dev.savetick.internal.jobs.store.redis.RedisAddress;
import dev.savetick.internal.jobs.store.redis.RedisStore;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.server.Heartbeat;
import dev.savetick.internal.model.session.SessionState;
import dev.savetick.outcome.Reason;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Collects and checks an engine's settings. The methods beyond the public interface serve tools and the simulator. */
public final class EngineBuilder implements Savetick.Builder {
    private static final long CLOSE_PAUSE_NANOS = 500_000;
    private static final Duration SHORTEST_TICK = Duration.ofNanos(100_000);
    private static final Duration LONGEST_TICK = Duration.ofSeconds(1);

    private final List<Consumer<Event>> listeners = new ArrayList<>();
    private @Nullable Function<StoreOptions, Store> database;
    private @Nullable Environment environment;
    private @Nullable RedisAddress redis;
    private @Nullable BudgetSettings budget;
    private StoreOptions.Access access = StoreOptions.Access.CREATE;
    private String tablePrefix = StoreOptions.DEFAULTS.tablePrefix();
    private String serverName = "pid-" + ProcessHandle.current().pid();
    private Path defaultRecoveryFolder = Path.of("savetick-recovery");
    private @Nullable Path recoveryFolder;
    private long autosaveMillis = 5000;
    private long leaseMillis = 10_000;
    private long pollMillis = 80;
    private long timeoutMillis = 30_000;
    private long tickMillis;
    private int workers = StoreOptions.DEFAULTS.connections();
    private long maxTickNanos = Duration.ofMillis(3).toNanos();
    private int maxStepsPerTick = 1_000_000;
    private boolean dryRun;

    /** Any store, in place of the usual databases. */
    public EngineBuilder store(Function<StoreOptions, Store> open) {
        if (database != null || environment != null) {
            throw new IllegalStateException("A database is already chosen. An engine has exactly one.");
        }
        database = open;
        return this;
    }

    /** Replaces the clock, the randomness and the workers, and with them the database. */
    public EngineBuilder environment(Environment replacement) {
        environment = replacement;
        return this;
    }

    /** Caps a tick where time stands still during it, as in the simulator. */
    public EngineBuilder maxStepsPerTick(int steps) {
        maxStepsPerTick = Settings.within("number of steps per tick", steps, 16, 1_000_000);
        return this;
    }

    /** Refuses a database that has no Savetick tables, instead of creating them. */
    public EngineBuilder existingOnly() {
        access = StoreOptions.Access.EXISTING;
        return this;
    }

    @Override
    public EngineBuilder configure(Map<?, ?> settings, Path folder) {
        new Configuration(settings, folder, System::getenv).applyTo(this);
        return this;
    }

    @Override
    public EngineBuilder sqlite(Path file) {
        defaultRecoveryFolder = file.resolveSibling(file.getFileName() + ".recovery");
        return store(options -> SqlStores.sqlite(file, options));
    }

    @Override
    public EngineBuilder jdbc(String url) {
        Objects.requireNonNull(url, "url");
        return store(options -> SqlStores.url(url, null, null, options));
    }

    @Override
    public EngineBuilder jdbc(String url, @Nullable String user, @Nullable String password) {
        Objects.requireNonNull(url, "url");
        return store(options -> SqlStores.url(url, user, password, options));
    }

    @Override
    public EngineBuilder dataSource(DataSource dataSource) {
        Objects.requireNonNull(dataSource, "dataSource");
        return store(options -> SqlStores.dataSource(dataSource, options));
    }

    @Override
    public EngineBuilder inMemory(MemoryDatabase memory) {
        Store store = ((HeapDatabase) memory).store();
        return store(options -> store);
    }

    @Override
    public EngineBuilder redis(String url) {
        return redis(RedisAddress.of(List.of(url), false));
    }

    @Override
    public EngineBuilder redisCluster(List<String> nodeUrls) {
        return redis(RedisAddress.of(nodeUrls, true));
    }

    @Override
    public EngineBuilder budget(Budget limits) {
        budget = (BudgetSettings) Objects.requireNonNull(limits, "budget");
        return this;
    }

    @Override
    public EngineBuilder dryRun() {
        dryRun = true;
        return this;
    }

    @Override
    public EngineBuilder tablePrefix(String prefix) {
        tablePrefix = Objects.requireNonNull(prefix, "prefix");
        return this;
    }

    @Override
    public EngineBuilder serverName(String name) {
        serverName = Text.checkName("server name", name, ProfileId.MAX_NAME_BYTES);
        return this;
    }

    @Override
    public EngineBuilder autosave(Duration interval) {
        autosaveMillis = Settings.millis("autosave interval", interval, 10);
        return this;
    }

    @Override
    public EngineBuilder lease(Duration lease) {
        leaseMillis = Settings.millis("lease", lease, 1000);
        return this;
    }

    @Override
    public EngineBuilder pollInterval(Duration interval) {
        pollMillis = Settings.millis("poll interval", interval, 1);
        return this;
    }

    @Override
    public EngineBuilder timeout(Duration timeout) {
        timeoutMillis = Settings.millis("timeout", timeout, 1);
        return this;
    }

    @Override
    public EngineBuilder workers(int threads) {
        workers = Settings.within("number of workers", threads, 1, 64);
        return this;
    }

    @Override
    public EngineBuilder maxTickTime(Duration time) {
        if (time.compareTo(SHORTEST_TICK) < 0 || time.compareTo(LONGEST_TICK) > 0) {
            throw new IllegalArgumentException("The time for a tick must be from 0.1 ms to 1 s, not " + time + ".");
        }
        maxTickNanos = time.toNanos();
        return this;
    }

    @Override
    public EngineBuilder recoveryFolder(Path folder) {
        recoveryFolder = Objects.requireNonNull(folder, "folder");
        return this;
    }

    @Override
    public EngineBuilder tickEvery(Duration interval) {
        tickMillis = Settings.millis("tick interval", interval, 1);
        return this;
    }

    @Override
    public EngineBuilder onEvent(Consumer<Event> listener) {
        listeners.add(Objects.requireNonNull(listener, "listener"));
        return this;
    }

    @Override
    public Engine build() {
        checkAgainstLease(
                "tick interval", tickMillis, Heartbeat.unproven(leaseMillis).intervalMillis());
        checkAgainstLease("poll interval", pollMillis, leaseMillis);
        if (budget != null) {
            budget.checkRoutine(Heartbeat.unproven(leaseMillis).intervalMillis(), pollMillis);
        }
        if (environment != null && tickMillis > 0) {
            throw new IllegalStateException("A simulated engine cannot have a ticker thread.");
        }
        Settings settings = new Settings(
                serverName,
                autosaveMillis,
                leaseMillis,
                pollMillis,
                timeoutMillis,
                maxTickNanos,
                maxStepsPerTick,
                dryRun,
                budget,
                List.copyOf(listeners));
        // Redis comes first: it holds nothing until it is used, so a refusal of either leaves nothing open.
        JobExecutor redisWorkers = redis == null ? null : redisWorkers(redis);
        Engine engine = new Engine(settings, environment != null ? environment : realEnvironment(), redisWorkers);
        if (tickMillis > 0) {
            engine.tickEvery(tickMillis);
        }
        return engine;
    }

    private EngineBuilder redis(RedisAddress address) {
        if (redis != null) {
            throw new IllegalStateException("Redis is already chosen. An engine has one at most.");
        }
        redis = address;
        return this;
    }

    private JobExecutor redisWorkers(RedisAddress address) {
        return new Workers(
                open(options -> RedisStore.open(address, options)), workers, System.getLogger("dev.savetick"));
    }

    private void checkAgainstLease(String what, long millis, long longest) {
        if (millis > longest) {
            throw new IllegalArgumentException("A " + what + " of " + millis + " ms is too long for a lease of "
                    + leaseMillis + " ms. Keep it to " + longest + " ms, or lengthen the lease.");
        }
    }

    private Environment realEnvironment() {
        System.Logger log = System.getLogger("dev.savetick");
        long origin = System.nanoTime();
        return new Environment(
                () -> (System.nanoTime() - origin) / 1_000_000,
                System::nanoTime,
                new SplittableRandom(new SecureRandom().nextLong()),
                new Workers(
                        access == StoreOptions.Access.CREATE ? ClassPreloader.during(this::openStore) : openStore(),
                        workers,
                        log),
                () -> LockSupport.parkNanos(CLOSE_PAUSE_NANOS),
                new DiskRecoveryFolder(Objects.requireNonNullElse(recoveryFolder, defaultRecoveryFolder)
                        .toAbsolutePath()),
                SessionState::step,
                log);
    }

    private Store openStore() {
        if (database == null) {
            throw new IllegalStateException(
                    "No database is chosen. Call sqlite(), jdbc(), dataSource() or inMemory(), or configure one.");
        }
        return open(database);
    }

    private Store open(Function<StoreOptions, Store> opener) {
        StoreOptions.Access wanted = dryRun ? StoreOptions.Access.READ_ONLY : access;
        try {
            Store store = opener.apply(new StoreOptions(tablePrefix, wanted, StoreOptions.DEFAULTS.timeout(), workers));
            return dryRun ? new DryRunStore(store) : store;
        } catch (StoreException e) {
            SavetickException refused = new SavetickException(Reason.STORE_ERROR, Text.describe(e));
            refused.initCause(e);
            throw refused;
        }
    }
}
