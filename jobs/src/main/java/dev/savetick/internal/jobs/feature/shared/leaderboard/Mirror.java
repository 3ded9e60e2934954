package dev.savetick.internal.jobs.feature.shared.leaderboard;

import dev.savetick.internal.jobs.feature.profile.Effect;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.util.List;

/**
 * Copies a number from a profile to a board, in the write that saves it. A row under the profile's id names the board,
 * so that a process which knows nothing of the game can erase the entry.
 */
public record Mirror(String board, long score) implements Effect {
    @Override
    public Header write(Transaction transaction, ProfileId id, Header header) {
        LeaderboardRows target = new LeaderboardRows(board, id.scope());
        RowKey link = links(id).text(board);
        transaction.prefetch(List.of(link, target.entry(id.key())));
        if (transaction.get(link) == null) {
            transaction.put(link, new byte[0]);
        }
        try {
            target.merge(transaction, id.key(), score, (old, given) -> given, header.createdAtMillis());
        } catch (Refusal unreadable) {
            // A copy must never hold up the save of its original.
            if (unreadable.problem().reason() == Reason.DAMAGED) {
                target.remove(transaction, id.key());
                target.merge(transaction, id.key(), score, (old, given) -> given, header.createdAtMillis());
            }
        }
        return header;
    }

    /** Takes a profile off every board that has mirrored it. */
    public static void erase(Transaction transaction, ProfileId id) {
        for (Row link : transaction.scanAll(Range.under(links(id)), true)) {
            new LeaderboardRows(link.key().after(links(id)).text(), id.scope()).remove(transaction, id.key());
            transaction.delete(link.key());
        }
    }

    /** One row for each store that a board mirrors, which says how far the older profiles have been copied. */
    public static RowKey fills(String board) {
        return RowKey.in(Table.META).texts("mirror", board);
    }

    /** Whether no such copying is under way. A finished one has an empty value. */
    public static boolean isFilled(Transaction transaction, String board) {
        return transaction.scanAll(Range.under(fills(board)), false).stream().allMatch(row -> row.value().length == 0);
    }

    public static RowKey links(ProfileId id) {
        return Keys.with(RowKey.in(Table.BOARDS).tag('m'), id);
    }

    /** Whether the board mirrors only other stores, so that its entry under this profile's key is somebody else's. */
    public static boolean isOfAnotherStore(Transaction transaction, String board, ProfileId id) {
        List<Row> stores = transaction.scanAll(Range.under(fills(board)), true);
        return !stores.isEmpty()
                && stores.stream().noneMatch(it -> it.key().equals(fills(board).text(id.store())))
                && transaction.get(links(id).text(board)) == null;
    }
}
