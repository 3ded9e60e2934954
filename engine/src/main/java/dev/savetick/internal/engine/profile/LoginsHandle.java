package dev.savetick.internal.engine.profile;

import dev.savetick.Logins;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.internal.engine.cell.HostSession;
import dev.savetick.internal.engine.cell.Owner;
import dev.savetick.internal.engine.loop.Delay;
import dev.savetick.internal.engine.loop.Loop;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.engine.settings.Settings;
import dev.savetick.outcome.Reason;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A {@link Logins}. A login has only a key, so it waits under that until a connection claims it. No game code runs under its lock. */
final class LoginsHandle<P, T> implements Logins<P, T> {
    private static final long LEAVE_MILLIS = 10_000;
    private static final int MAX_KICKS = 6;

    private final ProfilesHandle<T> store;
    private final Loop loop;
    private final Function<P, ?> keys;
    private final BiConsumer<P, String> kick;
    private final Runnable tick;
    private final List<Copies<P, T>> copies = new CopyOnWriteArrayList<>();
    private final Map<String, Login<T>> logins = new HashMap<>();
    private final IdentityHashMap<P, HostSession<T>> connections = new IdentityHashMap<>();
    private volatile Function<P, @Nullable Owner> owners = player -> null;
    private volatile @Nullable Consumer<P> freeze;
    private volatile long joinMillis = Duration.ofMinutes(5).toMillis();

    private record Copies<P, T>(BiFunction<T, P, T> in, BiConsumer<T, P> out) {}

    /** {@code attempt} tells a repeated login from the one whose time is up. */
    private record Login<T>(HostSession<T> session, Object attempt) {}

    LoginsHandle(ProfilesHandle<T> store, Function<P, ?> keys, BiConsumer<P, String> kick, Runnable tick) {
        this.store = store;
        this.keys = Objects.requireNonNull(keys, "key");
        this.kick = Objects.requireNonNull(kick, "kick");
        this.tick = tick;
        loop = store.sessions.loop();
    }

    @Override
    public Logins<P, T> bind(BiFunction<T, P, T> copyIn, BiConsumer<T, P> copyOut) {
        copies.add(new Copies<>(Objects.requireNonNull(copyIn, "copyIn"), Objects.requireNonNull(copyOut, "copyOut")));
        return this;
    }

    @Override
    public Logins<P, T> on(BiConsumer<P, Runnable> executor, Predicate<P> isOwner) {
        Objects.requireNonNull(executor, "executor");
        Objects.requireNonNull(isOwner, "isOwner");
        owners = player -> new Owner(task -> executor.accept(player, task), () -> isOwner.test(player));
        return this;
    }

    @Override
    public Logins<P, T> behindProxy(Consumer<P> freezing) {
        freeze = Objects.requireNonNull(freezing, "freeze");
        return this;
    }

    @Override
    public Logins<P, T> joinWithin(Duration time) {
        joinMillis = Settings.millis("time to join", time, 1);
        return this;
    }

    @Override
    public Ticket<Session<T>> loggingIn(Object given) {
        String key = textOf(given);
        Login<T> login;
        synchronized (this) {
            Login<T> earlier = logins.get(key);
            boolean usable = earlier != null && earlier.session.endReason().isEmpty();
            login = new Login<>(
                    earlier != null && usable ? earlier.session : (HostSession<T>) store.open(key), new Object());
            logins.put(key, login);
        }
        LoopTicket<Session<T>> opened = login.session.cell().opened(login.session);
        Delay.after(loop, opened, joinMillis, () -> abandon(key, login));
        return opened;
    }

    @Override
    public Optional<Session<T>> joined(P player) {
        String key = textOf(keys.apply(player));
        HostSession<T> session;
        synchronized (this) {
            if (connections.containsKey(player)) {
                return session(player);
            }
            Login<T> login = logins.get(key);
            session = login != null && login.session.isOpen() ? login.session : null;
            if (session != null) {
                logins.remove(key);
                connections.put(player, session);
            }
        }
        if (session == null) {
            loop.outbox()
                    .log(
                            System.Logger.Level.WARNING,
                            store.key(key)
                                    + ": The player joined with no open session, and is kicked. Wait for loggingIn() first, and join within the time of joinWithin().");
            onOwner(player, () -> kick.accept(player, "Your data is not loaded. Please join again."));
            return Optional.empty();
        }
        attach(player, session);
        return session(player);
    }

    @Override
    public void gone(P player) {
        loop.reentryGuard().requireOutside();
        Session<T> session;
        synchronized (this) {
            session = connections.remove(player);
        }
        if (session != null) {
            session.release();
        }
    }

