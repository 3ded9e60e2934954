package dev.savetick.release;

import dev.savetick.Savetick;
import dev.savetick.Ticket;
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
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.jobs.store.connect.SqlStores;
import dev.savetick.internal.model.session.SessionState;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** Real engines on one SQLite file, with a clock that the writer sets, so that no time or name of a machine is stored. */
final class Stage implements Store, JobExecutor {
    private static final long TICK_MILLIS = 50;
    private static final int MOST_TICKS = 2000;

    private final Store file;
    private final Path recoveryFolder;
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Savetick> running = new ArrayList<>();
    private final ArrayDeque<Batch> batches = new ArrayDeque<>();
    private long now;
    private long origin;
    private boolean refusingSaves;

    Stage(Path database, Path recoveryFolder) {
        file = SqlStores.sqlite(database, StoreOptions.DEFAULTS);
        this.recoveryFolder = recoveryFolder;
    }

    /** Closes the engines that still run, and starts one at the given time. */
    Savetick startAt(String time, String name) {
        List.copyOf(running).forEach(this::stop);
        origin = Instant.parse(time).toEpochMilli() - now;
        return start(name);
    }

    Savetick start(String name) {
        Environment environment = new Environment(
                () -> now,
                () -> 0,
                random.split(),
                this,
                this::runJobs,
                new DiskRecoveryFolder(recoveryFolder),
                SessionState::step,
                System.getLogger("dev.savetick"));
        Savetick engine = new EngineBuilder()
                .environment(environment)
                .serverName(name)
                .lease(Duration.ofSeconds(2))
                .build();
        running.add(engine);
        return engine;
    }

    void stop(Savetick engine) {
        running.remove(engine);
        engine.close(Duration.ofSeconds(1));
    }

    void crash(Savetick engine) {
        running.remove(engine);
    }

    void refuseSaves() {
        refusingSaves = true;
    }

    <R> R done(Ticket<R> ticket) {
        until(() -> !ticket.isPending());
        return ticket.value();
    }

    void until(BooleanSupplier condition) {
        for (int ticks = 0; !condition.getAsBoolean(); ticks++) {
            if (ticks == MOST_TICKS) {
                throw new AssertionError("The engines never got there.");
            }
            running.forEach(Savetick::tick);
            runJobs();
        }
    }

    private void runJobs() {
        now += TICK_MILLIS;
        while (!batches.isEmpty()) {
            Batch batch = batches.remove();
            batch.post(JobRunner.run(batch.orders(), this));
        }
    }

    @Override
    public void execute(Batch batch) {
        batches.add(batch);
    }

    @Override
    public void stop() {}

    @Override
    public Map<RowKey, Row> read(Collection<RowKey> keys) {
        return file.read(keys);
    }

    @Override
    public List<Row> scan(Scan scan) {
        return file.scan(scan);
    }

    @Override
    public long count(Range range) {
        return file.count(range);
    }

    @Override
    public List<WriteResult> write(List<Write> writes) {
        return writes.stream()
                .map(write -> refusingSaves && isSave(write)
                        ? WriteResult.failed(StoreException.passing("Saves are refused.", null))
                        : file.write(write))
                .toList();
    }

    @Override
    public long nowMillis() {
        return origin + now;
    }

    @Override
    public void close() {
        file.close();
    }

    private static boolean isSave(Write write) {
        return write.mutations().stream().anyMatch(it -> it.key().table() == Table.VERSIONS);
    }
}
