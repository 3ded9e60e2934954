package dev.savetick.internal.jobs.store.redis;

import dev.savetick.internal.jobs.store.redis.RedisAddress.Node;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.Connection;
import redis.clients.jedis.ConnectionPool;
import redis.clients.jedis.exceptions.JedisException;

/**
 * One primary for all keys. Its connections are given up together, so that calls do not alternate between an old primary
 * and a new one. A replaced primary may go on answering as one, so the search is repeated even while nothing fails.
 */
final class SingleTopology implements Topology {
    private static final long SEARCH_INTERVAL_NANOS = Duration.ofSeconds(1).toNanos();

    /** Only a new connection shows where a name or a proxy leads now. */
    private static final long POOL_LIFE_NANOS = Duration.ofSeconds(5).toNanos();

    private record Primary(Node node, ConnectionPool pool, long since) {}

    private final Connector connector;
    private final PrimarySearch search;
    private final AtomicBoolean stale = new AtomicBoolean();
    private @Nullable Primary primary;
    private long searchAt = System.nanoTime();
    private volatile boolean closed;

    SingleTopology(Connector connector, PrimarySearch search) {
        this.connector = connector;
        this.search = search;
    }

    @Override
    public String nodeOf(Call call) {
        return "";
    }

    @Override
    public Connection connect(Call call) {
        ConnectionPool pool = pool();
        try {
            return pool.getResource();
        } catch (JedisException failure) {
            if (!pool.isClosed()) {
                throw failure;
            }
            // Another call has just replaced the pool.
            return pool().getResource();
        }
    }

    @Override
    public void forget() {
        stale.set(true);
    }

    @Override
    public void close() {
        closed = true;
        disconnect();
    }

    private synchronized ConnectionPool pool() {
        if (closed) {
            throw new JedisException("the engine is closed");
        }
        long now = System.nanoTime();
        Node known = primary == null ? null : primary.node;
        boolean failed = stale.getAndSet(false);
        if (failed || (primary != null && now - primary.since > POOL_LIFE_NANOS)) {
            disconnect();
        }
        Node node = known == null || failed || now - searchAt >= 0 ? find(known, failed) : known;
        if (primary == null || !primary.node.equals(node)) {
            disconnect();
            primary = new Primary(node, connector.pool(node), System.nanoTime());
        }
        return primary.pool;
    }

    private Node find(@Nullable Node known, boolean failed) {
        long start = System.nanoTime();
        try {
            return search.find(known, failed);
        } catch (RuntimeException notFound) {
            disconnect();
            throw notFound;
        } finally {
            // Silent nodes make a search slow, and calls wait for it: keep that to a tenth of the time.
            long end = System.nanoTime();
            searchAt = end + Math.max(SEARCH_INTERVAL_NANOS, 9 * (end - start));
        }
    }

    private synchronized void disconnect() {
        if (primary != null) {
            primary.pool.close();
            primary = null;
        }
    }
}
