package dev.savetick.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.CloseReport;
import dev.savetick.Event;
import dev.savetick.IfLocked;
import dev.savetick.OpenOptions;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.internal.engine.EngineBuilder;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.outcome.Reason;
import dev.savetick.rig.FaultyStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OutageTest extends Scenario {
    @Test
    void playersKeepPlayingAndNobodyIsRobbed() {
        Session<Player> session = open(a, "p");
        a.link.down = true;
        b.link.down = true;
        Session<Player> waiting = b.players
                .key("p")
                .open(OpenOptions.defaults().ifLocked(IfLocked.WAIT).timeout(Duration.ofHours(1)));
        for (int second = 0; second < 120; second++) {
            session.update(player -> player.plus(1));
            pass(1000);
        }
        assertThat(a.engine.isCritical()).isTrue();
        assertThat(session.isLockInDoubt()).isTrue();
        assertThat(a.events(Event.Kind.STORE_ERROR)).hasSizeBetween(10, 121);
        b.link.heal();
        pass(6000);
        a.link.heal();
        pass(20_000);

        assertThat(waiting.isOpen()).isFalse();
        assertThat(stored("p").coins()).isEqualTo(120);
        assertThat(a.kinds())
                .containsSubsequence(
                        Event.Kind.CRITICAL_ENTERED,
                        Event.Kind.LOCK_IN_DOUBT,
                        Event.Kind.LOCK_CONFIRMED,
                        Event.Kind.CRITICAL_LEFT);
    }

    @Test
    void theNextStartRecoversWhatHasNotMovedAndKeepsTheRest() throws IOException {
        Session<Player> waits = openWith(a, "waits", 1);
        Session<Player> movesOn = openWith(a, "moves on", 1);
        openWith(a, "erased", 1).update(player -> player.with("secret"));
        waits.update(player -> player.plus(10));
        movesOn.update(player -> player.plus(20));
        a.link.down = true;
        CloseReport report = a.engine.close(Duration.ofSeconds(2));
        assertThat(report.isClean()).isFalse();
        assertThat(report.unsaved()).hasSize(3).allMatch(CloseReport.UnsavedProfile::isRecoverable);
        done(openWith(b, "moves on", 1).release());
        done(b.players.key("erased").erase());

        Server restarted = server("a");
        assertThat(open(restarted, "waits").data().coins()).isEqualTo(11);
        assertThat(open(restarted, "moves on").data().coins()).isEqualTo(2);
        assertThat(done(restarted.players.key("erased").view())).isEmpty();
        assertThat(restarted.events(Event.Kind.RECOVERED)).hasSize(1);
        assertThat(restarted.events(Event.Kind.NOT_RECOVERED)).hasSize(2);
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files.toList())
                    .singleElement()
                    .satisfies(kept -> assertThat(kept)
                            .content()
                            .contains("moves on", "21")
                            .doesNotContain("secret"));
        }
    }

    @Test
    void aRecoveredGiftArrivesOnceWhetherOrNotItsLastWriteLanded() {
        for (FaultyStore.Fate fate : List.of(FaultyStore.Fate.REPLY_LOST, FaultyStore.Fate.FAILS)) {
            Server dying = server("dying");
            Session<Player> giver = openWith(dying, "giver " + fate, 10);
            dying.link.afflict(Table.VERSIONS, fate, Integer.MAX_VALUE);
            Ticket<Void> gift =
                    giver.gift(dying.players.key("friend " + fate), Player.coins(4), player -> player.plus(-4));
            pass(500);
            giver.update(player -> player.plus(1));
            dying.engine.close(Duration.ofSeconds(1));
            assertThat(gift.status()).isEqualTo(Ticket.Status.UNKNOWN);

            Server restarted = server("restarted");
            assertThat(open(restarted, "giver " + fate).data().coins()).isEqualTo(7);
            assertThat(open(restarted, "friend " + fate).data().coins()).isEqualTo(4);
        }
    }

    @Test
    void aTradeIsRecoveredWholeOrNotAtAll() {
        Session<Player> payer = openWith(a, "payer", 10);
        Session<Player> payee = openWith(a, "payee", 0);
        a.link.down = true;
        TradesTest.pay(a, payer, payee, 10);
        a.engine.close(Duration.ofSeconds(1));
        done(open(b, "payer").release());

        Server restarted = server("a");
        assertThat(open(restarted, "payee").data().coins()).isZero();
        assertThat(stored("payer").coins()).isEqualTo(10);
    }

    @Test
    void aDamagedRecoveryFileIsReportedAndKept() throws IOException {
        open(a, "p").update(player -> player.plus(1));
        a.link.down = true;
        Path file = a.engine.close(Duration.ZERO).recoveryFile().orElseThrow();
        Files.writeString(file, "truncated");

        Server restarted = server("a");
        open(restarted, "other");
        assertThat(restarted.events(Event.Kind.NOT_RECOVERED).get(0).message()).contains(file.toString());
        assertThat(file).exists();
    }

    @Test
    void aThrowAwayProfileIsNeverSavedAndCannotTradeOrBuy() {
        done(openWith(a, "p", 50).release());
        Session<Player> other = open(a, "other");
        a.link.down = true;
        Session<Player> guest = done(
                a.players.key("p").open(OpenOptions.defaults().orThrowAway()).opened());
        a.link.heal();
        guest.update(player -> player.plus(1));
        pass(20_000);

        assertThat(guest.isThrowAway()).isTrue();
        fails(guest.save(), Reason.THROW_AWAY);
        fails(TradesTest.pay(a, guest, other, 1), Reason.THROW_AWAY);
        fails(guest.gift(other.profile(), Player.coins(1), player -> player), Reason.THROW_AWAY);
        fails(guest.profile().purchase("r", Player.coins(1)), Reason.THROW_AWAY);
        assertThat(open(a, "p").data().coins()).isEqualTo(50);
        assertThat(guest.isOpen()).isFalse();
    }

    @Test
    void workAfterClosingIsRefusedAtOnce() {
        a.engine.close();

        assertThat(List.of(
                        a.players.open("p").opened(),
                        a.players.key("p").view(),
                        a.engine.saveAll(),
                        a.players.key("p").purchase("r", Player.coins(1))))
                .allMatch(ticket -> ticket.failure().orElseThrow().reason() == Reason.CLOSED);
        assertThat(a.engine.tick()).isEmpty();
        assertThat(rows(Table.SERVERS))
                .noneMatch(row ->
                        row.key().equals(Keys.lastBeat(a.engine.sessions().instance())));
    }

    @Test
    void aCloseEndsTheOpensThatNoTickHasReached() {
        Server slow = server("slow", Player.type(), builder -> ((EngineBuilder) builder).maxStepsPerTick(16));
        List<Session<Player>> sessions =
                IntStream.range(0, 100).mapToObj(slow.players::open).toList();
        slow.engine.close(Duration.ZERO);

        assertThat(sessions).allSatisfy(session -> fails(session.opened(), Reason.CLOSED));
    }

    @Test
    void aTradeThatNoTickHasSealedIsRecoveredWholeOrNotAtAll() {
        Session<Player> ann = openWith(a, "ann", 10);
        Session<Player> bob = openWith(a, "bob", 10);
        a.link.down = true;
        // While their saves hang, neither session gets to seal the trade.
        List.of(ann, bob).forEach(session -> session.update(player -> player.plus(1)));
        a.engine.saveAll();
        pass(200);
        a.engine.trade(List.of(ann, bob), trade -> {
            trade.update(ann, player -> player.plus(-5));
            trade.update(bob, player -> player.plus(5));
        });
        a.engine.close(Duration.ZERO);
        done(opening(b, "ann", IfLocked.STEAL).opened());

        Server next = server("a");
        assertThat(open(next, "bob").data().coins()).isEqualTo(10);
        assertThat(next.events(Event.Kind.NOT_RECOVERED)).hasSize(2);
    }

    @Test
    void aCloseNamesTheProfileWhoseLockItFindsTaken() {
        openWith(a, "p", 10).update(player -> player.plus(1));
        a.paused = true;
        done(opening(b, "p", IfLocked.STEAL).opened());

        assertThat(a.engine.close(Duration.ofSeconds(5)).unsaved())
                .singleElement()
                .matches(it -> it.key().equals("p") && !it.isRecoverable());
    }
}
