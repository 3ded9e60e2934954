package dev.savetick.internal.engine.cell;

import dev.savetick.Resources;
import dev.savetick.internal.engine.loop.Outbox;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A session's resources and change listeners. Each is taken out under the lock and closed outside it. */
public final class SessionResources<T> implements Resources {
    private final Outbox outbox;
    private @Nullable LinkedHashMap<Object, AutoCloseable> held;
    private volatile List<BiConsumer<T, T>> changeListeners = List.of();
    private final Queue<Runnable> untold = new ConcurrentLinkedQueue<>();
    private @Nullable T heard;
    private boolean ended;

    /** A resource that can be found again by its listener. */
    public record EndListener(Consumer<Reason> listener, Supplier<Reason> reason) implements AutoCloseable {
        @Override
        public void close() {
            listener.accept(reason.get());
        }
    }

    SessionResources(Outbox outbox) {
        this.outbox = outbox;
    }

    @Override
    public void add(AutoCloseable resource) {
        close(put(new Object(), resource));
    }

    @Override
    public void add(String name, AutoCloseable resource) {
        close(put(Objects.requireNonNull(name, "name"), resource));
    }

    @Override
    public boolean remove(String name) {
        Optional<AutoCloseable> removed = detach(Objects.requireNonNull(name, "name"));
        removed.ifPresent(this::close);
        return removed.isPresent();
    }

    private synchronized Optional<AutoCloseable> detach(String name) {
        return Optional.ofNullable(held == null ? null : held.remove(name));
    }

    public synchronized void onChange(BiConsumer<T, T> listener) {
        if (!ended) {
            changeListeners =
                    Stream.concat(changeListeners.stream(), Stream.of(listener)).toList();
        }
    }

    /** Returns whether it was one of the change or end listeners. */
    public synchronized boolean removeListener(Object listener) {
        int before = changeListeners.size();
        changeListeners =
                changeListeners.stream().filter(it -> !it.equals(listener)).toList();
        boolean heardEnd = held != null
                && held.values().removeIf(it -> it instanceof EndListener end && end.listener.equals(listener));
        return heardEnd || changeListeners.size() < before;
    }

    /** For the tick. */
    void changed(StoredType<T> storedType, T before, T after) {
        for (int left = enqueue(storedType, before, after); left > 0; left--) {
            outbox.later(this::tellNext);
        }
    }

    /** On the caller's thread, for a last function that must not miss a change. */
    void tellNow(StoredType<T> storedType, T told, T current) {
        enqueue(storedType, told, current);
        while (tellNext()) {
            // Each has run to its end.
        }
    }

    /** Returns how many calls it has added. The listeners may have heard more than the tick knows. */
    private synchronized int enqueue(StoredType<T> storedType, T told, T after) {
        T before = heard != null ? heard : told;
        heard = after;
        List<BiConsumer<T, T>> listeners = before == after ? List.of() : changeListeners;
        listeners.forEach(
                listener -> untold.add(() -> listener.accept(storedType.lend(before), storedType.lend(after))));
        return listeners.size();
    }

    private boolean tellNext() {
        Runnable next = untold.poll();
        if (next != null) {
            outbox.guarded("A listener", next::run);
        }
        return next != null;
    }

    public void closeAll() {
        List<AutoCloseable> all;
        synchronized (this) {
            all = held == null ? new ArrayList<>() : new ArrayList<>(held.values());
            held = null;
            changeListeners = List.of();
            ended = true;
        }
        Collections.reverse(all);
        Set<AutoCloseable> closed = Collections.newSetFromMap(new IdentityHashMap<>(all.size()));
        all.stream().filter(closed::add).forEach(this::close);
    }

    /** Returns what has to be closed now. */
    private synchronized @Nullable AutoCloseable put(Object name, AutoCloseable resource) {
        Objects.requireNonNull(resource, "resource");
        if (ended) {
            return resource;
        }
        held = held == null ? new LinkedHashMap<>() : held;
        AutoCloseable replaced = held.remove(name);
        held.put(name, resource);
        return replaced == resource ? null : replaced;
    }

    private void close(@Nullable AutoCloseable resource) {
        if (resource != null) {
            outbox.guarded("A session's resource", resource);
        }
    }
}
