package dev.savetick.internal.jobs.store;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** The base of a wrapper that changes only some of a store's calls. The wrapper is its own reserved connection. */
public abstract class ForwardingStore implements Store {
    protected final Store inner;

    protected ForwardingStore(Store inner) {
        this.inner = inner;
    }

    @Override
    public Map<RowKey, Row> read(Collection<RowKey> keys) {
        return inner.read(keys);
    }

    @Override
    public List<Row> scan(Scan scan) {
        return inner.scan(scan);
    }

    @Override
    public long count(Range range) {
        return inner.count(range);
    }

    @Override
    public List<WriteResult> write(List<Write> writes) {
        return inner.write(writes);
    }

    @Override
    public long nowMillis() {
        return inner.nowMillis();
    }

    @Override
    public List<String> tablesWithoutKey() {
        return inner.tablesWithoutKey();
    }

    @Override
    public void copyTo(Path emptyFile) {
        inner.copyTo(emptyFile);
    }

    @Override
    public void close() {
        inner.close();
    }
}
