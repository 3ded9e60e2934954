package dev.savetick.scenario;

import static dev.savetick.rig.FaultyStore.Fate.DELAYED;
import static dev.savetick.rig.FaultyStore.Fate.FAILS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.Event;
import dev.savetick.Profiles;
import dev.savetick.SavetickException;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.outcome.Reason;
import dev.savetick.rig.FaultyStore;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Ways in which save systems have failed in the field. */
class FieldFaultsTest extends Scenario {
    @Test
    void anAutosaveThatLandsAfterThePlayerSpentAndMovedOnIsRefused() {
        Session<Player> first = open(a, "p");
        first.update(player -> player.plus(100));
        a.link.afflict(Table.HEADERS, DELAYED, 1);
        pass(5000);
        first.update(player -> player.plus(-70));
        done(first.release());
        open(b, "p");

        assertThat(a.link.landDelayed()).containsExactly(WriteResult.Status.CONFLICT);
        assertThat(stored("p").coins()).isEqualTo(30);
    }

    @Test
    void aSaveThatLandsAfterTheReleaseLeavesTheProfileUnlocked() {
        Session<Player> session = open(a, "p");
        a.link.afflict(Table.HEADERS, DELAYED, 1);
        done(session.save());
        done(session.release());

        assertThat(a.link.landDelayed()).containsExactly(WriteResult.Status.CONFLICT);
        assertThat(isLocked("p")).isFalse();
    }

    @Test
    void joiningLeavingAndJoiningDuringOneSlowLoad() {
        a.stalled = SessionJob.LoadBody.class;
        Session<Player> first = a.players.open("p");
        pass(500);
        Ticket<Void> left = first.release();
        Session<Player> second = a.players.open("p");
        pass(500);
        assertThat(left.status())
                .as("the lock is given back without waiting for the load")
                .isEqualTo(Ticket.Status.DONE);
        a.resume();

        done(second.opened()).update(player -> player.plus(1));
        fails(first.opened(), Reason.CANCELLED);
        done(first.release());
        done(second.save());
        assertThat(isLocked("p")).isTrue();
        assertThat(stored("p").coins()).isEqualTo(1);
    }

    @Test
    void leavingDuringASaveKeepsTheLaterChanges() {
        Session<Player> session = open(a, "p");
        a.stalled = SessionJob.Commit.class;
        session.update(player -> player.plus(1));
        session.save();
        pass(500);
        session.update(player -> player.plus(2));
        Ticket<Void> released = session.release();
        pass(500);
        a.resume();

        done(released);
        assertThat(stored("p").coins()).isEqualTo(3);
        assertThat(isLocked("p")).isFalse();
    }

    @Test
    void aChangeDuringASaveIsSavedNext() {
        Session<Player> session = open(a, "p");
        a.stalled = SessionJob.Commit.class;
        session.update(player -> player.plus(1));
        Ticket<Void> save = session.save();
        pass(500);
        session.update(player -> player.plus(2));
        a.resume();
        done(save);
        assertThat(session.lastSaved().orElseThrow().coins()).isEqualTo(1);
        assertThat(session.hasUnsavedChanges()).isTrue();

        pass(5000);
        assertThat(stored("p").coins()).isEqualTo(3);
    }

    @Test
    void dataThatFailsDecodingOrValidationIsRefusedUntouchedAndUnlocked() {
        Profiles<Json> untyped = b.engine.profiles("players", Json.class, Json.object());
        for (String json : List.of("{\"coins\":1.9}", "{\"coins\":-1}", "\"not a profile\"")) {
            Session<Json> writer = done(untyped.open("p").opened());
            writer.update(old -> Json.parse(json));
            done(writer.release());
            List<Row> before = rows(Table.VERSIONS);

            Session<Player> session = a.players.open("p");
            fails(session.opened(), Reason.INVALID);
            done(session.release());
            assertThat(rows(Table.VERSIONS)).isEqualTo(before);
            assertThat(isLocked("p")).isFalse();
            done(untyped.key("p").erase());
        }
    }

    @Test
    void damagedBytesAreRefusedAndKept() {
        done(openWith(a, "p", 5).release());
        flipABit(rows(Table.VERSIONS).get(0));
        List<Row> before = rows(Table.VERSIONS);

        Session<Player> session = a.players.open("p");
        fails(session.opened(), Reason.DAMAGED);
        done(session.release());
        assertThat(a.events(Event.Kind.DAMAGED)).hasSize(1);
        assertThat(rows(Table.VERSIONS)).isEqualTo(before);
        assertThat(isLocked("p")).isFalse();
    }

    @Test
    void aProfileWhoseHeaderIsDamagedOrGoneDoesNotLookNew() {
        done(openWith(a, "p", 5).release());
        Row header = rows(Table.HEADERS).get(0);
        flipABit(header);
        fails(a.players.open("p").opened(), Reason.DAMAGED);

        store.write(Write.of(Mutation.delete(header.key(), Mutation.ANY)));
        fails(a.players.open("p").opened(), Reason.DAMAGED);
        assertThat(rows(Table.VERSIONS)).hasSize(1);
    }

