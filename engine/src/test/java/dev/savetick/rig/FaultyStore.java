package dev.savetick.rig;

import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;

/** One server's link to the shared store, with the faults that a scenario asks for. */
public final class FaultyStore implements Store {
    public enum Fate {
        /** It lands, and the caller gets a timeout. */
        REPLY_LOST,
        /** The caller gets a timeout, and it lands at {@link #landDelayed}. */
        DELAYED,
        FAILS,
        DISK_FULL
    }

    private final Store real;
    private final LongSupplier clock;
    private final List<Write> delayed = new ArrayList<>();
    private Table faultyTable;
    private Fate fate;
    private int faultsLeft;
    public Runnable beforeWrite = () -> {};
    public boolean down;
    public boolean deaf;
    public int calls;
    public int headerWrites;

    FaultyStore(Store real, LongSupplier clock) {
        this.clock = clock;
        this.real = real;
    }

    /** For the next writes that put a row in the table. */
    public void afflict(Table table, Fate newFate, int writes) {
        faultyTable = table;
        fate = newFate;
        faultsLeft = writes;
    }

    public void heal() {
        faultsLeft = 0;
        down = false;
    }

    public List<WriteResult.Status> landDelayed() {
        return real.write(delayed).stream().map(WriteResult::status).toList();
    }

    @Override
    public Map<RowKey, Row> read(Collection<RowKey> keys) {
        return reachable().read(keys);
    }

    @Override
    public List<Row> scan(Scan scan) {
        List<Row> rows = reachable().scan(scan);
        return deaf && scan.range().from().table() == Table.SIGNALS ? List.of() : rows;
    }

    @Override
    public long count(Range range) {
        return reachable().count(range);
    }

    @Override
    public List<WriteResult> write(List<Write> writes) {
        calls++;
        beforeWrite.run();
        return writes.stream().map(this::writeOne).toList();
    }

    @Override
    public long nowMillis() {
        reachable();
        return clock.getAsLong();
    }

    @Override
    public void close() {}

    private WriteResult writeOne(Write write) {
        if (down) {
            return WriteResult.failed(unreachable());
        }
        headerWrites += puts(write, Table.HEADERS) ? 1 : 0;
        if (faultsLeft == 0 || !puts(write, faultyTable)) {
            return real.write(write);
        }
        faultsLeft--;
        switch (fate) {
            case REPLY_LOST -> real.write(write);
            case DELAYED -> delayed.add(write);
            case FAILS -> {
                return WriteResult.failed(unreachable());
            }
            case DISK_FULL -> {
                return WriteResult.failed(StoreException.permanent("The disk is full.", null));
            }
        }
        return WriteResult.unknown(StoreException.passing("The write timed out.", null));
    }

    private static boolean puts(Write write, Table table) {
        return write.mutations().stream()
                .anyMatch(it -> it.key().table() == table && it.action() == Mutation.Action.PUT);
    }

    private Store reachable() {
        calls++;
        if (down) {
            throw unreachable();
        }
        return real;
    }

    private static StoreException unreachable() {
        return StoreException.passing("The database is unreachable.", null);
    }
}
