package dev.savetick.internal.jobs.store;

/**
 * Redis Cluster is atomic only within one hash slot. So each structure lives in one shard, the first byte of its keys,
 * and each shard has its own run of lane slots. A SQL database has a single shard.
 */
public final class Shards {
    /** Part of the stored format: it decides where a structure is found. */
    public static final int ON_REDIS = 32;

    public static final int SLOTS_EACH = 1024;

    /** The start of every slot's key. */
    public static final RowKey SLOTS = RowKey.in(Table.SERVERS).tag('o');

    private Shards() {}

    public static RowKey prefix(int shard) {
        return RowKey.in(Table.EXPIRING).tag((char) shard);
    }

    /** Of a row of an expiring structure, or of a lane's slot. Every other row is in shard 0. */
    public static int of(RowKey key) {
        return switch (key.table()) {
            case EXPIRING -> key.bytes().length == 0 ? 0 : key.bytes()[0];
            case SERVERS -> (int) (key.after(SLOTS.number(0)).number() / SLOTS_EACH);
            default -> 0;
        };
    }

    public static RowKey structure(char kind, String name, int shards) {
        return prefix(Math.floorMod(name.hashCode(), shards)).tag(kind).text(name);
    }
}