    @Test
    void aStoreThatIsDownAtJoinGivesAnErrorAndNoProfile() {
        a.link.down = true;
        Session<Player> session = a.players.open("p");

        assertThat(fails(session.opened(), Reason.STORE_ERROR)).contains("unreachable");
        assertThatThrownBy(session::data).isInstanceOf(SavetickException.class);
    }

    @Test
    void closingWithSlowWritesALoadInFlightAndAFailedLoad() {
        done(openWith(a, "broken", 1).release());
        flipABit(rows(Table.VERSIONS).get(0));
        Session<Player> playing = open(a, "playing");
        playing.update(player -> player.plus(7));
        a.stalled = SessionJob.LoadBody.class;
        Session<Player> broken = a.players.open("broken");
        Session<Player> loading = a.players.open("loading");
        pass(300);
        a.resume();
        a.link.afflict(Table.HEADERS, DELAYED, 8);

        assertThat(a.engine.close(Duration.ofSeconds(20)).isClean()).isTrue();
        a.link.landDelayed();
        assertThat(stored("playing").coins()).isEqualTo(7);
        assertThat(List.of("playing", "broken", "loading")).noneMatch(this::isLocked);
        assertThat(List.of(broken, loading))
                .noneMatch(session -> session.opened().isPending());
    }

    @Test
    void fiveHundredProfilesChangedTogetherAreSavedOverTheInterval() {
        List<Session<Player>> sessions =
                IntStream.range(0, 500).mapToObj(a.players::open).toList();
        pass(1000);
        sessions.forEach(session -> session.update(player -> player.plus(1)));
        int mostInOneTick = 0;
        for (int tick = 0; tick < 100; tick++) {
            int before = a.link.headerWrites;
            pass(50);
            mostInOneTick = Math.max(mostInOneTick, a.link.headerWrites - before);
        }

        assertThat(sessions).noneMatch(Session::hasUnsavedChanges);
        assertThat(mostInOneTick).as("those that share a commit").isLessThanOrEqualTo(32);
    }

    @Test
    void anUnsavableProfileCannotTradeAnItemAway() {
        Session<Player> giver = openWith(a, "giver", 10);
        Session<Player> taker = openWith(a, "taker", 0);
        giver.update(player -> player.with(Player.CURSED));

        assertThat(fails(giver.save(), Reason.UNSAVABLE)).contains("/curio", "cursed");
        assertThat(a.events(Event.Kind.SAVE_FAILED)).hasSize(1);
        fails(TradesTest.pay(a, giver, taker, 10), Reason.UNSAVABLE);
        fails(giver.gift(taker.profile(), Player.coins(10), player -> player.plus(-10)), Reason.UNSAVABLE);
        fails(giver.release(), Reason.UNSAVABLE);
        assertThat(open(b, "giver").data().coins() + taker.data().coins()).isEqualTo(10);
    }

    @Test
    void largeSavesThatKeepFailingLeaveBoundedLeftovers() {
        Session<Player> session = open(a, "p");
        a.link.afflict(Table.HEADERS, FAILS, Integer.MAX_VALUE);
        session.update(player -> player.holding(Player.manyItems(0, 10_000)));
        pass(6000);
        int oneBody = rows(Table.FRAGMENTS).size();
        int writesBefore = a.link.headerWrites;
        Set<Ticket<Void>> tickets = new HashSet<>();
        for (int second = 1; second <= 60; second++) {
            List<String> items = Player.manyItems(second, 10_000);
            session.update(player -> player.holding(items));
            tickets.add(session.save());
            pass(1000);
        }

        assertThat(oneBody).isGreaterThan(3);
        assertThat(rows(Table.FRAGMENTS)).hasSize(oneBody);
        assertThat(a.link.headerWrites - writesBefore).isLessThan(35);
        assertThat(tickets).hasSize(1);
        a.link.heal();
        done(session.release());
        assertThat(stored("p").items()).isEqualTo(Player.manyItems(60, 10_000));
    }

    @Test
    void whatACrashedServerUploadedIsSweptByTheNextOwner() {
        Session<Player> session = openWith(a, "p", 1);
        a.link.afflict(Table.HEADERS, FaultyStore.Fate.FAILS, Integer.MAX_VALUE);
        session.update(player -> player.holding(Player.manyItems(0, 10_000)));
        session.save();
        pass(500);
        a.paused = true;
        assertThat(rows(Table.FRAGMENTS)).isNotEmpty();

        done(open(b, "p").release());
        assertThat(rows(Table.FRAGMENTS)).isEmpty();
    }

    @Test
    void lostHandOverSignalsOnlyDelay() {
        Session<Player> holder = open(a, "p");
        a.link.deaf = true;
        Session<Player> newcomer = b.players.open("p");
        for (int second = 0; second < 20; second++) {
            holder.update(player -> player.plus(1));
            pass(1000);
            rows(Table.SIGNALS).forEach(row -> store.write(Write.of(Mutation.delete(row.key(), Mutation.ANY))));
        }
        assertThat(newcomer.status()).startsWith("waiting for server \"a\"");
        a.link.deaf = false;

        assertThat(done(newcomer.opened()).data().coins()).isEqualTo(20);
    }
}
