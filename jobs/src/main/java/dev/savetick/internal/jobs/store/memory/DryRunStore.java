package dev.savetick.internal.jobs.store.memory;

import dev.savetick.internal.jobs.store.ForwardingStore;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a real store, and keeps every write in the heap on top of it. */
public final class DryRunStore extends ForwardingStore {
    private volatile Transaction.Draft written;

    public DryRunStore(Store real) {
        super(real);
        written = new Transaction(real, 1, 0).savepoint();
    }

    @Override
    public Map<RowKey, Row> read(Collection<RowKey> keys) {
        Transaction view = view();
        view.prefetch(keys);
        Map<RowKey, Row> found = new HashMap<>();
        keys.forEach(key -> found.compute(key, (same, old) -> view.get(key)));
        return found;
    }

    @Override
    public List<Row> scan(Scan scan) {
        return view().scan(scan);
    }

    @Override
    public long count(Range range) {
        return view().count(range);
    }

    @Override
    public synchronized List<WriteResult> write(List<Write> writes) {
        List<WriteResult> results = new ArrayList<>();
        for (Write write : writes) {
            try {
                results.add(apply(write));
            } catch (StoreException e) {
                results.add(WriteResult.failed(e));
            }
        }
        return results;
    }

    private WriteResult apply(Write write) {
        Transaction view = view();
        for (Mutation mutation : write.mutations()) {
            Row found = mutation.expected() == Mutation.ANY ? null : view.get(mutation.key());
            if (!mutation.allows(found == null ? Mutation.ABSENT : found.stamp())) {
                return WriteResult.CONFLICT;
            }
        }
        write.clears().forEach(view::clear);
        for (Mutation mutation : write.mutations()) {
            switch (mutation.action()) {
                case PUT -> view.put(mutation.key(), mutation.stamp(), mutation.value());
                case DELETE -> view.delete(mutation.key());
                case CHECK -> {}
            }
        }
        written = view.savepoint();
        return WriteResult.APPLIED;
    }

    private Transaction view() {
        Transaction view = new Transaction(inner, 1, 0);
        view.rollBackTo(written);
        return view;
    }
}
