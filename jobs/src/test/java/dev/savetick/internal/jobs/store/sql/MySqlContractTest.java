package dev.savetick.internal.jobs.store.sql;

import dev.savetick.internal.jobs.store.TestDatabases;
import net.jqwik.api.lifecycle.AddLifecycleHook;

@AddLifecycleHook(NeedsServers.class)
class MySqlContractTest extends SqlContract {
    MySqlContractTest() {
        super(TestDatabases.Kind.MYSQL);
    }
}
