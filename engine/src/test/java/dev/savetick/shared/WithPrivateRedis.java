package dev.savetick.shared;

import static dev.savetick.shared.OnEveryBackend.HOUR;
import static dev.savetick.shared.OnEveryBackend.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.savetick.Savetick;
import dev.savetick.SavetickException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Tests that start Redis servers of their own. All that a test starts is stopped after it. */
abstract class WithPrivateRedis {
    private final Deque<AutoCloseable> started = new ArrayDeque<>();

    @TempDir
    Path folder;

    @AfterEach
    void stop() throws Exception {
        while (!started.isEmpty()) {
            started.pop().close();
        }
    }

    <T extends AutoCloseable> T closeLater(T resource) {
        started.push(resource);
        return resource;
    }

    RedisProcess redis(String... settings) throws IOException {
        return closeLater(RedisProcess.start(folder, settings));
    }

    RedisProcess sentinelOf(RedisProcess primary, String... settings) throws IOException {
        return redis("sentinel monitor main 127.0.0.1 " + primary.port + " 1", String.join("\n", settings));
    }

    RedisProcess clusterNode() throws IOException {
        return redis("cluster-enabled yes", "cluster-port FREE_PORT");
    }

    static Savetick.Builder builder() {
        return Savetick.builder().inMemory().timeout(PATIENCE).tickEvery(Duration.ofMillis(2));
    }

    ExpiringMap<String> map(String url) {
        return map(builder().redis(url));
    }

    ExpiringMap<String> map(Savetick.Builder builder) {
        return closeLater(builder.build()).shared().map("m", String.class);
    }

    ExpiringQueue<String> queue(String url) {
        return closeLater(builder().redis(url).build()).shared().queue("q", String.class, HOUR);
    }

    /** For errors that the engine waits out. On a busy machine the first calls may time out before they meet the error. */
    void assertKeepsFailing(String url, String words) {
        ExpiringMap<String> map = map(builder().timeout(Duration.ofSeconds(1)).redis(url));
        OnEveryBackend.eventually(() -> {
            Throwable failure = catchThrowable(() -> OnEveryBackend.done(map.set("k", "refused", HOUR)));
            assertThat(failure).isInstanceOf(SavetickException.class);
            return failure.getMessage().contains(words);
        });
    }
}
