package dev.savetick.internal.jobs.feature.everyone;

import dev.savetick.internal.jobs.feature.shared.leaderboard.LeaderboardRows;
import dev.savetick.internal.jobs.format.RowReader;
import dev.savetick.internal.jobs.format.RowWriter;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Text;
import dev.savetick.outcome.Reason;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The record of one piece of work on everyone, by which a repeat of its id is recognised and its effect can be undone.
 *
 * @param what says what it does, and is the same for a repeat
 * @param ofAll false if an index chose its keys
 * @param boards by name, where each board's earlier scores are kept
 * @param stage 0 at the start, 1 once its boards are done, and 2 at the end
 * @param keys how many it dealt with, once it has ended
 */
public record RunRecord(
        String id,
        String what,
        long startedAtMillis,
        boolean canBeUndone,
        boolean ofAll,
        List<String> documents,
        SortedMap<String, String> boards,
        int stage,
        long keys) {
    public static final int BOARDS_DONE = 1;
    public static final int FINISHED = 2;

    /** Returns the record to go on with: this one, or the one that has its id. */
    public RunRecord begin(Transaction transaction, String store, String scope) {
        RunRecord earlier = find(transaction, store, scope, id).orElse(null);
        if (earlier != null && !earlier.what.equals(what)) {
            throw new Refusal(
                    Reason.REFUSED,
                    "The id " + Text.quote(id) + " was used for other work: " + earlier.what + ". Choose a new id.");
        } else if (earlier != null) {
            return earlier;
        }
        for (String copy : boards.values()) {
            if (!transaction
                    .scan(Scan.first(1, Range.under(new LeaderboardRows(copy, scope).entries()))
                            .withoutValues())
                    .isEmpty()) {
                throw new Refusal(
                        Reason.REFUSED,
                        "The board " + Text.quote(copy) + " already has scores. Choose another name for the archive.");
            }
        }
        return new RunRecord(id, what, transaction.nowMillis(), canBeUndone, ofAll, documents, boards, 0, 0)
                .put(transaction, store, scope);
    }

    public RunRecord reach(Transaction transaction, String store, String scope, int newStage, long newKeys) {
        RunRecord stored = find(transaction, store, scope, id).orElse(this);
        return stored.stage >= newStage
                ? stored
                : new RunRecord(id, what, startedAtMillis, canBeUndone, ofAll, documents, boards, newStage, newKeys)
                        .put(transaction, store, scope);
    }

    public static Optional<RunRecord> find(Transaction transaction, String store, String scope, String id) {
        return Optional.ofNullable(transaction.get(prefix(store, scope).text(id)))
                .map(RunRecord::decode);
    }

    /** The newest first. */
    public static List<RunRecord> all(Transaction transaction, String store, String scope) {
        return transaction.scanAll(Range.under(prefix(store, scope)), false).stream()
                .map(RunRecord::decode)
                .sorted(Comparator.comparingLong(RunRecord::startedAtMillis).reversed())
                .toList();
    }

    private RunRecord put(Transaction transaction, String store, String scope) {
        RowWriter out = new RowWriter()
                .text(id)
                .text(what)
                .number(startedAtMillis)
                .flag(canBeUndone)
                .flag(ofAll);
        out.each(documents, out::text)
                .each(boards.entrySet(), it -> out.text(it.getKey()).text(it.getValue()));
        transaction.put(
                prefix(store, scope).text(id), out.number(stage).number(keys).finish());
        return this;
    }

    private static RunRecord decode(Row row) {
        RowReader in = new RowReader(row.value(), "record of work on everyone");
        return new RunRecord(
                in.text(),
                in.text(),
                in.number(),
                in.flag(),
                in.flag(),
                in.each(in::text),
                boardsIn(in),
                in.smallNumber(),
                in.number());
    }

    private static SortedMap<String, String> boardsIn(RowReader in) {
        SortedMap<String, String> boards = new TreeMap<>();
        in.each(() -> Map.entry(in.text(), in.text())).forEach(it -> boards.put(it.getKey(), it.getValue()));
        return boards;
    }

    private static RowKey prefix(String store, String scope) {
        return RowKey.in(Table.META).texts("run", store, scope);
    }
}
