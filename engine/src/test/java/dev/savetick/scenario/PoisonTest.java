package dev.savetick.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Event;
import dev.savetick.Message;
import dev.savetick.PendingMessage;
import dev.savetick.Profile;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.RowWriter;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.outcome.Reason;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** One bad function, message or row harms nothing else. */
class PoisonTest extends Scenario {
    /** What Kotlin's {@code TODO()} throws is an error, not an exception. */
    private static Player unfinished() {
        throw new Error("not implemented");
    }

    @Test
    void aDeadServersDamagedHeartbeatDoesNotLockItsPlayersOut() {
        openWith(a, "p", 5);
        a.paused = true;
        flipABit(store.read(Keys.lastBeat(a.engine.sessions().instance())));

        assertThat(open(b, "p").data().coins()).isEqualTo(5);
    }

    @Test
    void theFragmentsOfAVersionFromALaterReleaseAreNotSwept() {
        Server forgetful = server("forgetful", Player.type().history(1, Duration.ZERO, Duration.ZERO), it -> {});
        Session<Player> session = open(forgetful, "p");
        session.update(player -> player.holding(Player.manyItems(0, 10_000)));
        done(session.save());
        List<Row> fragments = rows(Table.FRAGMENTS);
        byte[] unknownCodec = new RowWriter().number(1).number(0).number(99).finish();
        store.write(Write.of(Mutation.put(Keys.checkpoint(id("p"), 1, 0), Mutation.ANY, 1, unknownCodec)));

        session.update(player -> player.holding(List.of()));
        done(session.release());
        assertThat(rows(Table.FRAGMENTS)).isNotEmpty().isEqualTo(fragments);
    }

    @Test
    void anErrorFromAHandlerStaysInsideTheTick() {
        Server game = server("game", Player.type().onMessage("todo", String.class, (p, s) -> unfinished()), it -> {});
        Session<Player> session = open(game, "p");
        b.players.key("p").send(Message.of("todo", ""));
        done(b.players.key("p").send(Player.coins(5)));
        pass(1000);

        assertThat(session.data().coins()).isEqualTo(5);
        assertThat(game.events(Event.Kind.MESSAGE_STUCK)).hasSize(1);
    }

    @Test
    void anErrorFromBeforeReleaseDoesNotCutCloseShort() {
        Session<Player> session = open(a, "p");
        session.update(player -> player.plus(5));
        session.beforeRelease(player -> unfinished());

        assertThat(a.engine.close(Duration.ofSeconds(5)).isClean()).isTrue();
        assertThat(stored("p").coins()).isEqualTo(5);
    }

    @Test
    void aMessageWhoseResultCannotBeEncodedDoesNotSpoilEveryLaterSession() {
        Server game = server(
                "game", Player.type().onMessage("curse", String.class, (p, s) -> p.with(Player.CURSED)), it -> {});
        Profile<Player> profile = game.players.key("p");
        profile.send(Player.coins(1));
        Ticket<String> curse = profile.send(Message.of("curse", ""));
        done(profile.send(Player.coins(2)));

        done(openWith(game, "p", 10).release());

        assertThat(stored("p").coins()).isEqualTo(13);
        assertThat(game.events(Event.Kind.MESSAGE_STUCK)).hasSize(1);
        assertThat(done(profile.pending())).extracting(PendingMessage::id).containsExactly(curse.value());
    }

    @Test
    void aDamagedMessageDoesNotLockThePlayerOut() {
        sendOneDamagedAndOneIntact();

        assertThat(open(a, "p").data().coins()).isEqualTo(2);
        assertDamageIsReportedAndKept();
    }

    @Test
    void aDamagedMessageDoesNotStopTheMailOfAnOpenSession() {
        Session<Player> session = open(a, "p");
        a.paused = true;
        sendOneDamagedAndOneIntact();
        a.resume();
        pass(1000);

        assertThat(session.data().coins()).isEqualTo(2);
        assertDamageIsReportedAndKept();
    }

    @Test
    void aDamagedMessageHidesNoOtherAndCanBeReplacedOnceNobodyMayHaveTakenIt() {
        sendOneDamagedAndOneIntact();
        Profile<Player> profile = b.players.key("p");
        assertThat(done(profile.pending())).hasSize(1);
        assertThat(done(profile.viewWithPending()).orElseThrow().data().coins()).isEqualTo(2);

        Session<Player> session = open(a, "p");
        assertThat(fails(profile.cancel("first"), Reason.DAMAGED)).contains("once the profile is released");
        done(session.release());

        assertThat(done(profile.replace("first", Player.coins(1)))).isTrue();
        assertThat(open(a, "p").data().coins()).isEqualTo(3);
        assertThat(a.events(Event.Kind.MESSAGE_STUCK)).hasSize(1);
    }

    private void sendOneDamagedAndOneIntact() {
        b.players.key("p").send(Player.coins(1).withId("first"));
        done(b.players.key("p").send(Player.coins(2)));
        flipABit(firstMessage());
    }

    private void assertDamageIsReportedAndKept() {
        pass(1000);
        assertThat(a.events(Event.Kind.MESSAGE_STUCK))
                .extracting(event -> event.reason().orElseThrow())
                .containsExactly(Reason.DAMAGED);
        assertThat(firstMessage()).isNotNull();
    }

    private Row firstMessage() {
        return store.read(MessageKeys.message(id("p"), 1));
    }
}
