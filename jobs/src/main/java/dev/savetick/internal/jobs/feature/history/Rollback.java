package dev.savetick.internal.jobs.feature.history;

import dev.savetick.internal.jobs.feature.profile.Migrations;
import dev.savetick.internal.jobs.feature.profile.Replacement;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.job.StaleRead;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;

/**
 * The data that a restore puts back. It is read before the lock is asked for, since the holder's last save may push that
 * version out of the ring.
 *
 * @param erasedEpoch as it was then, so that an erase in between is not undone
 */
public record Rollback(Archive.Found source, long erasedEpoch) implements Replacement {
    public static Rollback prepare(Transaction transaction, ProfileId id, VersionChoice choice) {
        Header header = HeaderRows.get(transaction, id);
        Archive.Found source = Archive.require(transaction, id, choice);
        if (!header.head().exists()) {
            // The new version would be number 1, and overwrite one of those that are left.
            throw transaction.hasMoved(Keys.header(id))
                    ? new StaleRead()
                    : new Refusal(
                            Reason.DAMAGED,
                            "The header of " + id
                                    + " is missing. Read the version, erase the key, and import the data.");
        }
        return new Rollback(source, header.lock().erasedEpoch());
    }

    @Override
    public long version() {
        return source.stored().row().version();
    }

    @Override
    public Migrations.Migrated find(Transaction transaction, ProfileId id, Header header) {
        if (header.lock().erasedEpoch() != erasedEpoch) {
            throw new Refusal(Reason.ERASED, "The profile was erased before it could be restored.");
        }
        return new Migrations.Migrated(source.stored().json(), source.stored().level());
    }

    @Override
    public String pinPreviousAs() {
        return "before restore of " + version();
    }
}
