package dev.savetick.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Grant;
import dev.savetick.Message;
import dev.savetick.Profile;
import dev.savetick.Session;
import dev.savetick.Statistics;
import dev.savetick.Ticket;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.outcome.Reason;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A purchase costs no player any play, and no old data. */
class HarmlessPurchasesTest extends Scenario {
    private Server game() {
        return server(
                "game",
                Player.type()
                        .onFirstJoin(key -> Optional.of(Player.NEW.plus(9000).with("old loot"))),
                it -> {});
    }

    @Test
    void itWaitsForAServerThatHasStalled() {
        Session<Player> session = open(a, "p");
        session.update(player -> player.with("boss drop"));
        a.paused = true;

        Ticket<Grant> bought = b.players.key("p").purchase("r", Player.coins(100));
        pass(15_000);
        assertThat(session.isLockInDoubt()).isTrue();
        assertThat(a.engine.statistics().isLockInDoubt()).isTrue();
        a.resume();

        assertThat(done(bought)).isEqualTo(Grant.GRANTED);
        assertThat(stored("p").items()).containsExactly("boss drop");
    }

    @Test
    void andForOneThatRebootsWithARecoveryFileHoweverLongThatTakes() {
        open(a, "p").update(player -> player.plus(5));
        a.link.down = true;
        a.engine.close(Duration.ZERO);
        origin += Duration.ofHours(3).toMillis();
        store.write(Write.of(Mutation.delete(Keys.lastBeat(a.engine.sessions().instance()), Mutation.ANY)));

        assertThat(settled(b.players.key("p").purchase("r", Player.coins(100))).status())
                .isEqualTo(Ticket.Status.UNKNOWN);
        server("a");

        assertThat(done(b.players.key("p").purchase("r", Player.coins(100)))).isEqualTo(Grant.ALREADY_GRANTED);
        assertThat(stored("p").coins()).isEqualTo(105);
    }

    @Test
    void aShopWithoutTheFirstJoinHookLeavesItToBeAskedOnce() {
        done(b.players.key("p").send(Player.coins(1)));
        done(b.players.key("p").purchase("first", Player.coins(10)));
        origin += Duration.ofDays(40).toMillis();
        done(b.players.key("p").purchase("second", Player.coins(100)));
        assertThat(done(b.players.key("p").view()).orElseThrow().metadata().tags())
                .isEmpty();
        Server game = game();

        Session<Player> session = openWith(game, "p", -9000);
        assertThat(session.data().coins()).isEqualTo(111);
        done(session.release());

        assertThat(open(game, "p").data())
                .extracting(Player::coins, Player::items)
                .containsExactly(111L, List.of("old loot"));
    }

    @Test
    void aProductThatTheGameCannotApplyToTheOldDataIsKeptAsAMessage() {
        Server shop = server("shop", Player.type().onMessage("hat", String.class, Player::with), it -> {});
        done(shop.players.key("p").purchase("r", Message.of("hat", "top hat")));

        done(open(game(), "p").release());

        assertThat(open(shop, "p").data().items()).containsExactly("old loot", "top hat");
    }

    @Test
    void playWithoutTheHookIsNeverReplaced() {
        done(b.players.key("p").purchase("r", Player.coins(10)));
        done(openWith(a, "p", 5).release());

        assertThat(open(game(), "p").data().coins()).isEqualTo(15);
    }

    @Test
    void oneThatIsRefusedAtTheLimitOfErrandsIsNotGranted() {
        Session<Player> spammer = open(a, "spammer");
        Profile<Player> friend = a.players.key("friend");
        Message coin = Player.coins(1);
        IntStream.range(0, 100_000).forEach(it -> spammer.gift(friend, coin, player -> player));

        fails(a.players.key("p").purchase("r", Player.coins(100)), Reason.FULL);

        assertThat(a.engine.statistics().backlog(Statistics.Backlog.CALLS)).isZero();
    }
}
