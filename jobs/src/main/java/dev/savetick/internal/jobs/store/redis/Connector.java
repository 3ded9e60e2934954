package dev.savetick.internal.jobs.store.redis;

import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.redis.RedisAddress.Login;
import dev.savetick.internal.jobs.store.redis.RedisAddress.Node;
import org.apache.commons.pool2.impl.GenericObjectPoolConfig;
import redis.clients.jedis.ClientSetInfoConfig;
import redis.clients.jedis.Connection;
import redis.clients.jedis.ConnectionPool;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.JedisClientConfig;
import redis.clients.jedis.SslOptions;

/** Makes connections with the address's login, TLS and database. */
record Connector(RedisAddress address, StoreOptions options) {
    /** A search for the primary asks nodes in turn, so a silent one must not use up the call's time. */
    private static final int SEARCH_TIMEOUT_MILLIS = 1500;

    static HostAndPort endpoint(Node node) {
        return new HostAndPort(node.host(), node.port());
    }

    Connection forSearch(Node node, Login login) {
        return new Connection(
                endpoint(node),
                client(login).timeoutMillis(SEARCH_TIMEOUT_MILLIS).build());
    }

    ConnectionPool pool(Node node) {
        return new ConnectionPool(endpoint(node), dataClient(), poolSettings());
    }

    JedisClientConfig dataClient() {
        return client(address.login())
                .timeoutMillis((int) options.timeout().toMillis())
                .database(address.database())
                .build();
    }

    /** Jedis's own pool settings would start an eviction thread, and both would register with JMX. */
    GenericObjectPoolConfig<Connection> poolSettings() {
        GenericObjectPoolConfig<Connection> pool = new GenericObjectPoolConfig<>();
        pool.setJmxEnabled(false);
        pool.setMaxTotal(options.connections());
        pool.setMaxIdle(options.connections());
        pool.setMaxWait(options.timeout());
        return pool;
    }

    private DefaultJedisClientConfig.Builder client(Login login) {
        DefaultJedisClientConfig.Builder client = DefaultJedisClientConfig.builder()
                .resp2()
                .clientSetInfoConfig(ClientSetInfoConfig.DISABLED)
                .user(login.user())
                .password(login.password());
        return address.tls() ? client.sslOptions(SslOptions.builder().build()) : client;
    }
}
