package dev.savetick.internal.jobs.feature.everyone;

import dev.savetick.internal.jobs.feature.shared.leaderboard.LeaderboardRows;
import dev.savetick.internal.jobs.feature.shared.leaderboard.Mirror;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.KeyReader;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
import java.util.List;

/** Lists stores, scopes and boards by jumping from each to the next, so the cost follows their number and not their size. */
public final class Names {
    private static final int MOST = 10_000;

    private Names() {}

    /** A store or a board, in one scope. */
    public record Named(String name, String scope) {}

    public static List<Named> stores(Transaction transaction, ProfileId.Space space) {
        return under(transaction, Keys.space(RowKey.in(Table.HEADERS), space));
    }

    public static List<Named> boards(Transaction transaction) {
        return under(transaction, LeaderboardRows.ALL);
    }

    /** Those of one scope. */
    public static List<LeaderboardRows> boardsIn(Transaction transaction, String scope) {
        List<LeaderboardRows> boards = new ArrayList<>();
        for (Range rest = Range.under(LeaderboardRows.ALL); ; ) {
            List<Row> first = transaction.scan(Scan.first(1, rest).withoutValues());
            if (first.isEmpty()) {
                return boards;
            }
            String name = first.get(0).key().after(LeaderboardRows.ALL).text();
            boards.add(new LeaderboardRows(name, scope));
            rest = new Range(Range.under(LeaderboardRows.ALL.text(name)).to(), rest.to());
        }
    }

    public static void requireDocuments(Transaction transaction, String store, String scope) {
        if (isEmpty(
                transaction,
                Keys.space(RowKey.in(Table.HEADERS), ProfileId.Space.DOCUMENT).texts(store, scope))) {
            throw new Refusal(
                    Reason.NOT_FOUND, "There is no store of documents " + Text.quote(store) + " in this scope.");
        }
    }

    /** A board that mirrors a store is known even while it is empty. */
    public static void requireBoard(Transaction transaction, LeaderboardRows board) {
        if (isEmpty(transaction, board.entries()) && isEmpty(transaction, Mirror.fills(board.name()))) {
            throw new Refusal(
                    Reason.NOT_FOUND, "There is no board " + Text.quote(board.name()) + " with scores in this scope.");
        }
    }

    private static boolean isEmpty(Transaction transaction, RowKey prefix) {
        return transaction
                .scan(Scan.first(1, Range.under(prefix)).withoutValues())
                .isEmpty();
    }

    private static List<Named> under(Transaction transaction, RowKey prefix) {
        List<Named> found = new ArrayList<>();
        for (Range rest = Range.under(prefix); ; ) {
            List<Row> first = transaction.scan(Scan.first(1, rest).withoutValues());
            if (first.isEmpty()) {
                return found;
            }
            if (found.size() == MOST) {
                throw new Refusal(
                        Reason.FULL,
                        "There are more than " + MOST + " stores, scopes or boards, which is too many to list.");
            }
            KeyReader key = first.get(0).key().after(prefix);
            Named named = new Named(key.text(), key.text());
            found.add(named);
            rest = new Range(Range.under(prefix.texts(named.name, named.scope)).to(), rest.to());
        }
    }
}
