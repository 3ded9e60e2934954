package dev.savetick.internal.engine.loop;

import dev.savetick.Event;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What the steps of a tick leave for the game. No step runs the game's code, its logger included: all of it runs from here,
 * with no lock held, so it never sees a step half done and cannot keep another thread from closing the engine.
 */
public final class Outbox {
    private static final int LOGGED_A_MINUTE = 20;
    private static final int TOLD_ONCE = 1000;
    private static final long MINUTE_MILLIS = 60_000;

    private final List<Consumer<Event>> listeners;
    private final System.Logger log;
    private final LongSupplier clockMillis;
    private final Queue<Runnable> functions = new ConcurrentLinkedQueue<>();
    private final Queue<Runnable> callbacks = new ConcurrentLinkedQueue<>();
    private List<Event> events = new ArrayList<>();
    private final Set<String> told = ConcurrentHashMap.newKeySet();
    private long minute;
    private int loggedInMinute;

    Outbox(List<Consumer<Event>> listeners, Environment environment) {
        this.listeners = new CopyOnWriteArrayList<>(listeners);
        log = environment.log();
        clockMillis = environment.clockMillis();
    }

    /** Any thread. */
    public boolean removeListener(Object listener) {
        return listeners.removeIf(listener::equals);
    }

    public void emit(Event event) {
        events.add(event);
    }

    /** For what an operator should see even if the game ignores its events. */
    public void emitAndLog(System.Logger.Level level, Event event) {
        emit(event);
        log(level, event.message());
    }

    /** Any thread. */
    public void log(System.Logger.Level level, String message) {
        later(() -> log.log(level, message));
    }

    /** Any thread. */
    public void later(Runnable callback) {
        callbacks.add(callback);
    }

    /** Any thread. For what would be the same for every player. After a thousand different ones, none is new. */
    public boolean isNew(String warning) {
        return told.size() < TOLD_ONCE && told.add(warning);
    }

    /** For a function of the game that changes a session. The same tick steps that session again. */
    public void runFunction(Runnable function) {
        functions.add(function);
    }

    /** Any thread. Runs the game's code, and logs what it throws. */
    public void guarded(String what, AutoCloseable gameCode) {
        try {
            gameCode.close();
        } catch (Throwable thrown) {
            logThrown(what, thrown);
        }
    }

    /** Any thread. Code that throws for every event must not fill the disk. */
    public void logThrown(String what, Throwable thrown) {
        try {
            if (mayLog()) {
                log.log(System.Logger.Level.WARNING, what + " threw; the engine goes on.", thrown);
            }
        } catch (Throwable fromTheLogger) {
            // There is nobody left to tell.
        }
    }

    /** Any thread. Null if the game has nothing to run. */
    public @Nullable Runnable next() {
        Runnable function = functions.poll();
        Runnable next = function != null ? function : callbacks.poll();
        return next == null ? null : () -> guarded("A listener", next::run);
    }

    /** Any thread. */
    public boolean isEmpty() {
        return functions.isEmpty() && callbacks.isEmpty();
    }

    /** Returns whether there was one. */
    boolean runNextFunction() {
        return run(functions);
    }

    /** Returns the events so far, and puts their listeners behind the other callbacks. */
    List<Event> takeEvents() {
        if (events.isEmpty()) {
            return List.of();
        }
        List<Event> taken = Collections.unmodifiableList(events);
        events = new ArrayList<>();
        for (Consumer<Event> listener : listeners) {
            taken.forEach(event -> later(() -> listener.accept(event)));
        }
        return taken;
    }

    /** Returns whether there was one. */
    boolean runNextCallback() {
        return run(callbacks);
    }

    private boolean run(Queue<Runnable> queue) {
        Runnable next = queue.poll();
        if (next != null) {
            guarded("A listener", next::run);
        }
        return next != null;
    }

    private synchronized boolean mayLog() {
        long now = clockMillis.getAsLong() / MINUTE_MILLIS;
        loggedInMinute = now == minute ? loggedInMinute + 1 : 1;
        minute = now;
        return loggedInMinute <= LOGGED_A_MINUTE;
    }
}
