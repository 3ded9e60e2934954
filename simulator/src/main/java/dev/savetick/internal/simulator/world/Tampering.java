package dev.savetick.internal.simulator.world;

import dev.savetick.Event;
import dev.savetick.Ticket;
import dev.savetick.internal.engine.loop.JobExecutor;
import dev.savetick.internal.jobs.JobRunner;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.session.Input;
import dev.savetick.internal.model.session.SessionState;
import dev.savetick.internal.model.session.Step;
import java.util.List;

/** The places at which a bug can be planted from outside the engine. By default each is left as it is. */
public interface Tampering {
    Tampering NONE = new Tampering() {};

    /** What a faulty game throws on purpose. */
    interface Intended {}

    default Step step(SessionState state, Input input) {
        return state.step(input);
    }

    /** May be called many times for one batch, so it must keep no state. */
    default List<Result> run(List<Order> orders, Store store) {
        return JobRunner.run(orders, store);
    }

    default JobExecutor executor(JobExecutor real, Store store) {
        return real;
    }

    /** Whether a file that is written to the recovery folder gets there. */
    default boolean keepsFile(String name) {
        return true;
    }

    /** What such a file holds. */
    default byte[] file(String name, byte[] content) {
        return content;
    }

    /** Whether the host is given the event. */
    default boolean gives(Event event) {
        return true;
    }

    /** The ticket as the host sees it. {@code what} is its name in the trace. */
    default <R> Ticket<R> ticket(String what, Ticket<R> real) {
        return real;
    }
}
