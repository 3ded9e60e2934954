package dev.savetick;

import java.time.Duration;
import java.util.Collection;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Gives each connection its session. Tell it when a player is about to log in, has joined and is gone. Set it up before the first
 * login; after that it is thread-safe.
 *
 * @param <P> the host's object for one connection, such as its player. A second login must have another one.
 */
public interface Logins<P, T> {
    /** Has each player who joins {@linkplain Session#bind bound} to their session. It may be called several times. */
    Logins<P, T> bind(BiFunction<T, P, T> copyIn, BiConsumer<T, P> copyOut);

    /** Names the thread that owns a player, for the copies and for the kick. */
    Logins<P, T> on(BiConsumer<P, Runnable> executor, Predicate<P> isOwner);

    /**
     * A proxy connects to the next server before it leaves this one, and a kick would break that off. So a player whose session is
     * released or handed over is frozen, and kicked only if they are still here after 10 s. They must not be able to give anything away.
     */
    Logins<P, T> behindProxy(Consumer<P> freeze);

    /** How long after its load a login counts as abandoned, and is released. Default 5 minutes. */
    Logins<P, T> joinWithin(Duration time);

    /**
     * Opens the profile. Let the player in only once the ticket is done. Nothing need be called if they never arrive.
     *
     * @param key a {@code String}, a {@code UUID} or a whole number
     */
    Ticket<Session<T>> loggingIn(Object key);

    /** The player is in the game. If their login has no open session, they are kicked and this is empty. A repeat does nothing. */
    Optional<Session<T>> joined(P player);

    /** Saves and releases. Call it while the player's state can still be read. It does nothing for one who never joined. */
    void gone(P player);

    /**
     * Logs in and joins those who are online already, as after a reload. It blocks until they are loaded, so that they cannot play
     * meanwhile, and ticks the engine unless another thread does.
     */
    void resume(Collection<? extends P> online);

    /** Empty unless that connection has joined, and its session is open. */
    Optional<Session<T>> session(P player);
}
