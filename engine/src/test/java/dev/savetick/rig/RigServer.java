package dev.savetick.rig;

import dev.savetick.Event;
import dev.savetick.Savetick;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.engine.EngineBuilder;
import dev.savetick.internal.engine.loop.Batch;
import dev.savetick.internal.engine.loop.Environment;
import dev.savetick.internal.engine.loop.JobExecutor;
import dev.savetick.internal.jobs.JobRunner;
import dev.savetick.internal.jobs.feature.recovery.DiskRecoveryFolder;
import dev.savetick.internal.model.Job;
import dev.savetick.internal.model.session.SessionJob;
import java.text.MessageFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.ResourceBundle;
import java.util.function.Consumer;
import java.util.logging.Level;

/** A real engine whose jobs run between the ticks of a {@link Rig}. */
public class RigServer implements JobExecutor, System.Logger {
    public final FaultyStore link;
    public final Engine engine;
    public final List<Event> events = new ArrayList<>();
    public final List<String> log = new ArrayList<>();
    private final List<Batch> batches = new ArrayList<>();

    /** Jobs of this class stay with the workers. */
    public Class<?> stalled = Void.class;

    /** All jobs do, but those of the heartbeat's thread. */
    public boolean workersStalled;

    public boolean paused;

    /** How often a session's state was stepped, and how long that takes by the stopwatch. */
    public long steps;

    public long nanosPerStep;

    public RigServer(Rig rig, String name, Consumer<Savetick.Builder> settings) {
        link = new FaultyStore(rig.store, () -> rig.origin + rig.now);
        Environment environment = new Environment(
                () -> rig.now,
                () -> steps * nanosPerStep,
                rig.random.split(),
                this,
                () -> {
                    runJobs();
                    rig.tickAllBut(this);
                },
                new DiskRecoveryFolder(rig.folder),
                (state, input) -> {
                    steps++;
                    return state.step(input);
                },
                this);
        EngineBuilder builder =
                new EngineBuilder().environment(environment).serverName(name).onEvent(events::add);
        settings.accept(builder);
        engine = builder.build();
        rig.servers.add(this);
    }

    public void runJobs() {
        for (Batch batch : List.copyOf(batches)) {
            if (!isStalled(batch.orders().get(0).job()) && (batch.isUrgent() || !workersStalled)) {
                batches.remove(batch);
                batch.post(JobRunner.run(batch.orders(), link));
            }
        }
    }

    /** An ordinary save commits in the job that encodes it. */
    private boolean isStalled(Job job) {
        return stalled.isInstance(job)
                || (stalled == SessionJob.Commit.class
                        && job instanceof SessionJob.EncodeBody encode
                        && encode.commits());
    }

    public void resume() {
        stalled = Void.class;
        paused = false;
    }

    public List<Event> events(Event.Kind kind) {
        return events.stream().filter(event -> event.kind() == kind).toList();
    }

    public List<Event.Kind> kinds() {
        return events.stream().map(Event::kind).toList();
    }

    @Override
    public void execute(Batch batch) {
        batches.add(batch);
    }

    @Override
    public void stop() {
        batches.clear();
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
        log.add(level + " " + message);
    }

    @Override
    public void log(Level level, ResourceBundle bundle, String format, Object... values) {
        log.add(level + " " + (values == null ? format : MessageFormat.format(format, values)));
    }
}
