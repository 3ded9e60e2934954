package dev.savetick.internal.jobs.store.sqlite;

import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.jobs.store.sql.Connections;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A SQLite store whose answers count only if its files were sound, and which connects anew after a repair. */
final class GuardedStore implements Store {
    private static final int MAX_TRIES = 4;

    private final LiveFile live;
    private final SqliteFile file;
    private final Supplier<Store> connector;
    private final @Nullable GuardedStore main;
    private final Store reserved;
    private @Nullable Store connected;
    private boolean closed;

    GuardedStore(LiveFile live, SqliteFile file, Supplier<Store> connector) {
        this.live = live;
        this.file = file;
        this.connector = connector;
        main = null;
        reserved = new GuardedStore(this);
    }

    private GuardedStore(GuardedStore main) {
        live = main.live;
        file = main.file;
        connector = main.connector;
        this.main = main;
        reserved = this;
    }

    @Override
    public Map<RowKey, Row> read(Collection<RowKey> keys) {
        return ask(store -> store.read(keys));
    }

    @Override
    public List<Row> scan(Scan scan) {
        return ask(store -> store.scan(scan));
    }

    @Override
    public long count(Range range) {
        return ask(store -> store.count(range));
    }

    @Override
    public long nowMillis() {
        return ask(Store::nowMillis);
    }

    @Override
    public List<String> tablesWithoutKey() {
        return ask(Store::tablesWithoutKey);
    }

    @Override
    public void copyTo(Path emptyFile) {
        ask(store -> {
            file.copyTo(emptyFile);
            return true;
        });
    }

    @Override
    public List<WriteResult> write(List<Write> writes) {
        for (int tries = 1; ; tries++) {
            try {
                List<WriteResult> results = live.run(() -> connected().write(writes));
                if (tries == MAX_TRIES || !failedForTheFiles(results)) {
                    return results;
                }
            } catch (StoreException refused) {
                return Collections.nCopies(writes.size(), WriteResult.failed(refused));
            }
        }
    }

    @Override
    public Store reserved() {
        return reserved;
    }

    @Override
    public void close() {
        if (main == null && markClosed()) {
            live.leave(this);
        }
    }

    synchronized void disconnect() {
        if (connected != null) {
            connected.close();
            connected = null;
        }
    }

    private <T> T ask(Function<Store, T> question) {
        for (int tries = 1; ; tries++) {
            Optional<T> answer = live.run(() -> askOnce(question));
            if (answer.isPresent()) {
                return answer.get();
            } else if (tries == MAX_TRIES) {
                throw Guard.disturbance();
            }
        }
    }

    /** Empty if the files changed meanwhile in a way that makes an answer, or an error, worthless. */
    private <T> Optional<T> askOnce(Function<Store, T> question) {
        long disturbances = live.guard().disturbances();
        try {
            T answer = question.apply(connected());
            return isUndisturbedSince(disturbances) ? Optional.of(answer) : Optional.empty();
        } catch (StoreException error) {
            if (isUndisturbedSince(disturbances)) {
                throw error;
            }
            return Optional.empty();
        }
    }

    private boolean isUndisturbedSince(long disturbances) {
        return live.guard().isSound() && live.guard().disturbances() == disturbances;
    }

    private synchronized Store connected() {
        if (main != null) {
            return main.connected().reserved();
        }
        if (closed) {
            throw Connections.closed();
        }
        if (connected == null) {
            connected = connector.get();
        }
        return connected;
    }

    private synchronized boolean markClosed() {
        boolean wasOpen = !closed;
        closed = true;
        return wasOpen;
    }

    private boolean failedForTheFiles(List<WriteResult> results) {
        return !results.isEmpty()
                && results.stream().allMatch(result -> result.status() == WriteResult.Status.FAILED)
                && (Guard.isDisturbance(results.get(0).error()) || !live.guard().isSound());
    }
}
