package dev.savetick.internal.jobs.feature.everyone;

import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.format.RowReader;
import dev.savetick.internal.jobs.format.RowWriter;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.ProfileId;
import org.jspecify.annotations.Nullable;

/**
 * Says that a run has dealt with a key, and what an undo needs.
 *
 * @param replaced the version that was current, which is now pinned; 0 if the run wrote none
 * @param source the version that it put back, or 0
 */
record Mark(long replaced, long source, long atMillis) {
    /** Stands for a run in the mark of a merge. No run has this id. */
    static final String MERGE = "";

    static @Nullable Mark get(Transaction transaction, ProfileId id, String run) {
        Row row = transaction.get(MessageKeys.dealtWith(id, run));
        RowReader in = row == null ? null : new RowReader(row.value(), "mark of work on everyone");
        return in == null ? null : new Mark(in.number(), in.number(), in.number());
    }

    void put(Transaction transaction, ProfileId id, String run) {
        transaction.put(
                MessageKeys.dealtWith(id, run),
                new RowWriter().number(replaced).number(source).number(atMillis).finish());
    }
}
