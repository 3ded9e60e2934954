package dev.savetick.internal.jobs.feature.recovery;

import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.model.Job;
import dev.savetick.internal.model.Priority;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Commits the recovery files that earlier engines left for this store. It needs no slot: a commit moves the fence that
 * it depends on, so running the whole job again is safe.
 *
 * @param heldBefore what the last run held back
 */
public record RecoverJob(RecoveryFolder recoveryFolder, long storeId, List<HeldBack> heldBefore) implements Job {
    static final String PENDING = ".recovery";

    /** What became of one profile, or with no id, of a file that cannot be used. */
    public record Finding(@Nullable ProfileId id, boolean recovered, String message) {}

    /** A profile that must not be opened yet, since that would put its part of a file out of date. */
    public record HeldBack(String file, ProfileId id, Problem why) {}

    /** {@code failure} is the store error that held some back, if one did. */
    public record Recovered(List<Finding> findings, List<HeldBack> heldBack, Result.@Nullable Failed failure)
            implements Result {}

    public static String fileName(long storeId, long instance) {
        return prefix(storeId) + Long.toHexString(instance) + PENDING;
    }

    @Override
    public Priority priority() {
        return Priority.RELEASE;
    }

    public Result run(Order order, Store store) {
        return new Recovering(this, order, store).run();
    }

    static String prefix(long storeId) {
        return Long.toHexString(storeId) + "-";
    }
}
