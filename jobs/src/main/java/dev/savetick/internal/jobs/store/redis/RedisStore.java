package dev.savetick.internal.jobs.store.redis;

import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Shards;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The rows of expiring structures and the slots of their lanes. A range or a write must lie within one of the {@link Shards}. */
public final class RedisStore implements Store {
    private static final byte[] NONE = {};

    private final RedisNodes nodes;
    private final String keyPrefix;

    private RedisStore(RedisNodes nodes, String keyPrefix) {
        this.nodes = nodes;
        this.keyPrefix = keyPrefix;
    }

    /** Makes no connection yet. */
    public static Store open(RedisAddress address, StoreOptions options) {
        try {
            return new RedisStore(new RedisNodes(address, options), options.tablePrefix());
        } catch (NoClassDefFoundError missing) {
            throw StoreException.permanent(
                    "Redis needs a library that is not on the class path. Add the dependency redis.clients:jedis.",
                    missing);
        }
    }

    @Override
    public Map<RowKey, Row> read(Collection<RowKey> keys) {
        List<List<RowKey>> byShard = List.copyOf(keys.stream()
                .sorted(Comparator.comparing(RedisStore::isSlot))
                .collect(Collectors.groupingBy(Shards::of))
                .values());
        List<Call.Answer> answers =
                nodes.read(Scripts.READ, byShard.stream().map(this::reading).toList());
        Map<RowKey, Row> found = new HashMap<>();
        for (int shard = 0; shard < byShard.size(); shard++) {
            Iterator<?> values = ((List<?>) answers.get(shard).orThrow()).iterator();
            for (RowKey key : byShard.get(shard)) {
                if (values.next() instanceof byte[] stamped) {
                    found.put(key, row(key, stamped));
                }
            }
        }
        return found;
    }

    @Override
    public List<Row> scan(Scan scan) {
        byte[] from = bound('[', scan.range().from());
        byte[] to = bound('(', scan.range().to());
        List<byte[]> arguments = List.of(
                Call.bytes(scan.descending() ? "ZREVRANGEBYLEX" : "ZRANGEBYLEX"),
                scan.descending() ? to : from,
                scan.descending() ? from : to,
                Call.bytes(scan.limit()),
                Call.bytes(scan.keysOnly() ? Long.BYTES : -1));
        List<Row> rows = new ArrayList<>();
        for (Iterator<?> reply = ((List<?>) ask(Scripts.SCAN, scan.range(), arguments)).iterator(); reply.hasNext(); ) {
            rows.add(row(new RowKey(Table.EXPIRING, (byte[]) reply.next()), (byte[]) reply.next()));
        }
        return rows;
    }

    @Override
    public long count(Range range) {
        return (Long) ask(Scripts.COUNT, range, List.of(bound('[', range.from()), bound('(', range.to())));
    }

    @Override
    public List<WriteResult> write(List<Write> writes) {
        return nodes.write(writes.stream().map(this::writing).toList()).stream()
                .map(RedisStore::result)
                .toList();
    }

    /** Expiry is judged by the database's clock, which comes with each job. */
    @Override
    public long nowMillis() {
        throw new UnsupportedOperationException("Redis does not keep the time.");
    }

    @Override
    public void close() {
        nodes.close();
    }

    private Object ask(String script, Range range, List<byte[]> arguments) {
        return nodes.read(script, List.of(new Call(keysOf(range.from()), arguments)))
                .get(0)
                .orThrow();
    }

    private Call reading(List<RowKey> rowsThenSlots) {
        List<byte[]> keys = keysOf(rowsThenSlots.get(0));
        rowsThenSlots.stream().filter(RedisStore::isSlot).map(this::slotKey).forEach(keys::add);
        return new Call(
                keys,
                rowsThenSlots.stream()
                        .filter(key -> !isSlot(key))
                        .map(RowKey::bytes)
                        .toList());
    }

    private Call writing(Write write) {
        if (!write.clears().isEmpty()
                || write.mutations().stream()
                                .map(it -> Shards.of(it.key()))
                                .distinct()
                                .count()
                        != 1) {
            throw new IllegalArgumentException("A write to Redis changes single rows of one shard.");
        }
        List<byte[]> keys = keysOf(write.mutations().get(0).key());
        List<byte[]> arguments = new ArrayList<>();
        for (Mutation mutation : write.mutations().stream()
                .sorted(Comparator.comparing(it -> it.action() != Mutation.Action.PUT))
                .toList()) {
            if (isSlot(mutation.key())) {
                keys.add(slotKey(mutation.key()));
            }
            arguments.add(Call.bytes(mutation.action().name()));
            arguments.add(Call.bytes(isSlot(mutation.key()) ? keys.size() : 0));
            arguments.add(mutation.key().bytes());
            arguments.add(expectation(mutation.expected()));
            arguments.add(stamped(mutation.stamp(), mutation.value()));
        }
        return new Call(keys, arguments);
    }

    private List<byte[]> keysOf(RowKey member) {
        return new ArrayList<>(List.of(Call.bytes(tag(member) + "order"), Call.bytes(tag(member) + "rows")));
    }

    private byte[] slotKey(RowKey slot) {
        return Call.bytes(tag(slot) + "slot:" + HexFormat.of().formatHex(slot.bytes()));
    }

    private String tag(RowKey member) {
        return keyPrefix + "{" + Shards.of(member) + "}:";
    }

    private static boolean isSlot(RowKey key) {
        return key.table() == Table.SERVERS;
    }

    private static WriteResult result(Call.Answer answer) {
        if (answer.error() != null) {
            return answer.inDoubt() ? WriteResult.unknown(answer.error()) : WriteResult.failed(answer.error());
        }
        return answer.orThrow().equals(1L) ? WriteResult.APPLIED : WriteResult.CONFLICT;
    }

    private static byte[] expectation(long expected) {
        return expected == Mutation.ANY
                ? NONE
                : expected == Mutation.ABSENT ? Call.bytes("-") : stamped(expected, NONE);
    }

    private static byte[] bound(char kind, RowKey key) {
        return RowKey.in(key.table()).tag(kind).raw(key.bytes()).bytes();
    }

    private static byte[] stamped(long stamp, byte[] value) {
        return ByteBuffer.allocate(Long.BYTES + value.length)
                .putLong(stamp)
                .put(value)
                .array();
    }

    private static Row row(RowKey key, byte[] stamped) {
        return new Row(
                key, ByteBuffer.wrap(stamped).getLong(), Arrays.copyOfRange(stamped, Long.BYTES, stamped.length));
    }
}
