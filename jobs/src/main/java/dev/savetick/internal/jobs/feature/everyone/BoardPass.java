package dev.savetick.internal.jobs.feature.everyone;

import dev.savetick.internal.jobs.feature.shared.leaderboard.LeaderboardRows;
import dev.savetick.internal.jobs.feature.shared.leaderboard.Mirror;
import dev.savetick.internal.jobs.feature.shared.leaderboard.ScoreHistory;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/**
 * One batch of work on a board's entries. Before an entry changes, it is copied to another board, which also marks it as done.
 *
 * @param coarse how many went back further than was asked
 * @param undated how many a rollback could not judge, since the first release wrote them
 */
public record BoardPass(int changed, int coarse, int undated, Range rest) {
    private static final int ENTRIES = 100;

    public static Range start(LeaderboardRows board) {
        return Range.under(board.entries());
    }

    public static BoardPass archive(
            Transaction transaction, String store, LeaderboardRows board, LeaderboardRows copy, Range from) {
        return over(
                transaction,
                store,
                board,
                copy,
                from,
                (key, history) -> {
                    if (transaction.get(copy.entry(key)) != null) {
                        // An earlier attempt has archived it, so this score is the new season's.
                        return false;
                    }
                    keep(transaction, store, board, copy, key, history);
                    return board.remove(transaction, key);
                },
                0);
    }

    public static BoardPass rewind(
            Transaction transaction,
            String store,
            LeaderboardRows board,
            LeaderboardRows copy,
            Range from,
            long atMillis) {
        return over(
                transaction,
                store,
                board,
                copy,
                from,
                (key, history) -> {
                    ScoreHistory.Span then = history.at(atMillis).orElse(null);
                    if ((then != null && then.score() == history.score()) || transaction.get(copy.entry(key)) != null) {
                        return false;
                    }
                    keep(transaction, store, board, copy, key, history);
                    if (then == null) {
                        board.remove(transaction, key);
                    } else {
                        board.merge(transaction, key, then.score(), (old, given) -> given);
                    }
                    return true;
                },
                atMillis);
    }

    /** For an undo: the entries of {@code kept} go back on the board. */
    public static BoardPass putBack(
            Transaction transaction, String store, LeaderboardRows kept, LeaderboardRows board, Range from) {
        return over(
                transaction,
                store,
                kept,
                board,
                from,
                (key, history) -> {
                    boolean differs = !board.score(transaction, key).equals(OptionalLong.of(history.score()));
                    if (differs) {
                        board.put(transaction, key, history.then(transaction.nowMillis(), history.score()));
                        // An erasure takes the key off both boards.
                        transaction.guard(kept.entry(key));
                    }
                    return differs;
                },
                0);
    }

    private static BoardPass over(
            Transaction transaction,
            String store,
            LeaderboardRows board,
            LeaderboardRows other,
            Range from,
            BiPredicate<String, ScoreHistory> change,
            long atMillis) {
        List<String> keys = transaction.scan(Scan.first(ENTRIES, from)).stream()
                .map(row -> row.key().after(board.entries()).text())
                .toList();
        transaction.prefetch(keys.stream()
                .flatMap(key -> Stream.of(
                        other.entry(key),
                        Mirror.links(new ProfileId(ProfileId.Space.PROFILE, store, board.scope(), key))
                                .text(board.name())))
                .toList());
        int changed = 0;
        int coarse = 0;
        int undated = 0;
        for (String key : keys) {
            ScoreHistory history = board.history(transaction, key).orElseThrow();
            undated += atMillis > 0 && history.isUndated() ? 1 : 0;
            if (change.test(key, history)) {
                changed++;
                coarse +=
                        history.at(atMillis).filter(it -> !it.reaches(atMillis)).isPresent() ? 1 : 0;
            }
        }
        return new BoardPass(
                changed,
                coarse,
                undated,
                keys.size() < ENTRIES ? from.before(from.from()) : from.after(board.entry(keys.get(ENTRIES - 1))));
    }

    /** The copy of a mirrored score is linked to its profile too, so that an erasure finds it. */
    private static void keep(
            Transaction transaction,
            String store,
            LeaderboardRows board,
            LeaderboardRows copy,
            String key,
            ScoreHistory history) {
        copy.put(transaction, key, history);
        RowKey links = Mirror.links(new ProfileId(ProfileId.Space.PROFILE, store, board.scope(), key));
        if (transaction.get(links.text(board.name())) != null) {
            transaction.put(links.text(copy.name()), new byte[0]);
        }
    }
}
