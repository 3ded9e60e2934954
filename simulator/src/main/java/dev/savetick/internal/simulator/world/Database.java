package dev.savetick.internal.simulator.world;

import dev.savetick.internal.jobs.store.ForwardingStore;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.jobs.store.memory.MemoryStore;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The one store of a world, with its own clock. It tells the workloads of every write that lands. */
public final class Database {
    private static final long EPOCH_MILLIS =
            Instant.parse("2030-01-01T00:00:00Z").toEpochMilli();

    private final World world;
    private final MemoryStore rows = new MemoryStore(this::clockMillis);
    private final Map<RowKey, Long> damagedStamps = new HashMap<>();
    private final Set<RowKey> everDamaged = new HashSet<>();
    private long skewMillis;
    private long setBackMillis;

    Database(World world) {
        this.world = world;
    }

    /** The rows as they were written, free of faults and damage. For checks to read. */
    public Store truth() {
        return rows;
    }

    public Transaction inspect() {
        return new Transaction(rows, 1, clockMillis());
    }

    public long clockMillis() {
        return EPOCH_MILLIS + world.now() + skewMillis;
    }

    public void jumpClock(long millis) {
        skewMillis += millis;
        setBackMillis += Math.max(0, -millis);
    }

    /** A dead server's heartbeat can look younger than it is by this much. */
    public long setBackMillis() {
        return setBackMillis;
    }

    /** Engines read a flipped bit in this row until it is rewritten or repaired. */
    public void damage(RowKey key) {
        Row row = rows.read(key);
        if (row != null) {
            damagedStamps.put(key, row.stamp());
            everDamaged.add(key);
        }
    }

    public boolean isDamaged(RowKey key) {
        Row row = damagedStamps.containsKey(key) ? rows.read(key) : null;
        return row != null && isDamaged(row);
    }

    public boolean wasDamaged(RowKey key) {
        return everDamaged.contains(key);
    }

    public boolean hasDamage() {
        return !damagedStamps.isEmpty();
    }

    /** As from a backup. */
    public void repair() {
        damagedStamps.clear();
    }

    public void repair(RowKey key) {
        damagedStamps.remove(key);
    }

    Store connect(Server server) {
        return new Connection(server);
    }

    private boolean isDamaged(Row row) {
        return !damagedStamps.isEmpty() && damagedStamps.getOrDefault(row.key(), 0L) == row.stamp();
    }

    private Row asRead(Row row) {
        if (row.value().length == 0 || !isDamaged(row)) {
            return row;
        }
        byte[] flipped = row.value().clone();
        flipped[flipped.length / 2] ^= 1;
        return new Row(row.key(), row.stamp(), flipped);
    }

    private WriteResult apply(Server server, Write write) {
        List<RowKey> keys = new ArrayList<>(write.mutations().size());
        write.mutations().forEach(mutation -> keys.add(mutation.key()));
        Map<RowKey, Row> before = rows.read(keys);
        WriteResult result = rows.write(write);
        if (result.status() == WriteResult.Status.APPLIED) {
            // Values stay out of the hash: compressed bytes may differ between JDKs.
            write.mutations().forEach(it -> world.trace().mix(it.key().hashCode() ^ it.stamp() ^ world.now()));
            RunningJob job = server.caller();
            Landed landed = new Landed(server, job.orders(), job.begunAt(), write, before);
            world.guarded(() -> world.workloads().forEach(workload -> workload.landed(landed)));
        }
        return result;
    }

    private final class Connection extends ForwardingStore {
        private final Server server;

        Connection(Server server) {
            super(rows);
            this.server = server;
        }

        @Override
        public Map<RowKey, Row> read(Collection<RowKey> keys) {
            world.requireOffGameThread("The store was read");
            Map<RowKey, Row> found = super.read(keys);
            found.replaceAll((key, row) -> asRead(row));
            return found;
        }

        @Override
        public List<Row> scan(Scan scan) {
            world.requireOffGameThread("The store was scanned");
            List<Row> found = super.scan(scan);
            found.replaceAll(Database.this::asRead);
            return found;
        }

        @Override
        public List<WriteResult> write(List<Write> writes) {
            world.requireOffGameThread("The store was written");
            List<WriteResult> results = new ArrayList<>(writes.size());
            writes.forEach(write -> results.add(apply(server, write)));
            return results;
        }
    }
}
