package dev.savetick.internal.jobs.feature.everyone;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.history.StoredVersion;
import dev.savetick.internal.jobs.feature.index.Claims;
import dev.savetick.internal.jobs.feature.index.Indexes;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.feature.message.Messages;
import dev.savetick.internal.jobs.feature.message.StoredMessage;
import dev.savetick.internal.jobs.feature.profile.Migrations;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.feature.shared.leaderboard.LeaderboardRows;
import dev.savetick.internal.jobs.feature.shared.leaderboard.Mirror;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.Optional;

/** Sets some paths of a profile, or all of it, to a new player's. Receipts, history, labels and pending messages stay. */
public record Resetting(RunRecord run, StoredType<?> type, List<String> pointers) implements Task {
    @Override
    public List<RowKey> firstReads(ProfileId id, Header header) {
        return List.of(
                MessageKeys.dealtWith(id, run.id()),
                Indexes.key(id.store()),
                Claims.key(id),
                Keys.recentVersion(id, Math.max(0, header.head().slot())));
    }

    @Override
    public Outcome run(Transaction transaction, ProfileId id, Header header) {
        if (Mark.get(transaction, id, run.id()) != null || header.createdAtMillis() > run.startedAtMillis()) {
            return Outcome.of(id, Fate.SKIPPED);
        } else if (header.holder() != null) {
            return Outcome.of(id, Fate.HELD);
        } else if (!header.head().exists()) {
            return Outcome.of(id, Fate.EMPTY);
        }
        StoredVersion current = StoredVersion.current(transaction, id, header);
        if (type.migrations().isBehind(current.level())) {
            throw new Refusal(Reason.TOO_NEW, "It has been through more migrations than this server knows.");
        }
        boolean due = current.level().version() < type.migrations().steps().size();
        if (due && !pointers.isEmpty() && onlyEditsWait(transaction, id)) {
            return Outcome.of(id, Fate.NEEDS_LOAD);
        }
        Migrations.Migrated empty = Replacing.empty(type, current.level());
        Json fresh = empty.json();
        Json data = pointers.isEmpty()
                ? fresh
                : type.migrations().apply(current.json(), current.level()).json();
        for (String pointer : pointers) {
            Optional<Json> part = fresh.get(pointer);
            data = part.isPresent()
                    ? data.set(pointer, part.get())
                    : data.get(pointer).isPresent() ? data.remove(pointer) : data;
        }
        type.decode(data, empty.level());
        boolean changes = due || !data.equals(current.json());
        // A player who was online may have put the old score back since the board was archived.
        run.boards().keySet().stream()
                .filter(board -> changes && transaction.get(Mirror.links(id).text(board)) != null)
                .forEach(board -> new LeaderboardRows(board, id.scope()).remove(transaction, id.key()));
        if (changes) {
            Replacing.with(
                    transaction, id, header, data, empty.level(), "before " + run.id(), type, transaction.nowMillis());
        } else {
            transaction.guard(Keys.header(id));
        }
        new Mark(changes ? header.head().version() : 0, 0, transaction.nowMillis()).put(transaction, id, run.id());
        return Outcome.of(id, changes ? Fate.CHANGED : Fate.SKIPPED);
    }

    /** Only a load applies an edit to the shape that it was written for. But it would also apply gifts and purchases, just in time to be wiped. */
    private static boolean onlyEditsWait(Transaction transaction, ProfileId id) {
        List<StoredMessage> pending = Messages.pending(transaction, id);
        return !pending.isEmpty() && pending.stream().allMatch(StoredMessage::isEdit);
    }
}
