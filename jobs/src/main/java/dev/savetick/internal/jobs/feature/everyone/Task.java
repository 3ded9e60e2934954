package dev.savetick.internal.jobs.feature.everyone;

import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.List;

/** What a walk does with one key. It must leave a key alone that it has dealt with, since a walk that was cut short starts over. */
public interface Task {
    enum Fate {
        CHANGED,
        SKIPPED,
        /** There is nothing under the key, so it is not counted. */
        EMPTY,
        /** Nothing was written, because of the session that holds it. */
        HELD,
        /** Nothing was written, because only a load can migrate it. */
        NEEDS_LOAD,
        FAILED,
        /** It failed, and a later try may succeed. */
        POSTPONED
    }

    /** {@code notes} are for the operator. */
    record Outcome(ProfileId id, Fate fate, List<String> notes) {
        static Outcome of(ProfileId id, Fate fate, String... notes) {
            return new Outcome(id, fate, List.of(notes));
        }
    }

    /** About how many round trips a key takes, which sizes the batch. */
    default int cost() {
        return 5;
    }

    /** The rows that it will read, so that a batch can fetch them together. */
    default List<RowKey> firstReads(ProfileId id, Header header) {
        return List.of();
    }

    /** A {@link Refusal} fails this key alone. */
    Outcome run(Transaction transaction, ProfileId id, Header header);
}
