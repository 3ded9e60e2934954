package dev.savetick.internal.engine.cell;

import dev.savetick.Resources;
import dev.savetick.internal.engine.loop.Outbox;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A session's resources and change listeners. Each is taken out under the lock and closed outside it. */
public final class SessionResources<T> implements Resources {
    private final Outbox outbox;
    private @Nullable LinkedHashMap<Object, AutoCloseable> held;
    private volatile List<BiConsumer<T, T>> changeListeners = List.of();
    private boolean ended;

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

    void changed(StoredType<T> storedType, T before, T after) {
        for (BiConsumer<T, T> listener : changeListeners) {
            outbox.later(() -> listener.accept(storedType.lend(before), storedType.lend(after)));
        }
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
