package dev.savetick.internal.engine.shared;

import dev.savetick.Ticket;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.engine.operation.Operations;
import dev.savetick.internal.engine.settings.Settings;
import dev.savetick.internal.jobs.feature.shared.ValueType;
import dev.savetick.internal.jobs.feature.shared.expiring.Expiry;
import dev.savetick.internal.jobs.feature.shared.expiring.QueueRows;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.shared.Claim;
import dev.savetick.shared.ExpiringQueue;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/** One queue, with one lane. */
record QueueHandle<T>(Operations operations, QueueRows rows, ValueType<T> type, long hideMillis)
        implements ExpiringQueue<T> {
    private static final int MAX_READ = 100;

    private record Held<T>(QueueHandle<T> queue, QueueRows.Taken taken, List<T> items) implements Claim<T> {
        @Override
        public Ticket<Integer> remove() {
            return queue.operations.submit(queue.rows.prefix(), transaction -> queue.rows.remove(transaction, taken));
        }

        @Override
        public String toString() {
            return items.size() + " items";
        }
    }

    @Override
    public Ticket<Void> add(T value, long priority, Duration timeToLive) {
        T frozen = type.frozen(value);
        long life = Checks.life(timeToLive);
        return operations.submit(
                rows.prefix(),
                Operations.returningNothing(transaction -> rows.add(
                        transaction,
                        type.encode(frozen, null, Expiry.MAX_VALUE_BYTES).json(),
                        priority,
                        life)));
    }

    @Override
    public Ticket<Claim<T>> read(int count, Duration wait) {
        return read(1, count, wait);
    }

    @Override
    public Ticket<Claim<T>> readExactly(int count, Duration wait) {
        return read(count, count, wait);
    }

    @Override
    public Ticket<Integer> size() {
        return operations.read(rows.prefix(), rows::size);
    }

    private Ticket<Claim<T>> read(int least, int most, Duration wait) {
        Settings.within("number of items", most, 1, MAX_READ);
        long waitMillis = Checks.millis("wait", wait, 0, Duration.ofHours(1), "an hour");
        Supplier<LoopTicket<Claim<T>>> attempt = () -> operations.submit(rows.prefix(), it -> take(it, least, most));
        return waitMillis == 0 ? attempt.get() : new WaitingRead<>(operations.loop(), attempt, waitMillis).start();
    }

    private Claim<T> take(Transaction transaction, int least, int most) {
        QueueRows.Taken taken = rows.take(transaction, least, most, hideMillis);
        return new Held<>(
                this,
                taken,
                taken.items().stream()
                        .map(item -> type.decode(JsonText.parse(item.json()), MigrationLevel.FIRST)
                                .value())
                        .toList());
    }
}
