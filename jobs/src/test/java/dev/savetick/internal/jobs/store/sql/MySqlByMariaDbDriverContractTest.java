package dev.savetick.internal.jobs.store.sql;

import dev.savetick.internal.jobs.store.TestDatabases;
import net.jqwik.api.lifecycle.AddLifecycleHook;

@AddLifecycleHook(NeedsServers.class)
class MySqlByMariaDbDriverContractTest extends SqlContract {
    MySqlByMariaDbDriverContractTest() {
        super(TestDatabases.Kind.MYSQL_BY_MARIADB_DRIVER);
    }
}
