package dev.savetick.threads;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Savetick;
import dev.savetick.internal.engine.EngineBuilder;
import dev.savetick.internal.engine.loop.Environment;
import dev.savetick.internal.engine.loop.Workers;
import dev.savetick.internal.jobs.feature.recovery.DiskRecoveryFolder;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.memory.MemoryStore;
import dev.savetick.internal.model.session.SessionState;
import dev.savetick.outcome.Reason;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.ResourceBundle;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.logging.Level;

/** An engine with real workers and a thread that ticks, whose log can be read and whose clock can be hurried. */
final class LiveServer implements System.Logger, AutoCloseable {
    static final Duration WAIT = Duration.ofMinutes(1);

    final Savetick engine;
    final List<String> told = new CopyOnWriteArrayList<>();
    private final CountDownLatch over = new CountDownLatch(1);
    private final AtomicLong skippedMillis = new AtomicLong();
    private volatile boolean hurried;

    LiveServer(Store store, Path folder, Consumer<Savetick.Builder> settings) {
        long origin = System.nanoTime();
        Environment environment = new Environment(
                () -> (System.nanoTime() - origin) / 1_000_000 + skippedMillis.get(),
                System::nanoTime,
                new SplittableRandom(),
                new Workers(store, 2, this),
                () -> LockSupport.parkNanos(500_000),
                new DiskRecoveryFolder(folder),
                SessionState::step,
                this);
        EngineBuilder builder = new EngineBuilder()
                .environment(environment)
                .lease(Duration.ofHours(1))
                .timeout(Duration.ofHours(1))
                .autosave(Duration.ofMillis(100))
                .onEvent(event -> event.reason()
                        .filter(reason ->
                                reason != Reason.RELEASED && reason != Reason.CLOSED && reason != Reason.HANDED_OVER)
                        .ifPresent(reason -> told.add(event.toString())));
        settings.accept(builder);
        engine = builder.build();
        inBackground(() -> {
            while (over.getCount() > 0) {
                engine.tick();
                skippedMillis.addAndGet(hurried ? 250 : 0);
                Thread.interrupted();
                LockSupport.parkNanos(5_000_000);
            }
        });
    }

    static Store newStore() {
        return new MemoryStore(System::currentTimeMillis);
    }

    static void until(BooleanSupplier condition) {
        for (long end = System.nanoTime() + WAIT.toNanos();
                !condition.getAsBoolean();
                LockSupport.parkNanos(2_000_000)) {
            assertThat(end - System.nanoTime()).as("the time left to wait").isPositive();
        }
    }

    /** What the work throws counts as told. */
    Thread inBackground(Runnable work) {
        Thread thread = new Thread(work);
        thread.setUncaughtExceptionHandler((same, thrown) -> told.add(thrown.toString()));
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /** Lets the engine's seconds pass quickly until then. */
    void hurryUntil(BooleanSupplier condition) {
        hurried = true;
        until(condition);
        hurried = false;
    }

    boolean isOver() {
        return over.getCount() == 0;
    }

    /** Until the test ends, whatever interrupts it. */
    void hang() {
        while (over.getCount() > 0) {
            try {
                over.await();
            } catch (InterruptedException ignored) {
                // As a read from a socket would.
            }
        }
    }

    @Override
    public void close() {
        over.countDown();
        engine.close(Duration.ZERO);
    }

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
        told.add(message + " " + thrown);
    }

    @Override
    public void log(Level level, ResourceBundle bundle, String format, Object... values) {
        told.add(format);
    }
}
