package dev.savetick.internal.jobs.store.redis;

import redis.clients.jedis.Connection;

/** Knows which node is the primary for a call. Its methods may throw Jedis's exceptions, or a {@code StoreException}. */
interface Topology extends AutoCloseable {
    /** Equal for calls that can share a connection. */
    String nodeOf(Call call);

    Connection connect(Call call);

    /** A node failed or has lost its role, so the next call looks for the primary again. */
    void forget();

    @Override
    void close();
}
