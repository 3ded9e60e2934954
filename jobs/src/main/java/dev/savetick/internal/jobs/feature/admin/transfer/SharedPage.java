package dev.savetick.internal.jobs.feature.admin.transfer;

import dev.savetick.internal.jobs.feature.shared.expiring.Expiry;
import dev.savetick.internal.jobs.feature.shared.leaderboard.LeaderboardRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.RowReader;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.KeyReader;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Some entries of the leaderboards or of the expiring structures.
 *
 * @param flaws one sentence for each entry that cannot be read
 * @param rest empty at the end
 */
public record SharedPage(List<SharedEntry> entries, List<String> flaws, Range rest) {
    /** Expiring entries are found through the index by which they are swept, which names all their rows. */
    public static final List<Range> EVERYTHING =
            List.of(Range.under(RowKey.in(Table.BOARDS)), Range.under(Expiry.index(0)));

    private static final int BOARD_ROWS = 1000;
    private static final int EXPIRING_ROWS = 100;

    public static SharedPage read(Transaction transaction, Range range) {
        boolean boards = range.from().table() == Table.BOARDS;
        Scan scan = Scan.first(boards ? BOARD_ROWS : EXPIRING_ROWS, range);
        List<Row> rows = transaction.scan(scan);
        List<SharedEntry> entries = new ArrayList<>();
        List<String> flaws = new ArrayList<>();
        List<Row> steady = boards ? rows : withEntriesFetched(transaction, scan, rows);
        for (Row row : steady) {
            try {
                (boards ? ofBoards(row) : ofExpiry(transaction, row)).ifPresent(entries::add);
            } catch (Refusal unreadable) {
                flaws.add(String.valueOf(unreadable.getMessage()));
            }
        }
        // An entry that was renewed while it was being read has moved further on in the index.
        boolean more = rows.size() == scan.limit() || steady.size() < rows.size();
        return new SharedPage(
                entries, flaws, more ? range.after(rows.get(rows.size() - 1).key()) : range.before(range.from()));
    }

    /** The rows that order a board follow from its scores, and are left out. */
    private static Optional<SharedEntry> ofBoards(Row row) {
        KeyReader key = row.key().after(RowKey.in(Table.BOARDS));
        if (key.tag() == 'm') {
            return Optional.of(new SharedEntry.Link(Keys.profileId(key), key.text()));
        }
        LeaderboardRows board = new LeaderboardRows(key.text(), key.text());
        if (key.tag() != 'k') {
            return Optional.empty();
        }
        String name = key.text();
        String what = "score of " + Text.quote(name) + " on board " + Text.quote(board.name());
        return Optional.of(new SharedEntry.Score(board, name, new RowReader(row.value(), what).number()));
    }

    /** Returns the index rows that still stood after their entries were read. */
    private static List<Row> withEntriesFetched(Transaction transaction, Scan scan, List<Row> index) {
        if (index.isEmpty()) {
            return index;
        }
        transaction.prefetch(
                index.stream().flatMap(row -> Expiry.rowsOf(row).stream()).toList());
        Map<RowKey, Long> later =
                transaction
                        .scanAll(
                                scan.range()
                                        .before(index.get(index.size() - 1)
                                                .key()
                                                .next()),
                                true)
                        .stream()
                        .collect(Collectors.toMap(Row::key, Row::stamp));
        return index.stream()
                .filter(row -> later.getOrDefault(row.key(), 0L) == row.stamp())
                .toList();
    }

    private static Optional<SharedEntry> ofExpiry(Transaction transaction, Row index) {
        List<Row> rows = new ArrayList<>();
        for (RowKey key : Expiry.rowsOf(index)) {
            Row row = transaction.get(key);
            if (row == null) {
                return Optional.empty();
            }
            rows.add(row);
        }
        rows.add(index);
        rows.forEach(row -> new RowReader(row.value(), "entry of an expiring map or queue"));
        return Optional.of(new SharedEntry.Expiring(rows));
    }
}
