package dev.savetick.internal.jobs.store.sql;

import dev.savetick.internal.jobs.store.TestDatabases;
import net.jqwik.api.lifecycle.AddLifecycleHook;

@AddLifecycleHook(NeedsServers.class)
class MariaDbContractTest extends SqlContract {
    MariaDbContractTest() {
        super(TestDatabases.Kind.MARIADB);
    }
}
