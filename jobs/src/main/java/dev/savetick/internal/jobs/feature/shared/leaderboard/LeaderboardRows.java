package dev.savetick.internal.jobs.feature.shared.leaderboard;

import dev.savetick.internal.jobs.feature.shared.IndexRows;
import dev.savetick.internal.jobs.feature.shared.RowPage;
import dev.savetick.internal.jobs.format.RowReader;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.job.StaleRead;
import dev.savetick.internal.jobs.store.KeyReader;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongBinaryOperator;

/**
 * A leaderboard's rows. Each entry has a row by key, which holds the score, and an empty row whose key is its place: the
 * inverted score, then the key. So a page is one range scan of the table's primary key.
 */
public record LeaderboardRows(String name, String scope) {
    public static final RowKey ALL = RowKey.in(Table.BOARDS).tag('b');

    private static final byte[] EMPTY = {};

    public RowKey entry(String key) {
        return entries().text(key);
    }

    public RowKey entries() {
        return prefix().tag('k');
    }

    public RowKey places() {
        return prefix().tag('r');
    }

    public OptionalLong score(Transaction transaction, String key) {
        Row row = transaction.get(entry(key));
        return row == null ? OptionalLong.empty() : OptionalLong.of(new RowReader(row.value(), "score").number());
    }

    /** Stores {@code given} for a new key, and otherwise what {@code merge} makes of the old score and it. */
    public long merge(Transaction transaction, String key, long given, LongBinaryOperator merge) {
        return merge(transaction, key, given, merge, transaction.nowMillis());
    }

    /** {@code newSinceMillis} is from when a new entry counts, so that a rollback does not take a copy for a newcomer. */
    public long merge(Transaction transaction, String key, long given, LongBinaryOperator merge, long newSinceMillis) {
        ScoreHistory old = history(transaction, key).orElse(null);
        long score = old == null ? given : merge.applyAsLong(old.score(), given);
        if (old == null || old.score() != score) {
            put(
                    transaction,
                    key,
                    old == null
                            ? ScoreHistory.starting(newSinceMillis, score)
                            : old.then(transaction.nowMillis(), score));
        }
        return score;
    }

    public Optional<ScoreHistory> history(Transaction transaction, String key) {
        return Optional.ofNullable(transaction.get(entry(key))).map(row -> ScoreHistory.decode(row.value()));
    }

    public void put(Transaction transaction, String key, ScoreHistory history) {
        remove(transaction, key);
        transaction.put(entry(key), history.encode());
        transaction.put(place(history.score(), key), EMPTY);
    }

    /** It works on a damaged entry too, by searching the whole board for its place. */
    public boolean remove(Transaction transaction, String key) {
        if (transaction.get(entry(key)) == null) {
            return false;
        }
        placesOf(transaction, key).forEach(place -> IndexRows.delete(transaction, entry(key), place));
        transaction.delete(entry(key));
        return true;
    }

    /** Counts from 1 at the highest score. */
    public OptionalLong rank(Transaction transaction, String key) {
        OptionalLong score = score(transaction, key);
        if (score.isEmpty()) {
            return score;
        }
        long ahead = transaction.count(new Range(places(), place(score.getAsLong(), key)));
        if (transaction.hasMoved(entry(key))) {
            throw new StaleRead();
        }
        return OptionalLong.of(ahead + 1);
    }

    /** The places of the scores from {@code least} to {@code most}, both included, highest first. */
    public Range between(long least, long most) {
        return new Range(
                places().number(~most), Range.under(places().number(~least)).to());
    }

    public RowPage<Map.Entry<String, Long>> page(Transaction transaction, Scan scan) {
        RowKey places = places();
        return RowPage.read(transaction, scan.withoutValues(), row -> {
            KeyReader place = row.key().after(places);
            long score = ~place.number();
            return Optional.of(Map.entry(place.text(), score));
        });
    }

    private List<RowKey> placesOf(Transaction transaction, String key) {
        try {
            return List.of(place(score(transaction, key).orElseThrow(), key));
        } catch (Refusal refusal) {
            if (refusal.problem().reason() != Reason.DAMAGED) {
                throw refusal;
            }
            RowKey beforeKey = places().number(0);
            return transaction.scanAll(Range.under(places()), true).stream()
                    .map(Row::key)
                    .filter(place -> place.after(beforeKey).text().equals(key))
                    .toList();
        }
    }

    private RowKey place(long score, String key) {
        return places().number(~score).text(key);
    }

    public RowKey prefix() {
        return ALL.text(name).text(scope);
    }
}
