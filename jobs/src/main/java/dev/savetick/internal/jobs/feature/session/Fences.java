package dev.savetick.internal.jobs.feature.session;

import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.SessionResult;
import org.jspecify.annotations.Nullable;

/** Checks an owner's fence by reading. */
final class Fences {
    private Fences() {}

    /** Null if the header is still as the owner knows it. */
    static @Nullable Result lossOf(Transaction transaction, ProfileId id, Header known) {
        Row row = transaction.get(Keys.header(id));
        if (row != null && row.stamp() == known.fence()) {
            return null;
        }
        return new SessionResult.Lost(readable(row).lossOf(known.fence()), Landing.NO, known);
    }

    /** A header that moved and cannot be read tells nothing, just like one that is gone. */
    static Header readable(@Nullable Row row) {
        return HeaderRows.readable(row).orElse(Header.ABSENT);
    }
}
