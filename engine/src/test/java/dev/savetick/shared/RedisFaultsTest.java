package dev.savetick.shared;

import static dev.savetick.shared.OnEveryBackend.HOUR;
import static dev.savetick.shared.OnEveryBackend.PATIENCE;
import static dev.savetick.shared.OnEveryBackend.done;
import static dev.savetick.shared.OnEveryBackend.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.savetick.Event;
import dev.savetick.OpenOptions;
import dev.savetick.Savetick;
import dev.savetick.SavetickException;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.store.TestDatabases;
import dev.savetick.internal.jobs.store.sql.FaultyLink;
import dev.savetick.outcome.Reason;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RedisFaultsTest {
    private final List<Event.Kind> events = new CopyOnWriteArrayList<>();

    @ParameterizedTest
    @EnumSource(names = {"CUT_BEFORE", "CUT_AFTER"})
    void aWriteWhoseConnectionBreaksAppliesOnce(FaultyLink.Mishap mishap) throws IOException {
        try (FaultyLink link = new FaultyLink(TestDatabases.redis() + "/");
                Savetick engine = builder().redis(link.url()).build()) {
            ExpiringQueue<String> queue = engine.shared().queue("q", String.class, HOUR);
            link.on("the-item", mishap);
            done(queue.add("the-item", 0, HOUR));
            assertThat(link.hasSprung()).isTrue();
            assertThat(done(queue.read(9, Duration.ZERO)).items()).containsExactly("the-item");
        }
    }

    @Test
    void profilesGoOnWhileRedisRefuses() throws IOException {
        try (FaultyLink link = new FaultyLink(TestDatabases.redis() + "/")) {
            link.refuseAll();
            assertThat(playBeside(link.url())).hasMessageContaining("Redis at 127.0.0.1");
        }
    }

    @Test
    void profilesGoOnWhileRedisHangs() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            assertThat(playBeside("redis://127.0.0.1:" + silent.getLocalPort())).hasMessageContaining("Timed out");
        }
    }

    @Test
    void aWrongPasswordIsNamedButNotShown() {
        try (Savetick engine = builder()
                .redis(TestDatabases.redis().replace("//", "//nobody:hunter2@"))
                .build()) {
            Ticket<Optional<String>> read =
                    engine.shared().map("m", String.class).get("k");
            OnEveryBackend.refused(read, Reason.STORE_ERROR, "WRONGPASS");
            assertThat(read.toString()).doesNotContain("hunter2");
        }
    }

    @Test
    void aClusterNodeGivenAsASingleOneIsNamed() {
        String node = TestDatabases.redisCluster().split(",", 2)[0];
        try (Savetick engine = builder().redis("redis://" + node).build()) {
            List<Ticket<Optional<String>>> reads = IntStream.range(0, 32)
                    .mapToObj(at -> engine.shared().map("m" + at, String.class).get("k"))
                    .toList();
            eventually(() -> reads.stream().noneMatch(Ticket::isPending));
            assertThat(reads.stream().flatMap(it -> it.failure().stream()))
                    .isNotEmpty()
                    .allMatch(it -> it.getMessage().contains("Call redisCluster()"));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "127.0.0.1:1",
                "http://:hunter2@127.0.0.1",
                "redis://:hunter2",
                "redis://:hunter2@127.0.0.1/x"
            })
    void aMalformedUrlIsRefusedWithoutBeingQuoted(String url) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder().redis(url))
                .withMessageContaining("has the form")
                .withMessageNotContaining("hunter2");
    }

    /** Saves a profile again and again, with one worker, until more calls than there are lanes have failed. Returns why. */
    private SavetickException playBeside(String redisUrl) {
        try (Savetick engine = builder()
                .redis(redisUrl)
                .workers(1)
                .timeout(Duration.ofSeconds(2))
                .build()) {
            Session<Json> session = done(engine.profiles("players", Json.class, Json.object())
                    .key("ann")
                    .open(OpenOptions.defaults().timeout(PATIENCE))
                    .opened());
            ExpiringMap<Integer> map = engine.shared().map("m", Integer.class);
            List<Ticket<Boolean>> doomed = IntStream.range(0, 1500)
                    .mapToObj(at -> map.set("k" + at, at, HOUR))
                    .toList();
            eventually(() -> {
                session.update(data -> data.add("/coins", 1));
                done(session.save());
                return doomed.stream().noneMatch(Ticket::isPending);
            });
            assertThat(engine.isCritical()).isFalse();
            assertThat(engine.close(PATIENCE).isClean()).isTrue();
            assertThat(events).contains(Event.Kind.SAVED).doesNotContain(Event.Kind.STORE_ERROR);
            return doomed.get(0).failure().orElseThrow();
        }
    }

    private Savetick.Builder builder() {
        return Backend.MEMORY.network().get().onEvent(event -> events.add(event.kind()));
    }
}
