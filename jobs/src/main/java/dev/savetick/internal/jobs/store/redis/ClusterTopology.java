package dev.savetick.internal.jobs.store.redis;

import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.Connection;
import redis.clients.jedis.ConnectionPool;
import redis.clients.jedis.exceptions.JedisException;
import redis.clients.jedis.providers.ClusterConnectionProvider;
import redis.clients.jedis.util.JedisClusterCRC16;

/** A Redis Cluster, whose nodes say which of them owns each hash slot. */
final class ClusterTopology implements Topology {
    private final RedisAddress address;
    private final Connector connector;
    private @Nullable ClusterConnectionProvider provider;
    private int renewals;
    private volatile boolean stale;
    private volatile boolean closed;

    ClusterTopology(RedisAddress address, Connector connector) {
        this.address = address;
        this.connector = connector;
    }

    @Override
    public String nodeOf(Call call) {
        return String.valueOf(provider().getNode(hashSlot(call)));
    }

    @Override
    public Connection connect(Call call) {
        return provider().getConnectionFromSlot(hashSlot(call));
    }

    @Override
    public void forget() {
        stale = true;
    }

    @Override
    public void close() {
        closed = true;
        synchronized (this) {
            if (provider != null) {
                provider.close();
            }
        }
    }

    private synchronized ClusterConnectionProvider provider() {
        if (closed) {
            throw new JedisException("the engine is closed");
        }
        if (provider == null) {
            provider = new ClusterConnectionProvider(
                    new LinkedHashSet<>(
                            address.nodes().stream().map(Connector::endpoint).toList()),
                    connector.dataClient(),
                    connector.poolSettings());
        } else if (stale) {
            stale = false;
            renew(provider);
        }
        return provider;
    }

    /** Jedis would always ask the first address, which may be cut off from the others and never hear of a failover. */
    private void renew(ClusterConnectionProvider cluster) {
        List<ConnectionPool> nodes = List.copyOf(cluster.getNodes().values());
        if (!nodes.isEmpty()) {
            try (Connection connection =
                    nodes.get(Math.floorMod(renewals++, nodes.size())).getResource()) {
                cluster.renewSlotCache(connection);
                return;
            } catch (JedisException unreachable) {
                // Jedis tries all the others below.
            }
        }
        cluster.renewSlotCache();
    }

    private static int hashSlot(Call call) {
        return JedisClusterCRC16.getSlot(call.keys().get(0));
    }
}
