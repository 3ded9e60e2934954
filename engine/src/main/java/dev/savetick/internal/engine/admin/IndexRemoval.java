package dev.savetick.internal.engine.admin;

import dev.savetick.Ticket;
import dev.savetick.internal.engine.loop.Errand;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.engine.operation.Operations;
import dev.savetick.internal.jobs.feature.index.Indexes;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.profile.Landing;
import java.util.List;
import java.util.Optional;

/** Removes an index, and then its entries a page at a time. */
final class IndexRemoval extends Errand<Boolean> {
    private static final int PAGE_ROWS = 1000;

    private final Operations operations;

    /** Gives the entries that are left, if there was an index. */
    private LoopTicket<Optional<Range>> step;

    private IndexRemoval(Operations operations, String store, String name) {
        super(operations.loop());
        this.operations = operations;
        step = operations.read(
                Indexes.key(store),
                transaction -> Indexes.remove(transaction, store, name).map(it -> Range.under(it.entries())));
    }

    /** Any thread. */
    static Ticket<Boolean> start(Operations operations, String store, String name) {
        IndexRemoval errand = new IndexRemoval(operations, store, name);
        LoopTicket<Optional<Range>> first = errand.step;
        Ticket<Boolean> ticket = errand.start();
        first.waking(errand);
        return ticket;
    }

    @Override
    protected long advance(Moment moment) {
        if (step.status() == Ticket.Status.DONE
                && step.value().filter(rest -> !rest.isEmpty()).isPresent()) {
            Range rest = step.value().orElseThrow();
            step = operations
                    .read(this, transaction -> Optional.of(deletePage(transaction, rest)))
                    .waking(this);
        } else if (step.status() == Ticket.Status.DONE) {
            ticket.succeed(step.value().isPresent());
        } else if (!step.isPending()) {
            ticket.failLike(step);
        }
        return Moment.NEVER;
    }

    @Override
    protected Landing landing() {
        return Landing.UNKNOWN;
    }

    private static Range deletePage(Transaction transaction, Range rest) {
        List<Row> rows = transaction.scan(Scan.first(PAGE_ROWS, rest).withoutValues());
        rows.forEach(row -> transaction.delete(row.key()));
        return rows.size() < PAGE_ROWS
                ? rest.before(rest.from())
                : rest.after(rows.get(PAGE_ROWS - 1).key());
    }
}
