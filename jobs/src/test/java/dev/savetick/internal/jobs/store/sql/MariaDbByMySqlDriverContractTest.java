package dev.savetick.internal.jobs.store.sql;

import dev.savetick.internal.jobs.store.TestDatabases;
import net.jqwik.api.lifecycle.AddLifecycleHook;

@AddLifecycleHook(NeedsServers.class)
class MariaDbByMySqlDriverContractTest extends SqlContract {
    MariaDbByMySqlDriverContractTest() {
        super(TestDatabases.Kind.MARIADB_BY_MYSQL_DRIVER);
    }
}
