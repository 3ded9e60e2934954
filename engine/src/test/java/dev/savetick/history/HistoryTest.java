package dev.savetick.history;

import static dev.savetick.history.Servers.*;
import static org.assertj.core.api.Assertions.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Profile;
import dev.savetick.Session;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.outcome.Reason;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class HistoryTest {
    @RegisterExtension
    final Servers servers = new Servers();

    private final Profile<Json> ann = untyped(servers.start("a")).key("ann");
    private final History<Json> history = ann.history();

    @Test
    void listsTheLastFewVersionsNewestFirst() {
        assertThat(versions(ann)).isEmpty();
        save(ann, coins(1), coins(2), coins(3), coins(4), coins(5), coins(6), coins(7));

        assertThat(versions(ann)).startsWith(7L, 6L, 5L, 4L, 3L).hasSizeLessThan(7);
        assertThat(done(history.read(4)).orElseThrow().data()).isEqualTo(coins(4));
        assertThat(done(history.read(8))).isEmpty();
    }

    @Test
    void findsVersionsByTime() {
        for (int amount = 1; amount <= 3; amount++) {
            save(ann, coins(amount));
            long saved = System.currentTimeMillis();
            until(() -> System.currentTimeMillis() > saved + 5);
        }
        List<Version> all = done(history.list());
        Instant second = all.get(1).savedAt();

        assertThat(done(history.list(second, second))).containsExactly(all.get(1));
        assertThat(done(history.list(second, Instant.MAX))).isEqualTo(all.subList(0, 2));
        assertThat(done(history.readAt(second)).orElseThrow().data()).isEqualTo(coins(2));
        assertThat(done(history.readAt(second.minusNanos(1))).orElseThrow().data())
                .isEqualTo(coins(1));
        assertThat(done(history.readAt(Instant.MIN))).isEmpty();
        assertThat(done(history.restoreAt(second)).source().number()).isEqualTo(2);
        assertThatIllegalArgumentException().isThrownBy(() -> history.list(second, Instant.EPOCH));
    }

    @Test
    void comparesTwoVersions() {
        save(
                ann,
                Json.parse("{\"coins\":1,\"items\":[\"a\",\"b\",\"c\"],\"a/b\":{\"x\":null}}"),
                Json.parse("{\"coins\":2,\"items\":[\"a\",\"c\"],\"a/b\":{\"y\":1.0}}"));

        assertThat(done(history.compare(1, 2)))
                .map(it -> it.pointer() + " " + it.before().map(Json::toString).orElse("-") + " "
                        + it.after().map(Json::toString).orElse("-"))
                .containsExactly("/coins 1 2", "/items/1 \"b\" -", "/a~1b/x null -", "/a~1b/y - 1.0");
        assertThat(done(history.compare(2, 2))).isEmpty();
        assertThat(refused(history.compare(1, 9), Reason.NOT_FOUND)).hasMessageContaining("to version 2");
    }

    @Test
    void aPinOutlivesTheRingWithItsFragments() {
        Session<Json> session = open(ann);
        for (int seed = 1; seed <= 12; seed++) {
            Json value = large(seed);
            session.update(old -> value);
            done(seed == 1 ? session.pin("before death") : session.save());
            if (seed == 3) {
                done(history.pin(2, "first label"));
                done(history.pin(2, "big trade"));
            }
        }

        VersionView<Json> pinned = done(history.read(2)).orElseThrow();
        assertThat(pinned.data()).isEqualTo(large(2));
        assertThat(pinned.version().label()).contains("big trade");
        assertThat(done(history.read(1)).orElseThrow().version().label()).contains("before death");
        assertThat(session.isOpen()).isTrue();
    }

    @Test
    void removingAVersionFreesItsFragments() {
        save(ann, large(1), coins(2));
        done(history.pin(1, "keep"));

        refused(history.remove(2), Reason.REFUSED);
        assertThat(done(history.remove(1))).isTrue();
        assertThat(done(history.remove(1))).isFalse();
        assertThat(versions(ann)).containsExactly(2L);
        assertThat(servers.rows(Table.FRAGMENTS)).isEmpty();
    }

    @Test
    void theOwnerSweepsAfterARemovalBesideIt() {
        save(ann, large(1), coins(2));
        Session<Json> session = open(ann);

        assertThat(done(history.remove(1))).isTrue();
        done(session.release());

        assertThat(servers.rows(Table.FRAGMENTS)).isEmpty();
    }

    @Test
    void callsOnAnUnknownKeyLeaveNoRow() {
        refused(history.pin(1, "x"), Reason.NOT_FOUND);
        refused(history.restore(1), Reason.NOT_FOUND);
        assertThat(done(history.remove(0))).isFalse();

        assertThat(servers.rows(Table.HEADERS)).isEmpty();
    }
}
