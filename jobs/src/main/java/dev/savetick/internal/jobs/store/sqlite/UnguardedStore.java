package dev.savetick.internal.jobs.store.sqlite;

import dev.savetick.internal.jobs.store.ForwardingStore;
import dev.savetick.internal.jobs.store.Store;
import java.nio.file.Path;

/**
 * A file that needs no guard. One without a log, such as a backup, is only read and holds no lock between calls. And on
 * Windows an open file can be neither deleted nor moved, and a copy drops no lock.
 */
final class UnguardedStore extends ForwardingStore {
    private final SqliteFile file;

    UnguardedStore(Store store, SqliteFile file) {
        super(store);
        this.file = file;
    }

    @Override
    public Store reserved() {
        return inner.reserved();
    }

    @Override
    public void copyTo(Path emptyFile) {
        file.copyTo(emptyFile);
    }
}
