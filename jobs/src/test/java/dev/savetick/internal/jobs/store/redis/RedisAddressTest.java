package dev.savetick.internal.jobs.store.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.savetick.internal.jobs.store.redis.RedisAddress.Login;
import dev.savetick.internal.jobs.store.redis.RedisAddress.Sentinels;
import java.net.UnknownHostException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import redis.clients.jedis.exceptions.JedisConnectionException;
import redis.clients.jedis.exceptions.JedisDataException;

class RedisAddressTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            redis://game_redis:6379            | game_redis:6379            | 0  | false
            redis://_a.1b                      | _a.1b:6379                 | 0  | false
            ' REDISS://Cache.example.:1/15 '   | Cache.example.:1           | 15 | true
            redis://h:/                        | h:6379                     | 0  | false
            redis://[::1]:7/2                  | [::1]:7                    | 2  | false
            redis://[fe80::1%25eth0]           | [fe80::1%eth0]:6379        | 0  | false
            redis://a:1, b,[::1],a:1?db=3      | a:1, b:6379, [::1]:6379    | 3  | false
            redis://:p@a:1/4,redis://:p@b:2/4  | a:1, b:2                   | 4  | false
            rediss-sentinel://a,b:2/5#main     | a:26379, b:2               | 5  | true
            """)
    void ordinaryAddressesAreRead(String url, String nodes, int database, boolean tls) {
        assertThat(read(url)).hasToString(nodes);
        assertThat(read(url).database()).isEqualTo(database);
        assertThat(read(url).tls()).isEqualTo(tls);
    }

    @ParameterizedTest
    @ValueSource(strings = {"p@ss@", "a/b+c==", "a#b", "what?", "a:b", "100%", "a b", "[{^|\"\\", "a,b&c", "pä߀"})
    void aPasswordMayBePasted(String password) {
        RedisAddress address = read("redis://ann:" + password + "@h/1");
        assertThat(address.login()).isEqualTo(new Login("ann", password));
        assertThat(address).hasToString("h:6379");
    }

    @Test
    void aLoginMayBeEncodedOrPartial() {
        assertThat(read("redis://:a%40%25%3Fb=+%C3%A4@h").login()).isEqualTo(new Login(null, "a@%?b=+ä"));
        assertThat(read("redis://secret@h").login()).isEqualTo(new Login(null, "secret"));
        assertThat(read("redis://:@h").login()).isEqualTo(Login.NONE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "redis-sentinel://u:p@a,b/2?sentinelMasterId=main&sentinelUsername=s&sentinelPassword=x@#y",
                "redis-sentinel://u:p@a,b/2?sentinelUsername=s&sentinelPassword=x@#y#main",
                "redis-sentinel://u:p@a,b?sentinelPassword=x%40%23y&sentinelUsername=s&database=2#main",
                "redis+sentinel://u:p@a,b/main/2?sentinel_username=s&sentinel_password=x@#y"
            })
    void theSentinelFormsAgree(String url) {
        RedisAddress address = read(url);
        assertThat(address).hasToString("a:26379, b:26379");
        assertThat(address.database()).isEqualTo(2);
        assertThat(address.login()).isEqualTo(new Login("u", "p"));
        assertThat(address.sentinels()).isEqualTo(new Sentinels("main", new Login("s", "x@#y")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hunter2@h:6379                                        | scheme
            redis://ann:hunter2                                   | host or port
            redis://:hunter2@::1                                  | brackets
            redis://:hunter2@a,,b                                 | host or port
            redis://:hunter2@h:70000                              | 65535
            redis://:hunter2@h/1/2                                | one number
            redis://:x?hunter2=y@h                                | %3F
            redis://h?password=x@hunter2                          | only option
            redis://:hunter2@h?ssl=true                           | rediss://
            redis-sentinel://:hunter2@h                           | name under which
            redis-sentinel://h?sentinelPassword=x&hunter2#main    | %26
            """)
    void aMistakeIsNamedWithoutBeingQuoted(String url, String words) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(url))
                .withMessageContaining(words)
                .withMessageNotContaining("hunter2");
    }

    @ParameterizedTest
    @CsvSource({"redis://h/1, only database 0", "redis-sentinel://h#main, no sentinels"})
    void aClusterHasNeitherDatabasesNorSentinels(String url, String words) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RedisAddress.of(List.of(url), true))
                .withMessageContaining(words);
    }

    @Test
    void errorsNameAnUnknownHostAndHideAQuotedPassword() {
        RedisAddress address = read("redis://:hunter2@game_redis");
        RedisErrors errors = new RedisErrors(address, "savetick_");
        assertThat(errors.of(address, new JedisConnectionException(new UnknownHostException("game_redis"))))
                .hasMessageContaining("host name is not known");
        assertThat(errors.of(address, new JedisDataException("ERR bad argument hunter2")))
                .hasMessageContaining("bad argument ***")
                .hasNoCause();
    }

    private static RedisAddress read(String url) {
        return RedisAddress.of(List.of(url), false);
    }
}
