package dev.savetick.internal.bench;

import dev.savetick.Event;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.Ticket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A game server: it uses the public API from one thread, ticks at a steady rate, and times each tick. */
final class Host implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofMinutes(3);
    static final int RECENT_VERSIONS = 5;
    private static final int JOINS_AT_ONCE = 10_000;

    final Savetick engine;
    final Profiles<Player> players;
    final Timings tickTime = new Timings();
    final Timings tickCpu = new Timings();
    private final Frames frames;
    private long saves;

    Host(Savetick.Builder builder) {
        this(builder, Frames.HERTZ);
    }

    Host(Savetick.Builder builder, double hertz) {
        engine = builder.build();
        players = engine.profiles("players", Player.class, Player.NEW);
        frames = new Frames(hertz);
    }

    /** How many saves have become durable since {@link #resetMeters}. */
    long saves() {
        return saves;
    }

    void resetMeters() {
        saves = 0;
        tickTime.reset();
        tickCpu.reset();
    }

    void awaitFrame() {
        frames.awaitNext();
    }

    List<Event> tickNow() {
        long cpuBefore = Meters.threadCpuNanos();
        long before = System.nanoTime();
        List<Event> events = engine.tick();
        tickTime.add(System.nanoTime() - before);
        tickCpu.add(Meters.threadCpuNanos() - cpuBefore);
        events.forEach(this::note);
        return events;
    }

    List<Event> tick() {
        awaitFrame();
        return tickNow();
    }

    void tickFor(Duration time) {
        for (long left = Frames.in(time); left > 0; left--) {
            tick();
        }
    }

    /** Throws unless all of them succeed. */
    void await(List<? extends Ticket<?>> tickets) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        for (Ticket<?> ticket : tickets) {
            while (ticket.isPending()) {
                Failure.unless(
                        System.nanoTime() < deadline, "The database is too slow or has stopped. Try fewer players.");
                tick();
            }
            ticket.value();
        }
    }

    List<Session<Player>> join(int from, int to) {
        List<Session<Player>> sessions = new ArrayList<>();
        for (int start = from; start < to; start += JOINS_AT_ONCE) {
            sessions.addAll(join(IntStream.range(start, Math.min(to, start + JOINS_AT_ONCE))
                    .mapToObj(Samples::key)
                    .toList()));
        }
        return sessions;
    }

    List<Session<Player>> join(List<String> keys) {
        List<Session<Player>> sessions = keys.stream().map(players::open).toList();
        await(sessions.stream().map(Session::opened).toList());
        return sessions;
    }

    /** Opens new players, gives each its data, and saves it. */
    List<Session<Player>> populate(int from, int to, IntFunction<Player> data) {
        List<Session<Player>> sessions = join(from, to);
        for (int at = 0; at < sessions.size(); at++) {
            Player player = data.apply(from + at);
            sessions.get(at).update(template -> player);
        }
        await(List.of(engine.saveAll()));
        return sessions;
    }

    /** Saves until each profile's ring of recent versions is full, so that every later save replaces one. */
    void fillHistory(List<Session<Player>> sessions) {
        for (int version = 1; version < RECENT_VERSIONS; version++) {
            sessions.forEach(session -> session.update(Player::earning));
            await(List.of(engine.saveAll()));
        }
    }

    @Override
    public void close() {
        Failure.unless(
                engine.close(PATIENCE).isClean(),
                "The engine could not save everything at the end. Check the database.");
    }

    private void note(Event event) {
        if (event.kind() == Event.Kind.SAVED) {
            saves++;
        } else if (event.kind() == Event.Kind.SAVE_FAILED) {
            throw Failure.of(event.message());
        }
    }
}
