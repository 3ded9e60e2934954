package dev.savetick;

import dev.savetick.admin.Admin;
import dev.savetick.internal.engine.EngineBuilder;
import dev.savetick.shared.SharedData;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One engine: it loads, locks, saves and hands over profiles as the host calls {@link #tick()}.
 *
 * <p>One thread ticks at a time. Every other method may be called from any thread, and only {@link #close} waits for
 * I/O. Savetick's interfaces are for calling, not for implementing: later releases may add methods to them.
 */
public interface Savetick extends AutoCloseable {
    static Builder builder() {
        return new EngineBuilder();
    }

    /** A store of profiles with the default settings. Refuses a type that needs others, naming the field. */
    default <T> Profiles<T> profiles(String name, Class<T> type, T template) {
        return profiles(ProfileType.builder(name, type, template).build());
    }

    <T> Profiles<T> profiles(ProfileType<T> type);

    /** Documents, leaderboards, and expiring maps and queues. */
    SharedData shared();

    /** The operator's tasks: listing, erasing a user, verifying, exporting and importing. */
    Admin admin();

    /**
     * Makes progress, and returns what has happened since the last call. It never waits for I/O, and its work is capped.
     * Listeners, the functions of gifts and the callbacks of tickets run inside it. Once closing has begun it does nothing.
     *
     * @throws IllegalStateException if it is already running, on this thread or another
     */
    List<Event> tick();

    /**
     * Changes several open sessions of this engine, all or nothing. The function runs at once, on this thread. Its changes
     * are visible when this returns, and the ticket is done when they are durable. If it refuses or throws, nothing
     * changes and the ticket has already failed. If the store cannot take all the profiles together, every session in the
     * trade ends and the store holds the state before it.
     */
    Ticket<Void> trade(Collection<? extends Session<?>> sessions, Consumer<Trade> function);

    /** Saves every open session. The ticket is done when all are, and otherwise tells of one that is not. */
    Ticket<Void> saveAll();

    /** Removes the very object that was given to {@link Builder#onEvent}, and returns whether it was there. */
    default boolean removeListener(Object listener) {
        throw new UnsupportedOperationException("This engine is not Savetick's own.");
    }

    /** Whether store errors keep coming. A game may want to pause trading and purchases meanwhile. */
    boolean isCritical();

    /** A snapshot. It takes no lock, and costs the same for any number of players. */
    Statistics statistics();

    /** How many requests could be made right now, as of the last tick. Empty without a {@link Budget}. */
    OptionalLong remainingBudget();

    /**
     * Saves and releases everything, without the host ticking, and stops all threads. What the store does not take within
     * the timeout goes to a recovery file. It keeps the timeout wherever the game's other threads are stuck. A
     * second call returns the first one's report.
     *
     * @throws IllegalStateException if called from inside {@link #tick()}
     */
    CloseReport close(Duration timeout);

    /** Closes with a timeout of 20 seconds, and logs what could not be saved. */
    @Override
    default void close() {
        close(Duration.ofSeconds(20));
    }

    /** Sets up an engine. Choose exactly one database. Not thread-safe; a bad setting is refused at once. */
    interface Builder {
        /**
         * Takes the database and other settings from {@code Properties}, or from a section of a configuration file. Later calls
         * overrule its settings, except for the database and Redis.
         *
         * @param folder where a relative path starts, which should be the folder of that file
         * @throws IllegalArgumentException naming each key that is unknown or has a wrong value
         */
        default Builder configure(Map<?, ?> settings, Path folder) {
            throw new UnsupportedOperationException("This builder is not Savetick's own.");
        }

        /** The file is created if it is missing. Processes on one machine may share it. */
        Builder sqlite(Path file);

        /** SQLite, PostgreSQL, MariaDB or MySQL. The servers need their driver on the class path. */
        Builder jdbc(String url);

        /** A null user or password is left out, as for a variable of the environment that is not set. */
        Builder jdbc(String url, @Nullable String user, @Nullable String password);

        /** The host's own pool, which the engine never closes. The heartbeat keeps one connection. */
        Builder dataSource(javax.sql.DataSource dataSource);

        /** A database that lasts as long as this engine, for tests. */
        default Builder inMemory() {
            return inMemory(MemoryDatabase.create());
        }

        Builder inMemory(MemoryDatabase database);

        /**
         * Keeps expiring maps and queues in Redis instead of the database: {@code redis://[[user]:password@]host[:port][/db]},
         * or {@code rediss://} for TLS. It needs Jedis on the class path. Profiles never wait for Redis.
         *
         * <p>Only a primary is used, and a failover is followed. List a primary and its replicas as {@code
         * redis://a:6379,b:6379}, or their sentinels as {@code redis-sentinel://s1:26379,s2:26379?sentinelMasterId=name}.
         * Sentinels that need a login get it from the options {@code sentinelUsername} and {@code sentinelPassword}. A
         * failover loses the writes that Redis had not yet replicated, even if their tickets were done.
         */
        Builder redis(String url);

        /** As {@link #redis}, given some nodes of a cluster. The first URL's user and password serve for all. */
        Builder redisCluster(List<String> nodeUrls);

        /** Limits the requests to the database. Work that does not fit waits, the most urgent first. Default: no limit. */
        Builder budget(Budget budget);

        /** Reads real data and writes nothing: saves stay in memory, and other servers' locks are ignored. */
        Builder dryRun();

        /** Default {@code savetick_}. */
        Builder tablePrefix(String prefix);

        /** The name that other servers show for this one. It need not be unique. Default: {@code pid-<process id>}. */
        Builder serverName(String name);

        /** The longest that a change waits to be saved. Default 5 s. */
        Builder autosave(Duration interval);

        /** How long this server may fall silent before others take its locks. Default 10 s, at least 1 s. */
        Builder lease(Duration lease);

        /** How often this server looks for hand-over requests and messages. Default 80 ms. */
        Builder pollInterval(Duration interval);

        /** How long an open, or other work with a ticket, may take. Saves and releases never give up. Default 30 s. */
        Builder timeout(Duration timeout);

        /** Threads for encoding and I/O, each with a connection. Default 4. */
        Builder workers(int threads);

        /**
         * When a tick has worked this long, it leaves the rest for the next one. It always makes some progress, hands its
         * jobs over and runs the game's listeners. Work for Redis has as long again. From 0.1 ms to 1 s; default 3 ms.
         */
        Builder maxTickTime(Duration time);

        /** Default: {@code <file>.recovery} beside a SQLite file, otherwise {@code savetick-recovery}. */
        Builder recoveryFolder(Path folder);

        /** For a host with no loop: a daemon thread ticks at this interval, and events go to the listeners. */
        Builder tickEvery(Duration interval);

        /** Hears every event, on the ticking thread, those during {@code close} too. What it throws is logged. */
        Builder onEvent(Consumer<Event> listener);

        /**
         * Connects, and creates the tables if they are missing.
         *
         * @throws SavetickException if the database cannot be used
         */
        Savetick build();
    }
}
