package dev.savetick.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.Event;
import dev.savetick.IfLocked;
import dev.savetick.Metadata;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Json;
import dev.savetick.internal.engine.cell.HostSession;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.outcome.Reason;
import dev.savetick.rig.FaultyStore;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SessionsTest extends Scenario {
    @Test
    void anIdlePlayerCausesNoWriteAndNoLoadOfItsOwn() {
        open(a, "only");
        IntStream.range(0, 1000).forEach(b.players::open);
        pass(2000);
        int writes = a.link.headerWrites + b.link.headerWrites;
        a.link.calls = 0;
        b.link.calls = 0;
        pass(60_000);

        assertThat(a.link.headerWrites + b.link.headerWrites).isEqualTo(writes);
        assertThat(b.link.calls).isLessThanOrEqualTo(a.link.calls + 2);
    }

    @Test
    void eventsTellTheWholeStory() {
        Session<Player> session = open(a, "p");
        List<String> heard = new ArrayList<>();
        session.onChange((before, after) -> heard.add(before.coins() + ">" + after.coins()));
        session.update(player -> player.plus(1));
        session.update(player -> player.plus(1));
        done(session.save());
        done(session.release());

        assertThat(a.kinds())
                .containsExactly(Event.Kind.OPENED, Event.Kind.CHANGED, Event.Kind.SAVED, Event.Kind.ENDED);
        Event.Change<Player> change = a.events.get(1).change(a.players).orElseThrow();
        assertThat(List.of(change.before().coins(), change.after().coins())).containsExactly(0L, 2L);
        assertThat(heard).containsExactly("0>2");
        assertThat(a.events.get(3).reason()).contains(Reason.RELEASED);
        assertThat(a.events.get(3).session(a.players)).contains(session);
        assertThat(a.events.get(3).session(a.engine.profiles("other", Json.class, Json.object())))
                .isEmpty();
    }

    @Test
    void releasingWithoutSavingDropsOnlyTheUnsaved() {
        Session<Player> session = openWith(a, "p", 1);
        session.update(player -> player.plus(5));
        done(session.releaseWithoutSaving());

        assertThat(stored("p").coins()).isEqualTo(1);
        assertThat(isLocked("p")).isFalse();
        assertThatThrownBy(() -> session.update(player -> player)).hasMessageContaining("has ended");
    }

    @Test
    void metadataIsSavedWithTheProfile() {
        Session<Player> session = open(a, "p");
        session.setTag("region", "eu");
        session.setTag("gone", "");
        session.removeTag("gone");
        session.addUserId("u1");
        Instant created = session.metadata().createdAt();
        done(session.release());
        assertThat(done(b.players.key("p").view()).orElseThrow().metadata().holder())
                .isEmpty();

        Metadata metadata = open(b, "p").metadata();
        assertThat(metadata.tags()).isEqualTo(Map.of("region", "eu"));
        assertThat(metadata.userIds()).containsExactly("u1");
        assertThat(metadata.loadCount()).isEqualTo(2);
        assertThat(metadata.version()).isEqualTo(1);
        assertThat(metadata.createdAt()).isEqualTo(created);
        assertThat(metadata.holder()).contains("b");
    }

    @Test
    void keysAndScopesAreExact() {
        List<String> keys = List.of("k", "K", "k ", " k", "k\0", "k\0\1", "é", "e\u0301", "🐉", "'; DROP TABLE x;--");
        keys.forEach(key -> openWith(a, key, keys.indexOf(key)));
        done(a.players.scoped("season 2").open("k").opened()).update(player -> player.plus(99));
        done(a.engine.saveAll());

        keys.forEach(key -> assertThat(stored(key).coins()).isEqualTo(keys.indexOf(key)));
        assertThat(done(b.players.scoped("season 2").key("k").view())
                        .orElseThrow()
                        .data()
                        .coins())
                .isEqualTo(99);
        assertThat(a.players.key(42)).isEqualTo(a.players.key("42"));
    }

    @Test
    void resourcesCloseOnceHoweverTheSessionEnds() {
        Map<String, Consumer<Session<Player>>> endings = new LinkedHashMap<>();
        endings.put("released", Session::release);
        endings.put("discarded", Session::releaseWithoutSaving);
        endings.put("handed over", session -> b.players.open(session.key()));
        endings.put("stolen", session -> opening(b, session.key(), IfLocked.STEAL));
        endings.put("erased", session -> session.profile().erase());
        endings.put("closed", session -> a.engine.close());
        endings.forEach((key, ending) -> {
            Session<Player> session = open(a, key);
            List<String> closed = new ArrayList<>();
            CompletableFuture<Void> task = new CompletableFuture<>();
            session.resources().addFuture(task);
            session.resources().add("bar", () -> closed.add("replaced"));
            session.resources().add("bar", () -> closed.add("bar"));
            session.resources().add(() -> {
                throw new IOException("must not stop the others");
            });
            session.onEnd(reason -> closed.add("end"));
            ending.accept(session);
            pass(1000);
            session.release();
            session.resources().add(() -> closed.add("late"));
            pass(1000);

            assertThat(closed).as(key).containsExactly("replaced", "end", "bar", "late");
            assertThat(task).isCancelled();
        });
    }

    @Test
    void aPinKeepsExactlyTheValueOfItsMoment() {
        Session<Player> session = openWith(a, "p", 10);
        Ticket<Void> pinned = session.pin("before death");
        session.update(player -> player.plus(-10));
        done(pinned);

        assertThat(session.lastSaved().orElseThrow().coins()).isEqualTo(10);
        assertThat(store.read(Keys.pinnedVersion(id("p"), 2))).isNotNull();
    }

    @Test
    void aProfileOfSixteenMegabytesRoundTrips() {
        List<String> items = Player.manyItems(1, 950_000);
        Session<Player> session = open(a, "p");
        session.update(player -> player.holding(items));
        done(session.release());

        assertThat(open(b, "p").data().items().equals(items)).isTrue();
    }

    @Test
    void aBadUpdateChangesNothingAndOthersGoOn() {
        Session<Player> session = openWith(a, "p", 1);
        Session<Player> other = open(a, "q");

        assertThatThrownBy(() -> session.update(player -> null)).hasMessageContaining("returned null");
        assertThatThrownBy(() -> session.update(player -> player.plus(Long.parseLong("x"))))
                .isInstanceOf(NumberFormatException.class);
        assertThatThrownBy(() -> session.update(player -> other.update(them -> them)))
                .hasMessageContaining("use trade()");
        assertThat(session.hasUnsavedChanges()).isFalse();
        session.update(player -> player.plus(1));
        done(session.save());
        assertThat(stored("p").coins()).isEqualTo(2);
    }

    @Test
    void anUnsavableValueKeepsTheLastGoodSaveUntilItIsMended() {
        Session<Player> session = openWith(a, "p", 1);
        session.update(player -> player.plus(-5));
        pass(5000);
        assertThat(a.events(Event.Kind.SAVE_FAILED).get(0).message()).contains("coins are negative");
        fails(session.save(), Reason.UNSAVABLE);
        assertThat(stored("p").coins()).isEqualTo(1);

        session.update(player -> player.plus(10));
        done(session.save());
        assertThat(stored("p").coins()).isEqualTo(6);
    }

    @Test
    void aFullDiskIsReportedAndTheSaveFollowsWhenThereIsRoom() {
        Session<Player> session = openWith(a, "p", 1);
        a.link.afflict(Table.HEADERS, FaultyStore.Fate.DISK_FULL, Integer.MAX_VALUE);
        session.update(player -> player.plus(1));

        assertThat(settled(session.save())).asString().contains("UNKNOWN", "disk is full");
        assertThat(fails(a.players.open("q").opened(), Reason.STORE_ERROR)).contains("disk is full");
        assertThat(stored("p").coins()).isEqualTo(1);
        a.link.heal();
        pass(5000);
        assertThat(stored("p").coins()).isEqualTo(2);
    }

    @Test
    void fragmentsShareAWrite() {
        Session<Player> session = open(a, "p");
        a.link.afflict(Table.FRAGMENTS, FaultyStore.Fate.REPLY_LOST, 1);
        session.update(player -> player.holding(Player.manyItems(1, 40_000)));
        Ticket<Void> save = session.save();
        pass(50);

        assertThat(rows(Table.FRAGMENTS)).hasSizeGreaterThan(1);
        done(save);
    }

    @Test
    void saveAllWaitsForASessionThatIsReleasedJustThen() throws Exception {
        Session<Player> session = open(a, "p");
        session.update(player -> player.plus(1));
        FutureTask<Ticket<Void>> saveAll = new FutureTask<>(a.engine::saveAll);
        Thread host = new Thread(saveAll);
        synchronized (((HostSession<Player>) session).cell()) {
            host.start();
            while (host.isAlive() && host.getState() != Thread.State.BLOCKED) {
                Thread.onSpinWait();
            }
            session.release();
        }

        done(saveAll.get());
        assertThat(session.hasUnsavedChanges()).isFalse();
    }
}
