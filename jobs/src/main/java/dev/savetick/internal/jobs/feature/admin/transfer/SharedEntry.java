package dev.savetick.internal.jobs.feature.admin.transfer;

import dev.savetick.internal.jobs.feature.shared.leaderboard.LeaderboardRows;
import dev.savetick.internal.jobs.feature.shared.leaderboard.Mirror;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.List;

/** One entry of a leaderboard or an expiring structure. Its rows move together, so that no index is left pointing at nothing. */
public sealed interface SharedEntry extends ImportItem {
    @Override
    default long bytes() {
        return 2L * ROW_BYTES;
    }

    record Score(LeaderboardRows board, String key, long score) implements SharedEntry {
        @Override
        public List<RowKey> firstReads() {
            return List.of(board.entry(key));
        }

        @Override
        public Outcome write(Transaction transaction, boolean overwrite) {
            if (!overwrite && transaction.get(board.entry(key)) != null) {
                return Outcome.SKIPPED;
            }
            board.merge(transaction, key, score, (old, given) -> given, 0);
            return Outcome.IMPORTED;
        }
    }

    /** Says that a board mirrors a profile, so that erasing the profile takes it off the board. */
    record Link(ProfileId profile, String board) implements SharedEntry {
        @Override
        public List<RowKey> firstReads() {
            return List.of(Mirror.links(profile).text(board));
        }

        @Override
        public Outcome write(Transaction transaction, boolean overwrite) {
            return putIfNew(transaction, List.of(new Row(firstReads().get(0), 1, new byte[0])));
        }
    }

    /** The entry's own row comes first, and those that index it follow. A stored entry is never replaced. */
    record Expiring(List<Row> rows) implements SharedEntry {
        public Expiring {
            if (rows.isEmpty() || rows.stream().anyMatch(row -> row.key().bytes().length == 0)) {
                throw new IllegalArgumentException("expected at least one row, and a key in each.");
            }
        }

        @Override
        public List<RowKey> firstReads() {
            return List.of(rows.get(0).key());
        }

        @Override
        public long bytes() {
            return rows.stream()
                    .mapToLong(row -> row.value().length + ROW_BYTES)
                    .sum();
        }

        @Override
        public Outcome write(Transaction transaction, boolean overwrite) {
            return putIfNew(transaction, rows);
        }
    }

    private static Outcome putIfNew(Transaction transaction, List<Row> rows) {
        if (transaction.get(rows.get(0).key()) != null) {
            return Outcome.SKIPPED;
        }
        rows.forEach(row -> transaction.put(row.key(), row.value()));
        return Outcome.IMPORTED;
    }
}
