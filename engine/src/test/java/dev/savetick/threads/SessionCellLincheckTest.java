package dev.savetick.threads;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.ProfileType;
import dev.savetick.internal.engine.cell.SessionCell;
import dev.savetick.internal.engine.loop.Batch;
import dev.savetick.internal.engine.loop.Entry;
import dev.savetick.internal.engine.loop.Environment;
import dev.savetick.internal.engine.loop.JobExecutor;
import dev.savetick.internal.engine.loop.Loop;
import dev.savetick.internal.engine.profile.ProfileDefinition;
import dev.savetick.internal.engine.settings.Settings;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.feature.recovery.DiskRecoveryFolder;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.Notice;
import dev.savetick.internal.model.session.SessionResult;
import dev.savetick.internal.model.session.SessionState;
import dev.savetick.internal.model.session.Snapshot;
import dev.savetick.internal.model.session.Wants;
import dev.savetick.outcome.Reason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.StressOptions;
import org.jetbrains.lincheck.datastructures.Validate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the host and the loop share acts as if its calls came one at a time, and the loop never misses a change. */
public class SessionCellLincheckTest {
    private static final StoredType<Long> COINS = ((ProfileDefinition<Long>)
                    ProfileType.builder("coins", Long.class, 0L).build())
            .storedType();
    private static final Problem TAKEN = new Problem(Reason.LOCK_LOST, "Taken.");

    private final Loop loop = new Loop(
            new Settings("game", 5000, 10_000, 80, 30_000, 1_000_000, 1000, false, null, List.of()),
            new Environment(
                    () -> 0,
                    () -> 0,
                    () -> 1,
                    new JobExecutor() {
                        @Override
                        public void execute(Batch batch) {}

                        @Override
                        public void stop() {}
                    },
                    () -> {},
                    new DiskRecoveryFolder(Path.of("unused")),
                    SessionState::step,
                    System.getLogger("test")));
    private final SessionCell<Long> cell;
    private volatile Wants seen;

    public SessionCellLincheckTest() {
        Entry entry = new Entry(loop.agenda()) {
            @Override
            protected long step(Moment moment) {
                look();
                return Moment.NEVER;
            }
        };
        cell = new SessionCell<>(loop, entry, new ProfileId(ProfileId.Space.PROFILE, "coins", "", "ann"), COINS);
        Snapshot loaded = new Snapshot(0, 0L, Labels.NONE, io.vavr.collection.Vector.empty(), null);
        cell.change(status -> status.opened(
                new Notice.Opened(Header.ABSENT, new SessionResult.Loaded(loaded, null, COINS, 0, false, List.of()))));
        cell.beforeRelease(coins -> coins);
        look();
    }

    /** In a JVM of its own, because Lincheck instruments every class that has been loaded, and after other tests that takes minutes. */
    @Test
    void itIsLinearizable(@TempDir Path folder) throws IOException, InterruptedException {
        Path output = folder.resolve("output");
        Process check = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        getClass().getName())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(check.waitFor(3, TimeUnit.MINUTES) && check.exitValue() == 0)
                    .as(Files.readString(output))
                    .isTrue();
        } finally {
            check.destroyForcibly();
        }
    }

    public static void main(String[] args) {
        new StressOptions()
                .iterations(20)
                .invocationsPerIteration(300)
                .threads(3)
                .actorsPerThread(3)
                .actorsBefore(1)
                .actorsAfter(1)
                .check(SessionCellLincheckTest.class);
    }

    /** Null once the session has ended. */
    @Operation
    public Long earn() {
        return cell.update(coins -> coins + 1);
    }

    @Operation
    public Long triple() {
        return cell.update(coins -> coins * 3);
    }

    @Operation
    public void release() {
        cell.release(true);
    }

    /** As the tick runs the function of a gift or a message. */
    @Operation(nonParallelGroup = "tick")
    public Long changeOnTheTick() {
        while (cell.status().isOpen()) {
            if (!cell.isEnding() && cell.tryTurn()) {
                try {
                    Long value = cell.compute(coins -> coins + 100);
                    return cell.locked(() -> {
                        if (!cell.mayPublish()) {
                            return null;
                        }
                        cell.change(status -> status.changed(value, io.vavr.collection.Vector.empty()));
                        return value;
                    });
                } finally {
                    cell.endTurn();
                }
            }
            LockSupport.parkNanos(1000);
        }
        return null;
    }

    @Operation(nonParallelGroup = "tick")
    public void loseTheLock() {
        cell.change(status -> status.dropped(new Notice.Dropped(TAKEN, Landing.NO)));
        look();
    }

    @Operation(nonParallelGroup = "tick")
    public void tick() {
        loop.tick();
    }

    @Validate
    public void theLoopHasMissedNothing() {
        loop.tick();
        assertThat(seen).isSameAs(cell.wants());
        assertThat(cell.isBusy()).isFalse();
    }

    private void look() {
        seen = cell.wants();
    }
}
