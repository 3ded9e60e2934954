package dev.savetick.internal.simulator.world;

import dev.savetick.Ticket;
import dev.savetick.shared.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Reads a paged list to its end. */
public final class Pages {
    private Pages() {}

    /** Calls back with all the items, unless a page fails. */
    public static <T> void readAll(Server server, String what, Ticket<Page<T>> first, Consumer<List<T>> then) {
        readOn(server, what, first, new ArrayList<>(), then);
    }

    private static <T> void readOn(
            Server server, String what, Ticket<Page<T>> next, List<T> items, Consumer<List<T>> then) {
        server.watch("a page of " + what, next, page -> {
            if (page.status() == Ticket.Status.DONE) {
                items.addAll(page.value().items());
                if (page.value().hasNext()) {
                    readOn(server, what, page.value().next(), items, then);
                } else {
                    then.accept(items);
                }
            }
        });
    }
}
