package dev.savetick.internal.jobs.feature.profile;

import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;

/** Makes a session start from other data than the current version, which is how a restore or an import is saved. */
public interface Replacement {
    /** Throws {@link Refusal} if there is no such data. */
    Migrations.Migrated find(Transaction transaction, ProfileId id, Header header);

    /** The label under which the replaced version is pinned. */
    String pinPreviousAs();

    /** The number of the version that the data is, or 0. */
    default long version() {
        return 0;
    }
}
