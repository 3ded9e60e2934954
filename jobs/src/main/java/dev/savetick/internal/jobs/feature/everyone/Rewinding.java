package dev.savetick.internal.jobs.feature.everyone;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.history.Archive;
import dev.savetick.internal.jobs.feature.history.KeptVersion;
import dev.savetick.internal.jobs.feature.history.StoredVersion;
import dev.savetick.internal.jobs.feature.history.VersionChoice;
import dev.savetick.internal.jobs.feature.index.Claims;
import dev.savetick.internal.jobs.feature.index.Indexes;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.feature.profile.Migrations;
import dev.savetick.internal.jobs.feature.profile.Retention;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts a profile or a document back as it was at a time.
 *
 * @param undone the run that this one takes back, whose marks then say which version to use
 * @param type null for documents
 */
public record Rewinding(
        RunRecord run,
        long atMillis,
        @Nullable RunRecord undone,
        @Nullable StoredType<?> type) implements Task {
    /** Starts the one kind of note that may come for nearly every key. */
    public static final String COARSE = "Its history is coarser than the time asked for.";

    @Override
    public List<RowKey> firstReads(ProfileId id, Header header) {
        return List.of(
                MessageKeys.dealtWith(id, run.id()),
                MessageKeys.dealtWith(id, undone == null ? run.id() : undone.id()),
                MessageKeys.dealtWith(id, Mark.MERGE),
                MessageKeys.mailbox(id),
                MessageKeys.hasParked(id),
                Indexes.key(id.store()),
                Claims.key(id));
    }

    @Override
    public Outcome run(Transaction transaction, ProfileId id, Header header) {
        Mark own = Mark.get(transaction, id, run.id());
        Mark earlier = undone == null ? null : Mark.get(transaction, id, undone.id());
        if (own != null) {
            // The first attempt's report may have been lost with its process.
            return new Outcome(
                    id,
                    Fate.SKIPPED,
                    own.replaced() == 0
                            ? List.of()
                            : RewoundMail.purchases(
                                    transaction,
                                    id,
                                    it -> it.version() > own.source() && it.version() <= own.replaced()));
        } else if (header.createdAtMillis() > run.startedAtMillis()
                || (undone != null && !undone.ofAll() && earlier == null)) {
            return Outcome.of(id, header.head().exists() ? Fate.SKIPPED : Fate.EMPTY);
        }
        long since = earlier == null ? atMillis : earlier.atMillis() - 1;
        Mark merge = Mark.get(transaction, id, Mark.MERGE);
        if (merge != null && merge.atMillis() > since) {
            throw new Refusal(
                    Reason.REFUSED,
                    "Two accounts were merged into it at " + Instant.ofEpochMilli(merge.atMillis())
                            + ", and it has the history of only one. It stays as it is.");
        } else if (header.holder() != null) {
            return new Outcome(id, Fate.HELD, RewoundMail.purchases(transaction, id, it -> it.atMillis() > since));
        }
        List<String> notes = new ArrayList<>();
        RewoundMail mail = new RewoundMail(transaction, id, run.id(), since);
        boolean mailChanged = mail.withdraw(header);
        mailChanged |= mail.putBack(undone == null ? null : undone.id());
        boolean moved = header.head().savedAtMillis() > since;
        long source = 0;
        if (moved) {
            VersionRow wanted = earlier != null && earlier.replaced() > 0
                    ? Archive.require(transaction, id, new VersionChoice.Numbered(earlier.replaced()))
                            .stored()
                            .row()
                    : versionAt(transaction, id, header, since, notes);
            source = wanted == null ? 0 : wanted.version();
            Migrations.Migrated data = wanted == null
                    ? empty(transaction, id, header)
                    : new Migrations.Migrated(
                            Bodies.read(transaction, id, wanted.body()),
                            wanted.body().level());
            mail.sendAgain(source, header.head().version(), notes);
            long kept = source;
            notes.addAll(RewoundMail.purchases(transaction, id, it -> it.version() > kept));
            Replacing.with(
                    transaction,
                    id,
                    header,
                    data.json(),
                    data.level(),
                    "before " + run.id(),
                    type,
                    wanted == null ? transaction.nowMillis() : wanted.savedAtMillis());
        } else if (!header.head().exists() && !mailChanged) {
            return Outcome.of(id, Fate.EMPTY);
        } else {
            transaction.guard(Keys.header(id));
        }
        // Also if nothing has changed: a walk that starts over must not take back what the player has done since.
        new Mark(moved ? header.head().version() : 0, source, transaction.nowMillis()).put(transaction, id, run.id());
        return new Outcome(id, moved || mailChanged ? Fate.CHANGED : Fate.SKIPPED, notes);
    }

    /** Null if it had not been saved yet. */
    private @Nullable VersionRow versionAt(
            Transaction transaction, ProfileId id, Header header, long millis, List<String> notes) {
        List<VersionRow> kept = KeptVersion.newestFirst(transaction, id).stream()
                .map(KeptVersion::readable)
                .toList();
        VersionRow found = kept.stream()
                .filter(it -> it.savedAtMillis() <= millis)
                .findFirst()
                .orElse(null);
        VersionRow next = kept.stream()
                .filter(it -> it.savedAtMillis() > millis)
                .reduce((later, sooner) -> sooner)
                .orElse(null);
        // Within its last minute, an account may have had a first save that is no longer kept.
        boolean isNew =
                header.createdAtMillis() > millis - Retention.MINUTE_MILLIS || (next != null && next.version() == 1);
        if (found == null && !isNew) {
            throw new Refusal(
                    Reason.NOT_FOUND,
                    "Its history does not reach back that far"
                            + (next == null
                                    ? "."
                                    : ": it starts at " + Instant.ofEpochMilli(next.savedAtMillis()) + "."));
        }
        boolean keptMinutes = type != null
                && transaction.nowMillis() - millis < type.retention().minutelyForMillis()
                && next != null
                && next.body().chain() != null;
        // A minute's last save is kept, so only a time inside a minute with a later save can fall into a gap.
        boolean exact = keptMinutes
                && next != null
                && (millis % Retention.MINUTE_MILLIS == 0
                        || next.savedAtMillis() / Retention.MINUTE_MILLIS > millis / Retention.MINUTE_MILLIS);
        boolean gap = next == null || next.version() > (found == null ? 0 : found.version()) + 1;
        if (gap && !exact && header.createdAtMillis() <= millis) {
            notes.add(COARSE + " It went back to "
                    + (found == null ? "before its first save" : Instant.ofEpochMilli(found.savedAtMillis()))
                    + ", and later versions are no longer kept."
                    + (keptMinutes ? " At a whole minute, no trade or gift would be split." : ""));
        }
        return found;
    }

    /** A document that did not exist is removed. */
    private Migrations.Migrated empty(Transaction transaction, ProfileId id, Header header) {
        MigrationLevel level =
                StoredVersion.currentRow(transaction, id, header).body().level();
        return type == null ? new Migrations.Migrated(Json.nullValue(), level) : Replacing.empty(type, level);
    }
}
