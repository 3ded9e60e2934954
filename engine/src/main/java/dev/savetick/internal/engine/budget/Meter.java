package dev.savetick.internal.engine.budget;

import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.model.Result;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The store as one batch of jobs sees it. It counts their requests, and fails the first one beyond their allowance instead
 * of sending it. Jobs survive a failure at any call, so they simply run again, with a larger allowance.
 */
public final class Meter implements Store {
    private static final String SPENT = "The work is waiting for the request budget.";

    private final Store store;
    private long allowance;
    private final Set<RowKey> written = ConcurrentHashMap.newKeySet();
    private long used;
    private boolean ranOut;

    public Meter(Store store, long allowance) {
        this.store = store;
        this.allowance = allowance;
    }

    /** Whether a job failed only because a meter stopped it, which says nothing about the store's health. */
    public static boolean stopped(Result result) {
        return result instanceof Result.Failed failed
                && failed.problem().message().equals(SPENT);
    }

    /** Allows no more than so many further requests, and returns the whole allowance. */
    public synchronized long limitTo(long more) {
        allowance = Math.min(allowance, used + more);
        return allowance;
    }

    public synchronized long used() {
        return used;
    }

    public synchronized boolean ranOut() {
        return ranOut;
    }

    /** The headers and leaderboard rows for which a change was sent, whatever became of it. */
    public Set<RowKey> written() {
        return written;
    }

    @Override
    public Map<RowKey, Row> read(Collection<RowKey> keys) {
        return keys.isEmpty() ? Map.of() : charged().read(keys);
    }

    @Override
    public List<Row> scan(Scan scan) {
        return charged().scan(scan);
    }

    @Override
    public long count(Range range) {
        return charged().count(range);
    }

    @Override
    public List<WriteResult> write(List<Write> writes) {
        if (!take(writes.size())) {
            return Collections.nCopies(writes.size(), WriteResult.failed(StoreException.passing(SPENT, null)));
        }
        writes.stream()
                .flatMap(write -> write.mutations().stream())
                .filter(mutation -> mutation.action() != Mutation.Action.CHECK)
                .map(Mutation::key)
                .filter(key -> key.table() == Table.HEADERS || key.table() == Table.BOARDS)
                .forEach(written::add);
        return store.write(writes);
    }

    @Override
    public long nowMillis() {
        return charged().nowMillis();
    }

    @Override
    public void close() {}

    private Store charged() {
        if (!take(1)) {
            throw StoreException.passing(SPENT, null);
        }
        return store;
    }

    private synchronized boolean take(int requests) {
        boolean fits = used + requests <= allowance;
        used += fits ? requests : 0;
        ranOut |= !fits;
        return fits;
    }
}
