package dev.savetick.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.Event;
import dev.savetick.IfLocked;
import dev.savetick.Message;
import dev.savetick.Profile;
import dev.savetick.Profiles;
import dev.savetick.SavetickException;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.outcome.Reason;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A value that the game's own rules refuse costs only the call that made it. */
class RefusedValuesTest extends Scenario {
    private static void requireCoins(Player player) {
        if (player.coins() < 0) {
            throw new IllegalArgumentException("not enough coins");
        }
    }

    @Test
    void aCheckRefusesTheUpdateAndTheGamePlaysOn() {
        Session<Player> session =
                open(server("game", Player.type().check(RefusedValuesTest::requireCoins), it -> {}), "p");

        assertThatThrownBy(() -> session.update(player -> player.plus(-1)))
                .isInstanceOfSatisfying(
                        SavetickException.class, it -> assertThat(it.reason()).isEqualTo(Reason.INVALID))
                .hasMessageContaining("not enough coins");
        session.update(player -> player.plus(5));
        done(session.release());

        assertThat(stored("p").coins()).isEqualTo(5);
    }

    @Test
    void aNewCheckLocksNobodyOutAndAnEditCanSatisfyIt() {
        done(openWith(a, "p", 500).release());
        Server strict = server(
                "strict",
                Player.type().check(player -> requireCoins(player.plus(-2 * player.coins() + 100))),
                it -> {});

        Session<Player> session = open(strict, "p");
        assertThatThrownBy(() -> session.update(player -> player.plus(1))).hasMessageContaining("not enough");
        done(session.profile().edit(Edit.set("/coins", Json.of(7))));
        pass(1000);

        assertThat(session.update(player -> player.plus(1)).coins()).isEqualTo(8);
    }

    @Test
    void oneBuyerWhoCannotPayIsRefusedAlone() {
        Session<Player> shop = open(a, "shop");
        List<Session<Player>> buyers = IntStream.range(0, 5)
                .mapToObj(at -> openWith(a, "p" + at, at == 2 ? 0 : 10))
                .toList();

        List<Ticket<Void>> trades = buyers.stream()
                .map(buyer -> a.engine.trade(List.of(buyer, shop), trade -> {
                    trade.update(buyer, player -> player.plus(-10));
                    trade.update(shop, player -> player.plus(10));
                }))
                .toList();

        assertThat(trades.get(2).failure().orElseThrow()).hasMessageContainingAll("p2", "coins are negative");
        assertThat(trades)
                .filteredOn(it -> settled(it).status() == Ticket.Status.DONE)
                .hasSize(4);
        assertThat(stored("shop").coins()).isEqualTo(40);
    }

    @Test
    void anOverdraftJustAfterATradeDoesNotUndoIt() {
        Session<Player> payer = openWith(a, "payer", 10);
        Session<Player> payee = open(a, "payee");

        Ticket<Void> trade = TradesTest.pay(a, payer, payee, 10);
        payer.update(player -> player.plus(-1));
        done(trade);
        pass(10_000);

        assertThat(List.of(payer, payee)).allMatch(Session::isOpen);
        assertThat(stored("payee").coins()).isEqualTo(10);
    }

    @Test
    void aLostTradeKeepsWhatCameBeforeIt() {
        Session<Player> payer = openWith(a, "payer", 10);
        Session<Player> payee = open(a, "payee");
        payee.update(player -> player.with("boss drop"));
        a.paused = true;
        done(opening(b, "payer", IfLocked.STEAL).opened());

        Ticket<Void> trade = TradesTest.pay(a, payer, payee, 10);
        a.resume();

        fails(trade, Reason.TRADE_LOST);
        fails(ended(payee), Reason.TRADE_LOST);
        assertThat(stored("payee")).extracting(Player::coins, Player::items).containsExactly(0L, List.of("boss drop"));
        assertThat(isLocked("payee")).isFalse();
    }

    @Test
    void aGiftThatCouldNotBeSavedIsRefusedAlone() {
        Session<Player> giver = openWith(a, "giver", 5);
        Profile<Player> friend = a.players.key("friend");

        fails(giver.gift(friend, Player.coins(6), player -> player.plus(-6)), Reason.INVALID);
        fails(giver.gift(friend, Player.coins(1), player -> player.with(Player.CURSED)), Reason.UNSAVABLE);
        done(giver.gift(friend, Player.coins(5), player -> player.plus(-5)));

        assertThat(open(b, "friend").data().coins()).isEqualTo(5);
        assertThat(a.events(Event.Kind.SAVE_FAILED)).isEmpty();
    }

