package dev.savetick.internal.jobs.feature.message;

import dev.savetick.data.Edit;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.jobs.format.RowReader;
import dev.savetick.internal.jobs.format.RowWriter;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import org.jspecify.annotations.Nullable;

/**
 * What an edit was written for.
 *
 * @param knownToSender the sender's own type has all that it names, so a server without it is out of date
 * @param level the shape of the data that the sender had in mind; null if that is not known
 */
public record EditOrigin(boolean knownToSender, @Nullable MigrationLevel level) {
    public static final EditOrigin UNKNOWN = new EditOrigin(false, null);

    /** A sender without a type or migrations of its own writes for whatever is stored. */
    static EditOrigin of(Edit edit, StoredType<?> sender) {
        boolean typed = !sender.codec().isUntyped();
        boolean hasShape = !sender.migrations().anyVersion()
                && (typed || !sender.migrations().steps().isEmpty());
        return new EditOrigin(
                typed && sender.codec().knows(edit),
                hasShape ? sender.migrations().level() : null);
    }

    /** Takes the level of the stored profile, if the edit has none and that can be read. */
    EditOrigin orStored(Transaction transaction, ProfileId id, Header header) {
        Row row = level != null || !header.head().exists()
                ? null
                : transaction.get(Keys.recentVersion(id, header.head().slot()));
        try {
            return row == null
                    ? this
                    : new EditOrigin(
                            knownToSender, VersionRow.decode(row.value()).body().level());
        } catch (Refusal unreadable) {
            return this;
        }
    }

    /** At the end of a row, where the first release does not look. */
    RowWriter writeTo(RowWriter out) {
        if (level != null) {
            return out.flag(knownToSender).number(level.version() + 1L).number(level.oldestReader());
        }
        return knownToSender ? out.flag(true) : out;
    }

    static EditOrigin readFrom(RowReader in) {
        boolean known = in.numberOrZero() != 0;
        int version = (int) in.numberOrZero() - 1;
        return new EditOrigin(known, version < 0 ? null : new MigrationLevel(version, in.smallNumber()));
    }
}
