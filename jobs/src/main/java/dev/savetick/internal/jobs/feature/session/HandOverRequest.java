package dev.savetick.internal.jobs.feature.session;

import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.RowReader;
import dev.savetick.internal.jobs.format.RowWriter;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.ProfileId;
import org.jspecify.annotations.Nullable;

/** The newest wish to be handed a profile. Numbers rise, and the header remembers the last that was served. */
record HandOverRequest(long number, long session) {
    static @Nullable HandOverRequest get(Transaction transaction, ProfileId id) {
        Row row = transaction.get(Keys.request(id));
        if (row == null) {
            return null;
        }
        RowReader in = new RowReader(row.value(), "hand-over request");
        return new HandOverRequest(in.number(), in.number());
    }

    void put(Transaction transaction, ProfileId id) {
        transaction.put(
                Keys.request(id), new RowWriter().number(number).number(session).finish());
    }
}
