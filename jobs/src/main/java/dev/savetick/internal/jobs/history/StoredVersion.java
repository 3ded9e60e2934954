package dev.savetick.internal.jobs.history;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.body.Bodies;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.Schema;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.operation.Refusal;
import dev.savetick.internal.jobs.operation.StaleRead;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.util.function.Supplier;

/** A version, read and verified. */
public record StoredVersion(VersionRow row, Json json) {
    public static StoredVersion read(Transaction transaction, ProfileId id, VersionRow row) {
        return new StoredVersion(row, Bodies.read(transaction, id, row.body()));
    }

    /** The version that the header points at, which must exist. */
    public static StoredVersion current(Transaction transaction, ProfileId id, Header header) {
        return read(transaction, id, currentRow(transaction, id, header));
    }

    public static VersionRow currentRow(Transaction transaction, ProfileId id, Header header) {
        Row row = transaction.get(Keys.recentVersion(id, header.head().slot()));
        VersionRow version = row == null ? null : VersionRow.decode(row.value());
        if (version == null || version.version() != header.head().version()) {
            throw new Refusal(Reason.DAMAGED, "Version " + header.head().version() + " is missing from the store.");
        }
        return version;
    }

    /**
     * For a reader that holds no lock: what looks like damage is a {@link StaleRead} if the header has moved, since the
     * owner may have reused the slot or swept a fragment.
     */
    public static <R> R withoutLock(Transaction transaction, ProfileId id, Supplier<R> read) {
        try {
            return read.get();
        } catch (Refusal refusal) {
            if (refusal.problem().reason() == Reason.DAMAGED && transaction.hasMoved(Keys.header(id))) {
                throw new StaleRead();
            }
            throw refusal;
        }
    }

    public Schema schema() {
        return row.body().schema();
    }
}
