package dev.savetick.internal.jobs.feature.profile;

import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.JobData;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;

/** Rows that are written in the same atomic write as a version. */
public interface Effect extends JobData {
    /** {@code header} already points at the new version. Returns the header to commit. */
    Header write(Transaction transaction, ProfileId id, Header header);
}
