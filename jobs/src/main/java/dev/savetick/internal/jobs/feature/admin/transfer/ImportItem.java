package dev.savetick.internal.jobs.feature.admin.transfer;

import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thing to import, which is written whole or not at all. */
public interface ImportItem {
    /** Roughly what a row costs beside its value. */
    int ROW_BYTES = 200;

    enum Fate {
        IMPORTED,
        /** The store already has it, and keeps its own. */
        SKIPPED,
        /** Nothing was written, because a session holds the profile. */
        HELD,
        REFUSED
    }

    /** {@code warning} is empty, or something that the operator should read. */
    record Outcome(Fate fate, String warning) {
        public static final Outcome IMPORTED = new Outcome(Fate.IMPORTED, "");
        public static final Outcome SKIPPED = new Outcome(Fate.SKIPPED, "");
    }

    /** Null for an entry of a leaderboard or an expiring structure. */
    default @Nullable ProfileId owner() {
        return null;
    }

    /** The rows that {@link #write} reads first, so that a batch can fetch them together. */
    List<RowKey> firstReads();

    /** Roughly what it adds to a write. */
    long bytes();

    Outcome write(Transaction transaction, boolean overwrite);

    /** One that is refused leaves the others alone. */
    static List<Outcome> writeAll(Transaction transaction, List<ImportItem> batch, boolean overwrite) {
        transaction.prefetch(
                batch.stream().flatMap(it -> it.firstReads().stream()).toList());
        List<Outcome> outcomes = new ArrayList<>();
        for (ImportItem item : batch) {
            Transaction.Draft before = transaction.savepoint();
            try {
                outcomes.add(item.write(transaction, overwrite));
            } catch (Refusal | IllegalArgumentException refusal) {
                transaction.rollBackTo(before);
                outcomes.add(new Outcome(Fate.REFUSED, Text.describe(refusal)));
            }
        }
        return outcomes;
    }
}
