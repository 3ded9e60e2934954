package dev.savetick.internal.bench;

import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;

/** Counts what an engine asks of its store. */
final class Traffic {
    private final LongAdder calls = new LongAdder();
    private final LongAdder rowsAsked = new LongAdder();
    private final LongAdder rowsWritten = new LongAdder();
    private final LongAdder bytesWritten = new LongAdder();

    /** Bytes are those of keys, stamps and values, deletions included. */
    record Totals(long calls, long rowsAsked, long rowsWritten, long bytesWritten) {}

    /** Returns the totals since the last call. */
    Totals take() {
        return new Totals(
                calls.sumThenReset(),
                rowsAsked.sumThenReset(),
                rowsWritten.sumThenReset(),
                bytesWritten.sumThenReset());
    }

    Store watch(Store store) {
        return new Watched(store);
    }

    private final class Watched implements Store {
        private final Store store;

        Watched(Store store) {
            this.store = store;
        }

        @Override
        public Map<RowKey, Row> read(Collection<RowKey> keys) {
            calls.increment();
            rowsAsked.add(keys.size());
            return store.read(keys);
        }

        @Override
        public List<Row> scan(Scan scan) {
            calls.increment();
            List<Row> rows = store.scan(scan);
            rowsAsked.add(rows.size());
            return rows;
        }

        @Override
        public long count(Range range) {
            calls.increment();
            return store.count(range);
        }

        @Override
        public List<WriteResult> write(List<Write> writes) {
            calls.increment();
            writes.forEach(write -> write.mutations().forEach(this::note));
            return store.write(writes);
        }

        @Override
        public long nowMillis() {
            calls.increment();
            return store.nowMillis();
        }

        @Override
        public Store reserved() {
            return new Watched(store.reserved());
        }

        @Override
        public void close() {
            store.close();
        }

        private void note(Mutation mutation) {
            if (mutation.action() != Mutation.Action.CHECK) {
                rowsWritten.increment();
                bytesWritten.add((long) mutation.key().bytes().length + Long.BYTES + mutation.value().length);
            }
        }
    }
}
