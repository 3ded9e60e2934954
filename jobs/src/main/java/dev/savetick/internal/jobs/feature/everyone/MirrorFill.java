package dev.savetick.internal.jobs.feature.everyone;

import dev.savetick.internal.jobs.feature.history.StoredIndexes;
import dev.savetick.internal.jobs.feature.history.StoredVersion;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.feature.shared.leaderboard.LeaderboardRows;
import dev.savetick.internal.jobs.feature.shared.leaderboard.Mirror;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.RowReader;
import dev.savetick.internal.jobs.format.RowWriter;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.List;

/** Puts the players who are away on a board that has just begun to mirror them. Servers share the work through one row. */
public record MirrorFill(String store, StoredType<?> storedType, String board) implements Task {
    /** Whether all is done, and whether this batch is the one that ended a long fill. */
    public record Step(boolean done, boolean endsLongFill) {}

    public Step step(Transaction transaction) {
        RowKey key = Mirror.fills(board).text(store);
        Row row = transaction.get(key);
        if (row != null && row.value().length == 0) {
            return new Step(true, false);
        }
        Crowd crowd = new Crowd(ProfileId.Space.PROFILE, store, null, null);
        Range all = crowd.start(transaction);
        Walk walk = Walk.next(transaction, crowd, row == null ? all : new Range(positionIn(row, all), all.to()), this);
        boolean done = walk.rest().isEmpty();
        transaction.put(
                key,
                done
                        ? new byte[0]
                        : new RowWriter().bytes(walk.rest().from().bytes()).finish());
        return new Step(done, done && row != null);
    }

    @Override
    public List<RowKey> firstReads(ProfileId id, Header header) {
        return List.of(
                Mirror.links(id).text(board),
                new LeaderboardRows(board, id.scope()).entry(id.key()),
                Keys.recentVersion(id, Math.max(0, header.head().slot())));
    }

    @Override
    public Outcome run(Transaction transaction, ProfileId id, Header header) {
        if (!header.head().exists() || transaction.get(Mirror.links(id).text(board)) != null) {
            return Outcome.of(id, Fate.SKIPPED);
        }
        StoredVersion current = StoredVersion.current(transaction, id, header);
        storedType.derive(storedType.decode(current.json(), current.level()).value(), warning -> {}).stream()
                .filter(it -> it instanceof Mirror mirror && mirror.board().equals(board))
                .forEach(it -> it.write(transaction, id, header));
        StoredIndexes.dependOnVersion(transaction, id, header);
        return Outcome.of(id, Fate.CHANGED);
    }

    private static RowKey positionIn(Row row, Range all) {
        try {
            return new RowKey(Table.HEADERS, new RowReader(row.value(), "position").bytes());
        } catch (Refusal unreadable) {
            return all.from();
        }
    }
}
