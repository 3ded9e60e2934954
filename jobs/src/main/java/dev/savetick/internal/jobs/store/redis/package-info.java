/** Redis, alone, behind Sentinel or as a cluster, as a store for expiring structures. Addresses are read without Jedis. */
@NullMarked
package dev.savetick.internal.jobs.store.redis;

import org.jspecify.annotations.NullMarked;
