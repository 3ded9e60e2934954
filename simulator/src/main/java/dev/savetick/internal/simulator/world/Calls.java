package dev.savetick.internal.simulator.world;

import dev.savetick.Ticket;
import dev.savetick.shared.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Follows calls of which only success matters, since faults may fail any of them. */
public final class Calls {
    private Calls() {}

    public static <R> void onDone(Server server, String what, Ticket<R> ticket, Consumer<R> then) {
        server.watch(what, ticket, done -> {
            if (done.status() == Ticket.Status.DONE) {
                then.accept(done.value());
            }
        });
    }

    /** Calls back with all the items of a paged list, unless a page fails. */
    public static <T> void onAllPages(Server server, String what, Ticket<Page<T>> first, Consumer<List<T>> then) {
        readOn(server, what, first, new ArrayList<>(), then);
    }

    /** An action that needs the move's server, and does nothing while that is down. */
    public static Action onServer(World world, String name, int weight, BiConsumer<Server, Move> action) {
        return Action.basic(
                name,
                weight,
                move -> Optional.ofNullable(world.machine(move).server()).ifPresent(it -> action.accept(it, move)));
    }

    /** Runs a world that has no faults until the ticket is done. */
    public static <R> R await(World calm, Ticket<R> ticket) {
        calm.runUntil(() -> !ticket.isPending(), calm.setup().tuning().timeoutMillis());
        return ticket.value();
    }

    public static <T> T anyOf(World world, List<T> choices) {
        return choices.get(world.random().nextInt(choices.size()));
    }

    private static <T> void readOn(
            Server server, String what, Ticket<Page<T>> next, List<T> items, Consumer<List<T>> then) {
        onDone(server, "a page of " + what, next, page -> {
            items.addAll(page.items());
            if (page.hasNext()) {
                readOn(server, what, page.next(), items, then);
            } else {
                then.accept(items);
            }
        });
    }
}
