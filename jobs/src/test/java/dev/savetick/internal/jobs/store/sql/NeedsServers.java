package dev.savetick.internal.jobs.store.sql;

import dev.savetick.internal.jobs.store.TestDatabases;
import net.jqwik.api.lifecycle.LifecycleContext;
import net.jqwik.api.lifecycle.SkipExecutionHook;
import org.opentest4j.TestAbortedException;

/** Skips a jqwik class that has no MariaDB and MySQL. An abort in its set-up would count as an error. */
class NeedsServers implements SkipExecutionHook {
    @Override
    public SkipResult shouldBeSkipped(LifecycleContext context) {
        try {
            TestDatabases.mariadb();
            TestDatabases.mysql();
            return SkipResult.doNotSkip();
        } catch (TestAbortedException missing) {
            return SkipResult.skip(missing.getMessage());
        } catch (IllegalStateException missingInCi) {
            return SkipResult.doNotSkip();
        }
    }
}
