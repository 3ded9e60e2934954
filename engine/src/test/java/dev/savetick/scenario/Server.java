package dev.savetick.scenario;

import dev.savetick.Event;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.engine.EngineBuilder;
import dev.savetick.internal.engine.loop.Batch;
import dev.savetick.internal.engine.loop.Environment;
import dev.savetick.internal.engine.loop.JobExecutor;
import dev.savetick.internal.jobs.JobRunner;
import dev.savetick.internal.jobs.feature.recovery.DiskRecoveryFolder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A real engine whose jobs run between the ticks of a {@link Scenario}. */
final class Server implements JobExecutor {
    final FaultyStore link;
    final Engine engine;
    final Profiles<Player> players;
    final List<Event> events = new ArrayList<>();
    private final List<Batch> batches = new ArrayList<>();
    /** Jobs of this class stay with the workers. */
    Class<?> stalled = Void.class;

    boolean paused;

    /** How often a session's state was stepped, and how long that takes by the stopwatch. */
    long steps;

    long nanosPerStep;

    Server(Scenario world, String name, ProfileType<Player> type, Consumer<Savetick.Builder> settings) {
        link = new FaultyStore(world.store);
        Environment environment = new Environment(
                () -> world.now,
                () -> steps * nanosPerStep,
                world.random.split(),
                this,
                () -> world.passWhileClosing(this),
                new DiskRecoveryFolder(world.folder),
                (state, input) -> {
                    steps++;
                    return state.step(input);
                },
                new SilentLog());
        EngineBuilder builder =
                new EngineBuilder().environment(environment).serverName(name).onEvent(events::add);
        settings.accept(builder);
        engine = builder.build();
        players = engine.profiles(type);
    }

    @Override
    public void execute(Batch batch) {
        batches.add(batch);
    }

    @Override
    public void stop() {
        batches.clear();
    }

    void runJobs() {
        for (Batch batch : List.copyOf(batches)) {
            if (!stalled.isInstance(batch.orders().get(0).job())) {
                batches.remove(batch);
                batch.post(JobRunner.run(batch.orders(), link));
            }
        }
    }

    void resume() {
        stalled = Void.class;
        paused = false;
    }

    List<Event> events(Event.Kind kind) {
        return events.stream().filter(event -> event.kind() == kind).toList();
    }

    List<Event.Kind> kinds() {
        return events.stream().map(Event::kind).toList();
    }

    private static final class SilentLog implements System.Logger {
        @Override
        public String getName() {
            return "silent";
        }

        @Override
        public boolean isLoggable(Level level) {
            return false;
        }

        @Override
        public void log(Level level, java.util.ResourceBundle bundle, String message, Throwable thrown) {}

        @Override
        public void log(Level level, java.util.ResourceBundle bundle, String format, Object... parameters) {}
    }
}
