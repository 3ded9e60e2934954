package dev.savetick.internal.jobs;

import dev.savetick.internal.jobs.feature.operation.OperationRunner;
import dev.savetick.internal.jobs.feature.recovery.RecoverJob;
import dev.savetick.internal.jobs.feature.server.ServerJobs;
import dev.savetick.internal.jobs.feature.session.Commits;
import dev.savetick.internal.jobs.feature.session.Encoding;
import dev.savetick.internal.jobs.feature.session.Loading;
import dev.savetick.internal.jobs.feature.session.Locking;
import dev.savetick.internal.jobs.feature.session.MessageFetching;
import dev.savetick.internal.jobs.job.Failures;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.model.Job;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.operation.OperationJob;
import dev.savetick.internal.model.server.ServerJob;
import dev.savetick.internal.model.session.SessionJob;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;

/** Runs a batch of jobs of one class. The results depend only on the orders and on what the store answers. */
public final class JobRunner {
    private JobRunner() {}

    /** Returns one result for each order. */
    public static List<Result> run(List<Order> orders, Store store) {
        try {
            return runnerFor(orders.get(0).job()).apply(orders, store);
        } catch (StoreException e) {
            // Only reads throw, and a runner that reads after writing catches that itself.
            return Collections.nCopies(orders.size(), Failures.of(e, false));
        }
    }

    private static BiFunction<List<Order>, Store, List<Result>> runnerFor(Job job) {
        if (job instanceof SessionJob.Commit) {
            return Commits::run;
        } else if (job instanceof SessionJob.EncodeBody) {
            return Encoding::run;
        } else if (job instanceof SessionJob.TakeLock) {
            return Locking::take;
        } else if (job instanceof SessionJob.RepeatLock) {
            return Locking::repeat;
        } else if (job instanceof SessionJob.LoadBody) {
            return Loading::run;
        } else if (job instanceof SessionJob.FetchMessages) {
            return MessageFetching::run;
        } else if (job instanceof OperationJob.Run) {
            return OperationRunner::run;
        } else if (job instanceof OperationJob.Settle) {
            return OperationRunner::settle;
        } else if (job instanceof ServerJob) {
            return ServerJobs::run;
        } else if (job instanceof RecoverJob recover) {
            return (orders, store) -> List.of(recover.run(orders.get(0), store));
        }
        throw new IllegalArgumentException("No runner for " + job.getClass());
    }
}
