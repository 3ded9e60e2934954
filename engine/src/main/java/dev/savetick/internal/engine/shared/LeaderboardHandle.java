package dev.savetick.internal.engine.shared;

import dev.savetick.Ticket;
import dev.savetick.internal.engine.operation.Operations;
import dev.savetick.internal.jobs.feature.shared.ValueType;
import dev.savetick.internal.jobs.feature.shared.leaderboard.LeaderboardRows;
import dev.savetick.internal.jobs.feature.shared.leaderboard.Mirror;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.model.Text;
import dev.savetick.shared.Leaderboard;
import dev.savetick.shared.Page;
import dev.savetick.shared.Score;
import java.util.OptionalLong;
import java.util.function.LongBinaryOperator;

/** One leaderboard. Each key has a lane, and the pages have another. */
record LeaderboardHandle(Operations operations, LeaderboardRows board) implements Leaderboard {
    private record Placed(String key, long score) implements Score {
        @Override
        public String toString() {
            return Text.printable(key) + "=" + score;
        }
    }

    @Override
    public Leaderboard scoped(String scope) {
        return new LeaderboardHandle(operations, new LeaderboardRows(board.name(), Checks.name("scope", scope)));
    }

    @Override
    public Ticket<OptionalLong> get(String key) {
        return operations.read(lane(key), transaction -> board.score(transaction, key));
    }

    @Override
    public Ticket<Void> set(String key, long score) {
        return operations.submit(
                lane(key),
                Operations.returningNothing(
                        transaction -> board.merge(transaction, key, score, (old, given) -> given)));
    }

    @Override
    public Ticket<Long> keepHighest(String key, long score) {
        return merge(key, score, Math::max);
    }

    @Override
    public Ticket<Long> keepLowest(String key, long score) {
        return merge(key, score, Math::min);
    }

    @Override
    public Ticket<Long> increment(String key, long amount) {
        return merge(key, amount, ValueType::add);
    }

    @Override
    public Ticket<Boolean> remove(String key) {
        return operations.submit(lane(key), transaction -> board.remove(transaction, key));
    }

    @Override
    public Ticket<OptionalLong> rank(String key) {
        return operations.read(lane(key), transaction -> board.rank(transaction, key));
    }

    @Override
    public Ticket<Page<Score>> top(int pageSize, long least, long most) {
        return page(pageSize, least, most, false);
    }

    @Override
    public Ticket<Page<Score>> bottom(int pageSize, long least, long most) {
        return page(pageSize, least, most, true);
    }

    @Override
    public Ticket<Boolean> isComplete() {
        return operations.read(Mirror.fills(board.name()), transaction -> Mirror.isFilled(transaction, board.name()));
    }

    private Ticket<Page<Score>> page(int pageSize, long least, long most, boolean reversed) {
        if (least > most) {
            throw new IllegalArgumentException("The least score, " + least + ", is above the most, " + most + ".");
        }
        Pages<Score> pages = new Pages<>(
                operations,
                board.places(),
                (transaction, scan) -> board.page(transaction, scan).map(it -> new Placed(it.getKey(), it.getValue())));
        return pages.read(
                new Scan(board.between(least, most), Checks.pageSize(pageSize, Checks.DURABLE_PAGE), reversed, true));
    }

    private Ticket<Long> merge(String key, long given, LongBinaryOperator merge) {
        return operations.submit(lane(key), transaction -> board.merge(transaction, key, given, merge));
    }

    private RowKey lane(String key) {
        return board.entry(Checks.key(key));
    }
}
