package dev.savetick.shared;

import static dev.savetick.shared.OnEveryBackend.HOUR;
import static dev.savetick.shared.OnEveryBackend.done;
import static dev.savetick.shared.OnEveryBackend.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.Ticket;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RedisFailoverTest extends WithPrivateRedis {
    private RedisProcess old;
    private RedisProcess next;

    @Test
    void aDemotedNodeIsNeitherReadNorWrittenUntilItIsPromotedAgain() throws IOException {
        startPair("replica-read-only no");
        ExpiringMap<String> map = map("redis://" + old.address());
        done(map.set("k", "before", HOUR));
        switchOver();
        old.say("config resetstat");

        Ticket<Optional<String>> read = map.get("k");
        Ticket<Boolean> write = map.set("other", "after", HOUR);
        assertKeepsFailing("redis://" + old.address(), "it is a replica");
        assertThat(read.isPending()).isTrue();
        assertThat(write.isPending()).isTrue();
        assertThat(old.say("info commandstats")).doesNotContain("cmdstat_hset");

        old.promote();
        assertThat(done(read)).contains("before");
        assertThat(done(write)).isTrue();
    }

    @Test
    void aProxyIsFollowedFromADemotedNode() throws IOException {
        startPair();
        RedisProxy proxy = closeLater(new RedisProxy(old));
        ExpiringMap<String> map = map(proxy.url());
        done(map.set("k", "stale", HOUR));
        next.awaitCopyOf(old);
        next.promote();
        old.say("replicaof 127.0.0.1 " + redis("requirepass unknown").port);
        proxy.leadTo(next);
        ExpiringMap<String> direct = map("redis://" + next.address());
        done(direct.set("k", "fresh", HOUR));

        assertThat(done(map.get("k"))).contains("fresh");
        done(map.set("k", "after", HOUR));
        assertThat(done(direct.get("k"))).contains("after");
    }

    @Test
    void aProxyIsFollowedFromANodeThatWasNeverDemoted() throws IOException {
        old = redis();
        next = redis();
        RedisProxy proxy = closeLater(new RedisProxy(old));
        ExpiringMap<String> map = map(proxy.url());
        done(map.set("k", "stale", HOUR));
        done(map("redis://" + next.address()).set("k", "fresh", HOUR));
        proxy.leadTo(next);
        eventually(() -> done(map.get("k")).equals(Optional.of("fresh")));
    }

    @Test
    void severalAddressesAreFollowedThereAndBack() throws IOException {
        startPair();
        ExpiringQueue<String> queue = queue("redis://" + next.address() + "," + old.address());
        done(queue.add("first", 0, HOUR));
        switchOver();
        done(queue.add("second", 0, HOUR));
        old.awaitCopyOf(next);
        next.close();
        old.promote();
        done(queue.add("third", 0, HOUR));
        assertThat(done(queue.read(9, Duration.ZERO)).items()).containsExactly("first", "second", "third");
    }

    @Test
    void ofTwoPrimariesNeitherIsUsed() throws IOException {
        old = redis();
        next = redis();
        assertKeepsFailing("redis://" + old.address() + "," + next.address(), "says that it is the primary");
        assertThat(List.of(old.say("dbsize"), next.say("dbsize"))).containsOnly("0");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aWriteWhoseReplyIsLostInAFailoverAppliesOnce(boolean replicated) throws IOException {
        startPair();
        RedisProxy proxy = closeLater(new RedisProxy(old));
        ExpiringQueue<String> queue = queue(proxy.url());
        proxy.on("the-item", replicated ? () -> {} : this::promoteNext, () -> {
            if (replicated) {
                promoteNext();
            }
            proxy.leadTo(next);
        });
        done(queue.add("the-item", 0, HOUR));
        assertThat(proxy.hasSprung()).isTrue();
        assertThat(done(queue("redis://" + next.address()).read(9, Duration.ZERO))
                        .items())
                .containsExactly("the-item");
    }

    @Test
    void aWriteThatReachesANodeJustDemotedIsNotAcknowledgedThere() throws IOException {
        startPair("replica-read-only no");
        RedisProxy proxy = closeLater(new RedisProxy(old));
        ExpiringQueue<String> queue = queue(proxy.url());
        proxy.on(
                "the-item",
                () -> {
                    switchOver();
                    proxy.leadTo(next);
                },
                null);
        done(queue.add("the-item", 0, HOUR));
        assertThat(done(queue("redis://" + next.address()).read(9, Duration.ZERO))
                        .items())
                .containsExactly("the-item");
    }

    @Test
    void aWriteThatAnEmptyPrimaryCannotAnswerForEndsAsUnknown() throws IOException {
        old = redis();
        next = redis();
        RedisProxy proxy = closeLater(new RedisProxy(old));
        ExpiringQueue<String> queue = queue(proxy.url());
        proxy.on("the-item", () -> {}, () -> proxy.leadTo(next));
        Ticket<Void> added = queue.add("the-item", 0, HOUR);
        assertThatThrownBy(() -> done(added)).hasMessageContaining("Redis at");
        assertThat(added.status()).isEqualTo(Ticket.Status.UNKNOWN);
    }

    @Test
    void sentinelsAreFollowedAndMayThenBeDown() throws IOException {
        startPair("user game on >d@ta ~* +@all");
        RedisProcess dead = sentinelOf(old);
        RedisProcess sentinel = sentinelOf(old, "user watcher on >w@tch +sentinel|get-master-addr-by-name");
        dead.close();
        ExpiringMap<String> map = map("redis-sentinel://game:d@ta@" + dead.address() + "," + sentinel.address()
                + "/3?sentinelMasterId=main&sentinelUsername=watcher&sentinelPassword=w@tch");
        done(map.set("k", "stale", HOUR));
        next.awaitCopyOf(old);

        // Sentinel leaves the old primary as it is for some seconds, so no error tells the engine to move.
        eventually(() -> sentinel.say("sentinel failover main").equals("OK"));
        eventually(() -> next.say("role").startsWith("master"));
        ExpiringMap<String> direct = map("redis://" + next.address() + "/3");
        assertThat(done(direct.set("k", "fresh", HOUR))).isFalse();
        eventually(() -> done(map.get("k")).equals(Optional.of("fresh")));

        sentinel.close();
        next.say("client kill type normal");
        done(map.set("k", "after", HOUR));
        assertThat(done(direct.get("k"))).contains("after");
    }

    @Test
    void aClusterIsFollowedThroughASwitchoverAndACrash() throws IOException {
        old = clusterNode();
        next = clusterNode();
        old.say("cluster addslotsrange 0 16383");
        String bus = next.setting("cluster-port");
        old.say("cluster meet 127.0.0.1 " + next.port + " " + bus);
        String id = old.say("cluster myid");
        eventually(() -> next.say("cluster replicate " + id).equals("OK"));
        ExpiringMap<String> map = map(builder().redisCluster(List.of("redis://" + old.address())));
        done(map.set("k", "a", HOUR));

        next.awaitCopyOf(old);
        next.say("cluster failover takeover");
        eventually(() -> old.say("role").startsWith("slave"));
        assertThat(done(map.update("k", HOUR, it -> it.map(text -> text + "b"))))
                .contains("ab");

        old.awaitCopyOf(next);
        next.close();
        old.say("cluster failover takeover");
        assertThat(done(map.update("k", HOUR, it -> it.map(text -> text + "c"))))
                .contains("abc");
    }

    private void startPair(String... settings) throws IOException {
        old = redis(settings);
        next = redis(settings);
        next.follow(old);
    }

    private void promoteNext() {
        next.awaitCopyOf(old);
        next.promote();
    }

    private void switchOver() {
        promoteNext();
        old.follow(next);
    }
}
