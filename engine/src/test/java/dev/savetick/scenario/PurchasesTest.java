package dev.savetick.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Grant;
import dev.savetick.Message;
import dev.savetick.Receipt;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.model.operation.OperationJob;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.outcome.Reason;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class PurchasesTest extends Scenario {
    @Test
    void aGrantIsDurableWhereverThePlayerIs() {
        open(a, "here");
        open(b, "elsewhere");
        open(a, "leaving").release();
        a.players.open("loading");

        a.players.open("still loading");

        for (String key : List.of("still loading", "leaving", "here", "elsewhere", "never seen")) {
            assertThat(done(a.players.key(key).purchase("r", Player.coins(100))))
                    .as(key)
                    .isEqualTo(Grant.GRANTED);
            assertThat(stored(key).coins()).as(key).isEqualTo(100);
        }
        assertThat(isLocked("never seen")).isFalse();
        assertThat(b.players.key("elsewhere").session()).isPresent();
    }

    @Test
    void theSameReceiptFromTwoServersAtOnceAndMonthsLaterGrantsOnce() {
        Ticket<Grant> first = a.players.key("p").purchase("r", Player.coins(100));
        Ticket<Grant> second = b.players.key("p").purchase("r", Player.coins(100));
        assertThat(List.of(done(first), done(second))).containsExactlyInAnyOrder(Grant.GRANTED, Grant.ALREADY_GRANTED);
        now += Duration.ofDays(400).toMillis();
        pass(1000);
        done(openWith(a, "p", 1).release());

        assertThat(done(b.players.key("p").purchase("r", Player.coins(100)))).isEqualTo(Grant.ALREADY_GRANTED);
        assertThat(stored("p").coins()).isEqualTo(101);
    }

    @Test
    void theTicketWaitsForTheCommit() {
        Session<Player> session = open(a, "p");
        a.stalled = SessionJob.Commit.class;
        Ticket<Grant> grant = a.players.key("p").purchase("r", Player.coins(100));
        pass(3000);
        assertThat(session.data().coins()).isEqualTo(100);
        assertThat(grant.isPending()).isTrue();
        a.resume();

        assertThat(done(grant)).isEqualTo(Grant.GRANTED);
    }

    @Test
    void aProductWithNoHandlerIsNotCalledGranted() {
        Server old = server("old", Player.withoutHandlers(), builder -> {});
        Ticket<Grant> grant = settled(old.players.key("p").purchase("r", Player.coins(100)));

        assertThat(grant).asString().contains("UNKNOWN", "no handler");
        assertThat(done(a.players.key("p").receipts())).isEmpty();
        assertThat(done(a.players.key("p").purchase("r", Player.coins(100)))).isEqualTo(Grant.ALREADY_GRANTED);
        assertThat(stored("p").coins()).isEqualTo(100);
    }

    @Test
    void aRejectedProductFailsAndItsReceiptMayTryAgain() {
        fails(a.players.key("p").purchase("r", Message.of(Edit.add("/items", 1))), Reason.INVALID);

        assertThat(done(a.players.key("p").purchase("r", Message.of(Edit.add("/coins", 1)))))
                .isEqualTo(Grant.GRANTED);
    }

    @Test
    void receiptsAreListedInOrder() {
        done(a.players.key("p").purchase("z", Player.coins(1)));
        done(a.players.key("p").purchase("a", Message.of("item", "hat")));

        List<Receipt> receipts = done(b.players.key("p").receipts());
        assertThat(receipts).extracting(Receipt::id).containsExactly("z", "a");
        assertThat(receipts.get(1).product()).isEqualTo(Json.of("hat"));
        assertThat(receipts.get(1).version()).isEqualTo(2);
    }

    @Test
    void aReceiptThatIsErasedAndSentAgainIsNotBlamedOnItsHandler() {
        b.stalled = SessionJob.TakeLock.class;
        Ticket<Grant> first = a.players.key("p").purchase("r", Player.coins(100));
        pass(50);
        a.paused = true;
        assertThat(done(b.players.key("p").erase())).isTrue();
        a.paused = false;
        a.stalled = OperationJob.Run.class;
        pass(500);
        b.players.key("p").purchase("r", Player.coins(100));
        pass(200);

        a.resume();
        assertThat(done(first)).isEqualTo(Grant.GRANTED);
        assertThat(stored("p").coins()).isEqualTo(100);
    }
}