    @Override
    public void resume(Collection<? extends P> online) {
        List<P> players = online.stream()
                .<P>map(it -> it)
                .filter(it -> session(it).isEmpty())
                .toList();
        Deque<Ticket<?>> loading = new ArrayDeque<>();
        players.forEach(player -> loading.add(loggingIn(keys.apply(player))));
        LongSupplier clock = loop.environment().clockMillis();
        // An open times out by itself, unless the thread that should tick does not.
        long giveUpAt = clock.getAsLong() + loop.settings().timeoutMillis() + LEAVE_MILLIS;
        while (!loading.isEmpty() && clock.getAsLong() < giveUpAt) {
            tick.run();
            loop.environment().pause().run();
            loading.removeIf(it -> !it.isPending());
        }
        players.forEach(player -> {
            keepStateIfNew(player);
            joined(player);
        });
    }

    @Override
    public synchronized Optional<Session<T>> session(P player) {
        return Optional.<Session<T>>ofNullable(connections.get(player)).filter(Session::isOpen);
    }

    /** One who has played here without a profile must not be given the template in place of what they have. */
    private void keepStateIfNew(P player) {
        String key = textOf(keys.apply(player));
        Login<T> login;
        synchronized (this) {
            login = logins.get(key);
        }
        if (login != null && login.session.lastSaved().isEmpty() && !login.session.hasUnsavedChanges()) {
            copies.forEach(copy -> login.session.tryUpdate(value -> copy.in.apply(value, player)));
        }
    }

    private void attach(P player, HostSession<T> session) {
        AtomicBoolean ended = new AtomicBoolean();
        Runnable end = () -> {
            if (ended.compareAndSet(false, true)) {
                ended(player, session);
            }
        };
        Owner owner = owners.apply(player);
        for (Copies<P, T> copy : copies) {
            session.cell().bind(value -> copy.in.apply(value, player), value -> copy.out.accept(value, player), owner);
        }
        Optional.ofNullable(session.cell().game().bindings())
                .ifPresent(bindings -> bindings.afterLastCopy(() -> onOwner(player, end)));
        session.onEnd(reason -> {
            if (!ended.get() && reason != Reason.CLOSED && isConnected(player, session)) {
                onOwner(player, end);
            }
        });
    }

    /** Nobody is kicked by a close: the server is stopping, or the plugin is being reloaded. */
    private void ended(P player, HostSession<T> session) {
        Reason reason = session.endReason().orElseThrow();
        if (reason == Reason.CLOSED || !isConnected(player, session)) {
            return;
        }
        Consumer<P> freezing = freeze;
        AtomicBoolean frozen = new AtomicBoolean();
        if (freezing != null) {
            loop.outbox().guarded("The freezing of a player", () -> {
                freezing.accept(player);
                frozen.set(true);
            });
        }
        String why =
                reason == Reason.HANDED_OVER ? "You have logged in elsewhere." : "Your session has ended: " + reason;
        kickLater(player, session, why, MAX_KICKS);
        if (!frozen.get() || (reason != Reason.HANDED_OVER && reason != Reason.RELEASED)) {
            kick.accept(player, why);
        }
    }

    /** Again and again, since another plugin may cancel a kick. */
    private void kickLater(P player, HostSession<T> session, String why, int left) {
        Delay.after(loop, LoopTicket.done(loop, null), LEAVE_MILLIS, () -> {
            if (left == 0) {
                forget(player, session);
            } else if (isConnected(player, session)) {
                kickLater(player, session, why, left - 1);
                onOwner(player, () -> kick.accept(player, why));
            }
        });
    }

    private void abandon(String key, Login<T> login) {
        boolean unclaimed;
        synchronized (this) {
            unclaimed = logins.remove(key, login);
        }
        if (unclaimed) {
            login.session.release();
        }
    }

    private synchronized boolean isConnected(P player, HostSession<T> session) {
        return session.equals(connections.get(player));
    }

    private synchronized void forget(P player, HostSession<T> session) {
        connections.remove(player, session);
    }

    private void onOwner(P player, Runnable action) {
        Owner owner = owners.apply(player);
        if (owner == null || owner.isCurrent().getAsBoolean()) {
            action.run();
        } else {
            owner.executor().execute(action);
        }
    }

    private static String textOf(@Nullable Object key) {
        if (key instanceof String || key instanceof UUID || key instanceof Long || key instanceof Integer) {
            return key.toString();
        }
        throw new IllegalArgumentException("A player's key must be a String, a UUID or a whole number, not "
                + (key == null ? "null" : "a " + key.getClass().getName()) + ".");
    }
}
