package dev.savetick.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Event;
import dev.savetick.Message;
import dev.savetick.PendingMessage;
import dev.savetick.Profile;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.outcome.Reason;
import dev.savetick.rig.FaultyStore;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MessagesTest extends Scenario {
    @Test
    void pendingMessagesAreAppliedInOrderBeforeTheGameSeesTheProfile() {
        Profile<Player> neverSeen = b.players.key("p");
        List<String> items = IntStream.range(0, 600).mapToObj(Integer::toString).toList();
        b.link.afflict(Table.LEDGER, FaultyStore.Fate.DELAYED, 2);
        items.stream()
                .map(item -> neverSeen.send(Message.of("item", item)))
                .toList()
                .forEach(this::done);
        b.link.landDelayed();

        assertThat(open(a, "p").data().items()).isEqualTo(items);
    }

    @Test
    void anOnlinePlayerGetsAMessageWithinHalfASecond() {
        Session<Player> session = open(a, "p");
        b.players.key("p").send(Player.coins(5));
        a.players.key("p").send(Player.coins(1));
        pass(500);

        assertThat(session.data().coins()).isEqualTo(6);
    }

    @Test
    void aMessageWhoseWriteLandsButReportsAnErrorArrivesOnce() {
        b.link.afflict(Table.LEDGER, FaultyStore.Fate.REPLY_LOST, 1);
        done(b.players.key("p").send(Player.coins(5)));
        a.link.afflict(Table.VERSIONS, FaultyStore.Fate.REPLY_LOST, 1);
        done(open(a, "p").release());

        assertThat(open(b, "p").data().coins()).isEqualTo(5);
    }

    @Test
    void aMessageAppliedOnlyInMemoryIsAppliedAgainAfterACrash() {
        done(b.players.key("p").send(Player.coins(5)));
        a.stalled = SessionJob.Commit.class;
        assertThat(open(a, "p").data().coins()).isEqualTo(5);
        a.paused = true;

        assertThat(open(b, "p").data().coins()).isEqualTo(5);
    }

    @Test
    void aSendersOwnIdMakesARetrySafe() {
        Message message = Player.coins(5).withId("daily-1");
        assertThat(done(a.players.key("p").send(message))).isEqualTo("daily-1");
        done(b.players.key("p").send(message));
        done(open(a, "p").release());
        done(b.players.key("p").send(message));

        assertThat(open(a, "p").data().coins()).isEqualTo(5);
    }

    @Test
    void aPendingMessageCanBeListedReplacedAndCancelled() {
        Profile<Player> profile = b.players.key("p");
        String replaced = done(profile.send(Player.coins(1)));
        String cancelled = done(profile.send(Player.coins(20)));

        assertThat(done(profile.replace(replaced, Player.coins(300)))).isTrue();
        assertThat(done(profile.cancel(cancelled))).isTrue();
        assertThat(done(profile.cancel(cancelled))).isFalse();
        assertThat(done(profile.pending()))
                .extracting(PendingMessage::payload)
                .containsExactly(Json.parse("{\"amount\":300}"));
        assertThat(open(a, "p").data().coins()).isEqualTo(300);
    }

    @Test
    void theRaceBetweenACancelAndTheRecipientHasOneWinner() {
        Session<Player> session = open(a, "p");
        Set<Boolean> winners = new HashSet<>();
        for (int delay = 0; delay < 10; delay++) {
            long before = session.data().coins();
            Message message = Player.coins(1).withId("m" + delay);
            b.players.key("p").send(message);
            pass(50L * delay);
            boolean cancelled = done(b.players.key("p").cancel("m" + delay));
            pass(1000);

            assertThat(session.data().coins() - before).isEqualTo(cancelled ? 0 : 1);
            winners.add(cancelled);
        }
        assertThat(winners).hasSize(2);
    }

    @Test
    void aMessageThatCannotBeHandledStaysPendingAndBlocksNoOther() {
        Profile<Player> profile = b.players.key("p");
        done(profile.send(Message.of("unknown", "x")));
        Session<Player> session = open(a, "p");
        String throwing = done(profile.send(Player.coins(-1)));
        done(profile.send(Message.of("coins", "not coins")));
        done(profile.send(Message.of("item", "sword")));
        pass(1000);

        assertThat(session.data().items()).containsExactly("sword");
        assertThat(a.events(Event.Kind.MESSAGE_STUCK)).hasSize(3);
        assertThat(done(profile.pending())).hasSize(3);
        assertThat(done(profile.cancel(throwing))).isTrue();
    }

    @Test
    void aFullMailboxRefusesTheSenderAndDropsNothing() {
        Server strict = server("strict", Player.type().mailboxLimit(2), builder -> {});
        Profile<Player> profile = strict.players.key("p");
        Session<Player> giver = openWith(strict, "giver", 5);
        done(profile.send(Player.coins(1)));
        done(profile.send(Player.coins(1)));

        fails(profile.send(Player.coins(1)), Reason.FULL);
        fails(giver.gift(profile, Player.coins(5), player -> player.plus(-5)), Reason.FULL);
        assertThat(giver.data().coins()).isEqualTo(5);
        done(open(a, "p").release());
        done(profile.send(Player.coins(1)));
        assertThat(open(a, "p").data().coins()).isEqualTo(3);
    }

    @Test
    void tenThousandGiftsAreAppliedOffTheTickOrAPageAtATime() {
        Session<Player> online = open(a, "online");
        a.stalled = SessionJob.FetchMessages.class;
        for (String key : List.of("online", "offline")) {
            IntStream.range(0, 10_000)
                    .mapToObj(n -> b.players.key(key).send(Player.coins(1)))
                    .toList()
                    .forEach(this::done);
        }
        a.resume();
        assertThat(open(a, "offline").data().coins()).isEqualTo(10_000);
        pass(20_000);

        assertThat(online.data().coins()).isEqualTo(10_000);
        assertThat(a.events(Event.Kind.CHANGED))
                .map(event -> event.change(a.players).orElseThrow())
                .allMatch(change -> change.after().coins() - change.before().coins() <= 200);
        assertThat(done(online.profile().pending())).isEmpty();
    }

    @Test
    void aGiftAndItsCostCommitTogether() {
        Session<Player> giver = openWith(a, "giver", 50);
        Session<Player> friend = open(b, "friend");
        a.link.afflict(Table.VERSIONS, FaultyStore.Fate.REPLY_LOST, 1);
        done(giver.gift(a.players.key("friend"), Player.coins(20), player -> player.plus(-20)));
        a.stalled = SessionJob.Commit.class;
        giver.gift(a.players.key("friend"), Player.coins(30), player -> player.plus(-30));
        pass(1000);
        assertThat(giver.data().coins()).isZero();
        a.paused = true;

        assertThat(open(b, "giver").data().coins()).isEqualTo(30);
        assertThat(friend.data().coins()).isEqualTo(20);
    }

    @Test
    void editsReachAProfileOnlineOrNotAndBadOnesAreRejected() {
        Profile<Player> profile = b.players.key("p");
        done(openWith(a, "p", 1).release());
        done(profile.edit(Edit.add("/coins", 10)));
        String wrongType = done(profile.edit(Edit.set("/coins", Json.of("many"))));
        assertThat(done(profile.view()).orElseThrow().data().coins()).isEqualTo(1);
        assertThat(done(profile.viewWithPending()).orElseThrow().data().coins()).isEqualTo(11);

        Session<Player> session = open(a, "p");
        String invalid = done(profile.edit(Edit.add("/coins", -100)));
        done(profile.edit(Edit.merge("", Json.parse("{\"items\":[\"a\",\"b\"]}"))));
        done(profile.edit(Edit.remove("/items/0")));
        pass(1000);

        assertThat(session.data().coins()).isEqualTo(11);
        assertThat(stored("p").items()).containsExactly("b");
        assertThat(a.events(Event.Kind.EDIT_REJECTED))
                .map(event -> event.messageId().orElseThrow())
                .containsExactly(wrongType, invalid);
        assertThat(done(profile.pending())).isEmpty();
    }

    @Test
    void aPayloadThatIsTooLargeOrMutableIsRefused() {
        assertThat(fails(a.players.key("p").send(Message.of("item", "x".repeat(70_000))), Reason.INVALID))
                .contains("limit");
        fails(
                a.players.key("p").send(Message.of("item", new java.util.concurrent.atomic.AtomicLong())),
                Reason.INVALID);
        assertThat(rows(Table.LEDGER)).isEmpty();
    }

    @Test
    void aGiftWhoseCommitFailsBacksOff() {
        openWith(b, "to", 1);
        Session<Player> giver = openWith(a, "from", 10);
        int writes = a.link.headerWrites;
        a.link.afflict(Table.HEADERS, FaultyStore.Fate.FAILS, 1);
        Ticket<Void> gift = giver.gift(a.players.key("to"), Player.coins(5), player -> player.plus(-5));
        while (a.link.headerWrites == writes && gift.isPending()) {
            pass(50);
        }

        assertThat(a.link.headerWrites).isEqualTo(writes + 1);
        done(gift);
    }
}