    @Test
    void theNewestValidValueIsSavedAndTheHostKeepsHearing() {
        Session<Player> session = openWith(a, "p", 10);
        session.update(player -> player.with("boss drop"));
        session.update(player -> player.plus(-1000));
        IntStream.range(0, 60).forEach(it -> session.update(player -> player.plus(1)));

        pass(30_000);

        assertThat(stored("p").items()).containsExactly("boss drop");
        assertThat(a.events(Event.Kind.SAVE_FAILED)).hasSizeGreaterThan(5);
        assertThat(a.log)
                .filteredOn(line -> line.contains("coins are negative"))
                .hasSize(1);
        assertThat(session.status()).contains("cannot be saved");
        session.update(player -> player.plus(1000));
        done(session.release());
        assertThat(stored("p").coins()).isEqualTo(70);
    }

    @Test
    void soItIsByAReleaseAndByACloseInAnOutage() {
        for (String key : List.of("leaves", "stays")) {
            Session<Player> session = openWith(a, key, 10);
            session.update(player -> player.plus(5));
            session.update(player -> player.with(Player.CURSED));
        }

        fails(a.players.key("leaves").session().orElseThrow().release(), Reason.UNSAVABLE);
        a.link.down = true;
        assertThat(a.engine.close(Duration.ZERO).unsaved())
                .singleElement()
                .matches(it -> it.message().contains("earlier value"));

        Server next = server("a");
        assertThat(List.of("leaves", "stays"))
                .allMatch(key -> open(next, key).data().coins() == 15);
    }

    @Test
    void anEditIsNotBlamedForAValueThatWasAlreadyInvalid() {
        Session<Player> session = open(a, "p");
        session.update(player -> player.plus(-5));

        done(session.profile().edit(Edit.set("/items/-", Json.of("cake"))));
        pass(1000);
        session.update(player -> player.plus(5));
        done(session.release());

        assertThat(open(a, "p").data().items()).containsExactly("cake");
    }

    @Test
    void aMessageThatWouldSpoilAnOpenSessionStaysPending() {
        Server game = server(
                "game", Player.type().onMessage("curse", String.class, (p, s) -> p.with(Player.CURSED)), it -> {});
        Session<Player> session = open(game, "p");

        String curse = done(session.profile().send(Message.of("curse", "")));
        for (int tick = 0; tick < 40; tick++) {
            session.update(player -> player.plus(1));
            pass(50);
        }

        done(session.save());
        assertThat(game.events(Event.Kind.MESSAGE_STUCK)).hasSize(1);
        assertThat(done(session.profile().cancel(curse))).isTrue();
    }

    @Test
    void aMessageThatOnlyTheNewerValueRefusesCanStillBeWithdrawn() {
        Session<Player> session = openWith(a, "p", 10);
        a.stalled = SessionJob.FetchMessages.class;
        String fine = done(b.players.key("p").send(Player.coins(-10)));
        pass(500);

        session.update(player -> player.plus(-1));
        a.resume();
        pass(1000);

        assertThat(session.data().coins()).isEqualTo(9);
        assertThat(done(b.players.key("p").cancel(fine))).isTrue();
    }

    @Test
    void aMirrorThatThrowsLeavesOnlyItsScore() {
        Server game = server(
                "game", Player.type().mirror("ratio", p -> 100 / p.coins()).mirror("coins", Player::coins), it -> {});
        Session<Player> session = openWith(game, "p", 4);

        session.update(player -> player.plus(-4));
        done(session.release());

        assertThat(stored("p").coins()).isZero();
        assertThat(done(game.engine.shared().leaderboard("ratio").get("p"))).hasValue(25);
        assertThat(done(game.engine.shared().leaderboard("coins").get("p"))).hasValue(0);
        assertThat(game.events(Event.Kind.CALLBACK_FAILED))
                .singleElement()
                .matches(it -> it.message().contains("/ by zero"));
    }

    @Test
    void theNewestValidValueIsSavedHoweverManyInvalidOnesFollow() {
        Session<Player> session = open(a, "p");
        IntStream.range(0, 20).forEach(at -> session.update(player -> player.plus(1)));
        IntStream.range(0, 600).forEach(at -> session.update(player -> player.plus(-100)));
        fails(session.release(), Reason.UNSAVABLE);
        assertThat(stored("p").coins()).isEqualTo(20);
    }

    record Tally(long coins, Map<String, Long> kills) {}

    @Test
    void soIsItWithoutAValidatorAndAMendedProfileCanTradeAtOnce() {
        Profiles<Tally> tallies = a.engine.profiles("tallies", Tally.class, new Tally(0, Map.of()));
        Session<Tally> ann = done(tallies.open("ann").opened());
        ann.update(any -> new Tally(5000, Map.of()));
        ann.update(any -> new Tally(5000, Collections.singletonMap(null, 1L)));
        fails(
                ann.gift(a.players.key("bob"), Message.of("coins", 1L), it -> new Tally(4999, it.kills)),
                Reason.UNSAVABLE);
        fails(ann.save(), Reason.UNSAVABLE);
        pass(500);
        assertThat(done(tallies.key("ann").view()).orElseThrow().data().coins).isEqualTo(5000);

        ann.update(any -> new Tally(5000, Map.of()));
        done(a.engine.trade(List.of(ann, open(a, "bob")), trade -> {}));
    }
}
