package dev.savetick.internal.jobs.store.sqlite;

import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * A file that needs no guard. One without a log, such as a backup, is only read and holds no lock between calls. And on
 * Windows an open file can be neither deleted nor moved, and a copy drops no lock.
 */
record UnguardedStore(Store store, SqliteFile file) implements Store {
    @Override
    public Map<RowKey, Row> read(Collection<RowKey> keys) {
        return store.read(keys);
    }

    @Override
    public List<Row> scan(Scan scan) {
        return store.scan(scan);
    }

    @Override
    public long count(Range range) {
        return store.count(range);
    }

    @Override
    public List<WriteResult> write(List<Write> writes) {
        return store.write(writes);
    }

    @Override
    public long nowMillis() {
        return store.nowMillis();
    }

    @Override
    public Store reserved() {
        return store.reserved();
    }

    @Override
    public List<String> tablesWithoutKey() {
        return store.tablesWithoutKey();
    }

    @Override
    public void copyTo(Path emptyFile) {
        file.copyTo(emptyFile);
    }

    @Override
    public void close() {
        store.close();
    }
}
