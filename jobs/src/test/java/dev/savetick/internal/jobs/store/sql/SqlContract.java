package dev.savetick.internal.jobs.store.sql;

import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreContract;
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.TestDatabases;
import dev.savetick.internal.jobs.store.connect.SqlStores;

/** The store contract on one kind of database. */
abstract class SqlContract extends StoreContract {
    private final StoreOptions options = TestDatabases.freshOptions();
    private final TestDatabases.Kind kind;
    private String url;

    SqlContract(TestDatabases.Kind kind) {
        this.kind = kind;
    }

    @Override
    protected Store connect() {
        url = url == null ? TestDatabases.url(kind) : url;
        return SqlStores.url(url, null, null, options);
    }
}
