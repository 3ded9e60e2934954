package dev.savetick.internal.jobs.feature.everyone;

import dev.savetick.internal.jobs.feature.history.StoredVersion;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.List;

/** Finds the profiles whose migrations are due. A holder has run them, or cannot. */
public record Migrating(StoredType<?> type) implements Task {
    @Override
    public List<RowKey> firstReads(ProfileId id, Header header) {
        return List.of(Keys.recentVersion(id, Math.max(0, header.head().slot())));
    }

    @Override
    public Outcome run(Transaction transaction, ProfileId id, Header header) {
        if (!header.head().exists()) {
            return Outcome.of(id, Fate.EMPTY);
        }
        boolean due = header.holder() == null
                && StoredVersion.currentRow(transaction, id, header)
                                .body()
                                .level()
                                .version()
                        < type.migrations().steps().size();
        return Outcome.of(id, due ? Fate.NEEDS_LOAD : Fate.SKIPPED);
    }
}
