package dev.savetick.internal.engine.shared;

import dev.savetick.Ticket;
import dev.savetick.internal.engine.operation.Operations;
import dev.savetick.internal.jobs.feature.shared.RowPage;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.shared.Page;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Reads the pages of one list, on one lane. */
public record Pages<T>(Operations operations, Object laneKey, BiFunction<Transaction, Scan, RowPage<T>> reader) {
    public Ticket<Page<T>> read(Scan scan) {
        return operations.read(laneKey, transaction -> new Read<>(this, reader.apply(transaction, scan)));
    }

    /** For a list whose range is only known once the store has been asked. */
    public Ticket<Page<T>> first(Function<Transaction, RowPage<T>> firstPage) {
        return operations.read(laneKey, transaction -> new Read<>(this, firstPage.apply(transaction)));
    }

    private record Read<T>(Pages<T> pages, RowPage<T> slice) implements Page<T> {
        @Override
        public List<T> items() {
            return slice.items();
        }

        @Override
        public boolean hasNext() {
            return slice.rest() != null;
        }

        @Override
        public Ticket<Page<T>> next() {
            if (slice.rest() == null) {
                throw new IllegalStateException("This is the last page. Check hasNext().");
            }
            return pages.read(slice.rest());
        }

        @Override
        public String toString() {
            return items() + (hasNext() ? " and more" : "");
        }
    }
}
