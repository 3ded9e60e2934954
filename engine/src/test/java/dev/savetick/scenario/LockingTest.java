package dev.savetick.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Event;
import dev.savetick.IfLocked;
import dev.savetick.OpenOptions;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Holder;
import dev.savetick.outcome.Reason;
import dev.savetick.rig.FaultyStore;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class LockingTest extends Scenario {
    @Test
    void aHandOverCarriesTheLastUpdate() {
        Session<Player> old = open(a, "p");
        old.update(player -> player.plus(1));
        old.beforeRelease(player -> player.plus(10));
        long started = now;

        assertThat(open(b, "p").data().coins()).isEqualTo(11);
        assertThat(now - started).isLessThanOrEqualTo(500);
        assertThat(old.endReason()).contains(Reason.HANDED_OVER);
        assertThat(old.tryUpdate(player -> player.plus(1))).isFalse();
        done(old.release());
    }

    @Test
    void waitLeavesTheHolderAlone() {
        Session<Player> holder = open(a, "p");
        Session<Player> remote = opening(b, "p", IfLocked.WAIT);
        pass(15_000);
        holder.update(player -> player.plus(4));
        holder.release();

        assertThat(done(remote.opened()).data().coins()).isEqualTo(4);
    }

    @Test
    void aWaitTimesOutNamingTheHolder() {
        open(a, "p");
        OpenOptions options = OpenOptions.defaults().ifLocked(IfLocked.WAIT).timeout(Duration.ofSeconds(2));

        assertThat(fails(b.players.key("p").open(options).opened(), Reason.TIMED_OUT))
                .contains("\"a\"");
        assertThat(fails(a.players.key("p").open(options).opened(), Reason.TIMED_OUT))
                .contains("this server");
    }

    @Test
    void failNamesTheHolder() {
        Session<Player> holder = open(a, "p");

        assertThat(fails(opening(b, "p", IfLocked.FAIL).opened(), Reason.LOCKED))
                .contains("\"a\"");
        assertThat(fails(opening(a, "p", IfLocked.FAIL).opened(), Reason.LOCKED))
                .contains("\"a\"");
        assertThat(holder.isOpen()).isTrue();
    }

    @Test
    void stealingFencesTheHolderOff() {
        Session<Player> victim = openWith(a, "p", 1);
        victim.update(player -> player.plus(100));
        a.paused = true;
        assertThat(done(opening(b, "p", IfLocked.STEAL).opened()).data().coins())
                .isEqualTo(1);
        a.resume();

        assertThat(fails(victim.save(), Reason.LOCK_LOST)).contains("\"b\"");
        fails(victim.release(), Reason.LOCK_LOST);
        assertThat(a.events(Event.Kind.SAVE_FAILED)).hasSize(1);
        assertThat(stored("p").coins()).isEqualTo(1);
    }

    @Test
    void anOwnerWhoseLockTheDatabaseForgotCannotPassForTheNextOne() {
        done(openWith(a, "p", 1).release());
        Row backup = rows(Table.HEADERS).get(0);
        Session<Player> forgotten = open(a, "p");
        forgotten.update(player -> player.plus(100));
        a.paused = true;
        store.write(Write.of(Mutation.put(backup.key(), Mutation.ANY, backup.stamp(), backup.value())));
        Session<Player> next = open(b, "p");
        a.resume();

        fails(forgotten.save(), Reason.LOCK_LOST);
        done(next.release());
        assertThat(stored("p").coins()).isEqualTo(1);
    }

    @Test
    void aDeadServersLockIsTakenAfterItsLeaseAndNoSooner() {
        openWith(a, "p", 3);
        a.paused = true;
        long died = now;

        assertThat(open(b, "p").data().coins()).isEqualTo(3);
        assertThat(now - died).isBetween(8000L, 11_000L);
    }

    @Test
    void aLapsedLeaseThatNobodyUsedCostsNothing() {
        Session<Player> session = open(a, "p");
        session.update(player -> player.plus(3));
        a.paused = true;
        pass(60_000);
        a.resume();

        done(session.save());
        assertThat(a.kinds()).containsSubsequence(Event.Kind.LOCK_IN_DOUBT, Event.Kind.LOCK_CONFIRMED);
        assertThat(stored("p").coins()).isEqualTo(3);
    }

    @Test
    void theNewestRequestWins() {
        Server c = server("c");
        open(a, "p");
        a.paused = true;
        Session<Player> older = b.players.open("p");
        pass(500);
        Session<Player> newer = c.players.open("p");
        pass(500);
        a.resume();

        fails(older.opened(), Reason.SUPERSEDED);
        done(newer.opened());
        pass(3000);
        assertThat(newer.isOpen()).isTrue();
    }

    @Test
    void aSecondOpenOnOneEngineHasItsOwnHandle() {
        Session<Player> first = open(a, "p");
        first.update(player -> player.plus(2));
        Session<Player> overtaken = a.players.open("p");
        Session<Player> second = open(a, "p");

        fails(overtaken.opened(), Reason.SUPERSEDED);
        done(first.release());
        assertThat(first.endReason()).contains(Reason.HANDED_OVER);
        assertThat(second.data().coins()).isEqualTo(2);
        assertThat(a.players.key("p").session()).contains(second);
        assertThat(a.players.sessions()).containsExactly(second);
    }

    @Test
    void aCancelledOpenWhoseLockWriteIsInDoubtLeavesNoLock() {
        a.link.afflict(Table.HEADERS, FaultyStore.Fate.DELAYED, 1);
        Session<Player> session = a.players.open("p");
        pass(50);
        done(session.release());

        assertThat(a.link.landDelayed()).containsExactly(WriteResult.Status.CONFLICT);
        assertThat(isLocked("p")).isFalse();
    }

    @Test
    void aReleaseWhoseReplyWasLostIsDoneEvenIfTheLockHasMovedOn() {
        Session<Player> session = open(a, "p");
        session.update(player -> player.plus(5));
        a.link.afflict(Table.HEADERS, FaultyStore.Fate.REPLY_LOST, 1);
        Ticket<Void> released = session.release();
        pass(100);
        a.paused = true;
        assertThat(open(b, "p").data().coins()).isEqualTo(5);
        a.resume();

        done(released);
    }

    @Test
    void aLockThatItsEngineHasForgottenIsReleasedOnRequest() {
        Holder forgotten = new Holder(a.engine.sessions().instance(), 42, "a");
        Header header = Header.ABSENT.takenBy(forgotten, 0, 1);
        store.write(Write.of(
                Mutation.put(Keys.header(id("p")), Mutation.ABSENT, header.fence(), HeaderRows.encode(header))));

        assertThat(open(b, "p").metadata().holder()).contains("b");
    }

    @Test
    void erasingEndsALiveSessionAndNoLateWriteBringsItBack() {
        Session<Player> session = openWith(a, "p", 9);
        a.link.afflict(Table.HEADERS, FaultyStore.Fate.DELAYED, Integer.MAX_VALUE);
        session.update(player -> player.plus(1));
        session.save();
        pass(300);

        assertThat(done(b.players.key("p").erase())).isTrue();
        a.link.heal();
        fails(ended(session), Reason.ERASED);
        assertThat(a.link.landDelayed()).containsOnly(WriteResult.Status.CONFLICT);
        assertThat(rows(Table.VERSIONS)).isEmpty();
        assertThat(done(b.players.key("p").erase())).isFalse();
    }
}
