package dev.savetick.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.IfLocked;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.outcome.Reason;
import dev.savetick.rig.FaultyStore;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TradesTest extends Scenario {
    private Session<Player> payer;
    private Session<Player> payee;

    static Ticket<Void> pay(Server server, Session<Player> from, Session<Player> to, long coins) {
        return server.engine.trade(List.of(from, to), trade -> {
            trade.update(to, player -> player.plus(coins));
            if (trade.data(from).coins() < coins) {
                trade.refuse("not enough coins");
            }
            trade.update(from, player -> player.plus(-coins));
        });
    }

    @BeforeEach
    void openBoth() {
        payer = openWith(a, "payer", 10);
        payee = openWith(a, "payee", 0);
    }

    @Test
    void profilesOfDifferentStoresAndTypesChangeInOneWrite() {
        Session<Json> guild = done(
                a.engine.profiles("guilds", Json.class, Json.object()).open("g").opened());
        int writes = a.link.headerWrites;
        Ticket<Void> ticket = a.engine.trade(List.of(payer, payee, guild), trade -> {
            trade.update(payer, player -> player.plus(-10));
            trade.update(payee, player -> player.plus(9));
            trade.update(guild, bank -> bank.add("/tax", 1));
        });
        assertThat(payee.data().coins()).isEqualTo(9);

        done(ticket);
        assertThat(a.link.headerWrites).isEqualTo(writes + 1);
        assertThat(stored("payee").coins()).isEqualTo(9);
        assertThat(done(guild.profile().view()).orElseThrow().data()).isEqualTo(Json.parse("{\"tax\":1}"));
    }

    @Test
    void aRefusalChangesNothing() {
        assertThat(fails(pay(a, payer, payee, 11), Reason.REFUSED)).isEqualTo("not enough coins");
        fails(a.engine.trade(List.of(payer, payee), trade -> trade.update(payee, player -> null)), Reason.REFUSED);
        fails(pay(a, payer, a.players.open("loading"), 1), Reason.NOT_OPEN);

        assertThatThrownBy(() -> pay(a, payer, payer, 1)).hasMessageContaining("different sessions");
        assertThatThrownBy(() -> pay(a, payer, open(b, "far"), 1)).hasMessageContaining("this engine");
        assertThat(List.of(payer, payee)).noneMatch(Session::hasUnsavedChanges);
    }

    @Test
    void oneLostLockEndsAllAndTheStoreHoldsTheStateBefore() {
        Session<Player> third = openWith(a, "third", 0);
        a.stalled = SessionJob.Commit.class;
        Ticket<Void> first = pay(a, payer, payee, 10);
        pass(200);
        Ticket<Void> second = pay(a, payee, third, 10);
        done(opening(b, "payer", IfLocked.STEAL).opened());
        a.resume();

        fails(first, Reason.TRADE_LOST);
        fails(second, Reason.TRADE_LOST);
        fails(ended(third), Reason.TRADE_LOST);
        assertThat(List.of(stored("payer"), stored("payee"), stored("third")))
                .map(Player::coins)
                .containsExactly(10L, 0L, 0L);
        assertThat(List.of("payee", "third")).noneMatch(this::isLocked);
    }

    @Test
    void releasingWithoutSavingCannotUndoOneSide() {
        Ticket<Void> trade = pay(a, payer, payee, 10);
        done(payer.releaseWithoutSaving());

        done(trade);
        assertThat(List.of(stored("payer"), stored("payee"))).map(Player::coins).containsExactly(0L, 10L);
    }

    @Test
    void aHandOverWaitsForTheTrade() {
        a.stalled = SessionJob.Commit.class;
        pay(a, payer, payee, 10);
        Session<Player> elsewhere = b.players.open("payee");
        pass(2000);
        a.resume();

        assertThat(done(elsewhere.opened()).data().coins()).isEqualTo(10);
        assertThat(stored("payer").coins()).isZero();
    }

    @Test
    void aTradeWhoseReplyWasLostIsDoneEvenIfALockIsThenStolen() {
        a.link.afflict(Table.HEADERS, FaultyStore.Fate.REPLY_LOST, 1);
        Ticket<Void> trade = pay(a, payer, payee, 10);
        pass(100);
        a.paused = true;
        assertThat(done(opening(b, "payer", IfLocked.STEAL).opened()).data().coins())
                .isZero();
        a.resume();

        done(trade);
        done(payee.release());
        assertThat(stored("payee").coins()).isEqualTo(10);
    }

    @Test
    void aTradeThatCouldNotBeSavedIsRefusedAtTheCall() {
        payer.update(player -> player.with(Player.CURSED));

        assertThat(pay(a, payer, payee, 10).failure().orElseThrow()).hasMessageContaining("this curio is cursed");
        pass(10_000);
        assertThat(List.of(payer, payee)).allMatch(Session::isOpen);
        assertThat(payee.data().coins()).isZero();
    }

    @Test
    void theTradesOfABusySessionMerge() {
        int writes = a.link.headerWrites;
        List<Ticket<Void>> trades = new ArrayList<>();
        for (int round = 0; round < 500; round++) {
            trades.add(round % 2 == 0 ? pay(a, payer, payee, 3) : pay(a, payee, payer, 3));
            pass(round % 10 == 0 ? 50 : 0);
        }
        trades.add(payer.pin("during a trade"));

        trades.forEach(this::done);
        assertThat(a.link.headerWrites - writes).isLessThan(40);
    }

    @Test
    void aRetryMakesOneWrite() {
        int writes = a.link.headerWrites;
        a.link.afflict(Table.HEADERS, FaultyStore.Fate.FAILS, 1);
        done(pay(a, payer, payee, 5));

        assertThat(a.link.headerWrites).isEqualTo(writes + 2);
    }
}
