package dev.savetick.internal.simulator.world;

import dev.savetick.Event;
import dev.savetick.internal.engine.EngineBuilder;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.model.Result;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A feature's actions and invariants. One is made for each run, and reports through {@link World#require}. It may use no
 * clock or randomness but the world's, and no collection whose order differs between JVMs.
 */
public interface Workload {
    default List<Action> actions() {
        return List.of();
    }

    /** Before each start of an engine on the machine. */
    default void configure(Machine machine, EngineBuilder builder) {}

    /** The database as this server sees it, beneath the injected faults. Each call reaches it once. */
    default Store connect(Server server, Store database) {
        return database;
    }

    default void beforeTick(Server server) {}

    /** After the tick that gave the event, and before the callbacks of its tickets. */
    default void event(Server server, Event event) {}

    /** After a tick, its events and the callbacks of its tickets. */
    default void afterTick(Server server) {}

    /** How long a callback of the game keeps a job waiting, and whether it then returns. */
    record Hold(String callback, long millis, boolean returns) {}

    /** Null unless the game's code is slow for this job. */
    default @Nullable Hold holds(Order order) {
        return null;
    }

    /** A tick is handing the batch to a worker. */
    default void begun(RunningJob job) {}

    /** The results of a batch have been left for the engine's next tick. A result may be left again later. */
    default void answered(RunningJob job, List<Result> results) {}

    /** A write has just been applied. */
    default void landed(Landed write) {}

    /** The engine has finished closing. */
    default void closed(Server server) {}

    /** Called again and again once faults have healed, until it returns true: there is nothing more to wait for. */
    default boolean windDown() {
        return true;
    }

    /** The last checks, after every engine has closed. */
    default void verify() {}
}
