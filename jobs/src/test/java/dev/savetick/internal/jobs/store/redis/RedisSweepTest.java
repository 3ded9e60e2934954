package dev.savetick.internal.jobs.store.redis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.jobs.feature.shared.expiring.Expiry;
import dev.savetick.internal.jobs.feature.shared.expiring.MapRows;
import dev.savetick.internal.jobs.feature.shared.expiring.Position;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Shards;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.TestDatabases;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.jobs.store.WriteResult;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RedisSweepTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theSweepLeavesOnlyWhatIsAlive(boolean cluster) {
        List<String> urls = cluster
                ? List.of("redis://" + TestDatabases.redisCluster().split(",", 2)[0])
                : List.of(TestDatabases.redis());
        MapRows map = MapRows.of("auctions", true, Shards.ON_REDIS);
        int shard = Shards.of(map.prefix());
        Range rows = Range.under(Shards.prefix(shard));
        try (Store store = RedisStore.open(RedisAddress.of(urls, cluster), TestDatabases.freshOptions())) {
            Transaction filling = new Transaction(store, 1, 0);
            for (int life = 1; life <= 10; life++) {
                map.put(filling, "k" + life, Position.NONE, new byte[] {'0'}, life);
            }
            assertThat(store.write(filling.toWrite())).isEqualTo(WriteResult.APPLIED);
            assertThat(store.count(rows)).isEqualTo(30);

            Transaction sweeping = new Transaction(store, 2, 9);
            assertThat(Expiry.sweep(sweeping, shard)).isFalse();
            assertThat(store.write(sweeping.toWrite())).isEqualTo(WriteResult.APPLIED);
            assertThat(store.count(rows)).isEqualTo(3);
            assertThat(map.get(new Transaction(store, 3, 9), "k10")).isPresent();
        }
    }
}
