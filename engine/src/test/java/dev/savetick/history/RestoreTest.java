package dev.savetick.history;

import static dev.savetick.history.Servers.*;
import static org.assertj.core.api.Assertions.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Grant;
import dev.savetick.Message;
import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.outcome.Reason;
import dev.savetick.shared.Document;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RestoreTest {
    @RegisterExtension
    final Servers servers = new Servers();

    private final Profile<Json> game = servers.start("game")
            .profiles(ProfileType.builder("players", Json.class, Json.object())
                    .onMessage("coins", Long.class, (data, amount) -> data.add("/coins", amount))
                    .history(8, Duration.ZERO, Duration.ZERO)
                    .build())
            .key("ann");
    private final Profile<Json> tool = untyped(servers.start("tool")).key("ann");

    @Test
    void makesANewVersionAndPinsTheOneThatItReplaces() {
        save(game, coins(1), coins(2));

        Profile<Json> profile = tool;
        History<Json> history = profile.history();
        List<Version> versions = history.list().await(WAIT);
        history.pin(versions.get(1).number(), "before the raid").await(WAIT);
        Restored restored = history.restore(versions.get(1).number()).await(WAIT);

        assertThat(restored.version()).isEqualTo(3);
        assertThat(stored(game)).isEqualTo(coins(1));
        assertThat(done(history.read(2)).orElseThrow().version().label()).contains("before restore of 1");
        assertThat(done(game.view()).orElseThrow().metadata().holder()).isEmpty();
    }

    @Test
    void anOnlinePlayerSavesAndGivesWayEvenIfThatPushesTheVersionOut() {
        save(game, IntStream.rangeClosed(1, 8).mapToObj(Servers::large).toArray(Json[]::new));
        Session<Json> session = open(game);
        session.update(old -> coins(99));

        Restored restored = done(tool.history().restore(1));

        assertThat(session.endReason()).contains(Reason.HANDED_OVER);
        assertThat(restored.version()).isEqualTo(10);
        assertThat(done(tool.history().read(9)).orElseThrow().data()).isEqualTo(coins(99));
        assertThat(open(game).data()).isEqualTo(large(1));
    }

    @Test
    void worksOnTheEngineThatHoldsTheProfile() {
        save(game, coins(1));
        Session<Json> session = open(game);
        session.update(old -> coins(2));

        assertThat(done(game.history().restore(1)).version()).isEqualTo(3);
        assertThat(session.isOpen()).isFalse();
        assertThat(stored(game)).isEqualTo(coins(1));
    }

    @Test
    void aMissingVersionDisturbsNobody() {
        save(game, coins(1));
        Session<Json> session = open(game);

        refused(tool.history().restore(7), Reason.NOT_FOUND);

        done(session.pin("still mine"));
        assertThat(session.isOpen()).isTrue();
    }

    @Test
    void reportsWhatWasAppliedSinceAndDoesNotApplyItAgain() {
        done(game.purchase("early", Message.of("coins", 1L)));
        done(game.purchase("late", Message.of("coins", 10L)));
        done(game.send(Message.of("coins", 100L).withId("gift")));
        done(open(game).release());
        done(game.send(Message.of("coins", 1000L)));

        Restored restored = done(tool.history().restore(1));

        assertThat(restored.appliedSince())
                .extracting(Restored.Applied::id, Restored.Applied::isPurchase, Restored.Applied::payload)
                .containsExactly(tuple("late", true, Json.of(10)), tuple("gift", false, Json.of(100)));
        assertThat(done(game.purchase("late", Message.of("coins", 10L)))).isEqualTo(Grant.ALREADY_GRANTED);
        assertThat(open(game).data()).isEqualTo(coins(1001));
    }

    @Test
    void aToolWithAShorterPolicyDropsNoVersionOfTheGame() {
        save(game, IntStream.rangeClosed(1, 7).mapToObj(Servers::coins).toArray(Json[]::new));

        done(tool.history().restore(2));

        assertThat(versions(game)).containsExactly(8L, 7L, 6L, 5L, 4L, 3L, 2L, 1L);
    }

    @Test
    void norDoesItDropAVersionOfADocument() {
        Savetick engine = servers.start("guilds");
        Document<Json> bank = engine.shared()
                .documents(ProfileType.builder("banks", Json.class, Json.object())
                        .history(8, Duration.ZERO, Duration.ZERO)
                        .build())
                .key("red");
        IntStream.rangeClosed(1, 7).forEach(amount -> done(bank.set(coins(amount))));

        done(engine.shared().documents("banks", Json.class).key("red").history().restore(2));

        assertThat(done(bank.history().list())).hasSize(8);
    }

    @Test
    void anEraseWhileItWaitsForTheLockIsNotUndone() {
        Savetick stalled = servers.start(servers.builder("stalled"));
        save(game, coins(1));
        Session<Json> held = untyped(stalled).open("ann");
        until(() -> {
            stalled.tick();
            return held.isOpen();
        });
        Ticket<Restored> restore = tool.history().restore(1);
        until(() -> servers.store.read(Keys.request(id("ann"))) != null);

        done(game.erase());

        refused(restore, Reason.ERASED);
        assertThat(done(game.view())).isEmpty();
    }
}
