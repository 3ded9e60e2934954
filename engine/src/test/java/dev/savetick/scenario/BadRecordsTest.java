package dev.savetick.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Event;
import dev.savetick.Grant;
import dev.savetick.IfLocked;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.dryrun.DryRunStore;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.ServerRows;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.model.server.ServerJob;
import dev.savetick.outcome.Reason;
import dev.savetick.rig.FaultyStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A row or a file that cannot be used holds up its own key alone. */
class BadRecordsTest extends Scenario {
    @Test
    void aGiftToADamagedRecipientIsParkedAndArrivesOnceThatIsMended() {
        done(openWith(b, "bob", 1).release());
        Row header = store.read(Keys.header(id("bob")));
        Session<Player> ann = openWith(a, "ann", 10);

        done(ann.gift(a.players.key("bob"), Player.coins(4), player -> {
            flipABit(header);
            return player.plus(-4);
        }));
        done(ann.release());
        pass(500);
        store.write(Write.of(Mutation.put(header.key(), Mutation.ANY, header.stamp(), header.value())));

        assertThat(a.events(Event.Kind.MESSAGE_STUCK))
                .singleElement()
                .matches(it -> it.message().contains("bob"));
        assertThat(stored("ann").coins()).isEqualTo(6);
        assertThat(done(b.players.key("bob").pending())).hasSize(1);
        assertThat(done(b.players.key("bob").viewWithPending())
                        .orElseThrow()
                        .data()
                        .coins())
                .isEqualTo(5);
        done(open(b, "bob").release());
        assertThat(open(b, "bob").data().coins()).isEqualTo(5);
    }

    @Test
    void aProfileThatCannotBeRecoveredYetHoldsBackNoOther() {
        List.of(openWith(a, "stuck", 1), openWith(a, "sound", 1))
                .forEach(session -> session.update(player -> player.plus(10)));
        a.link.down = true;
        Path file = a.engine.close(Duration.ZERO).recoveryFile().orElseThrow();
        Row header = store.read(Keys.header(id("stuck")));
        flipABit(header);

        Server next = server("a");
        Session<Player> stuck = next.players.open("stuck");
        assertThat(open(next, "sound").data().coins()).isEqualTo(11);
        pass(10_000);
        assertThat(stuck.status()).contains(file.toString());
        assertThat(next.events(Event.Kind.NOT_RECOVERED)).hasSize(1);
        store.write(Write.of(Mutation.put(header.key(), Mutation.ANY, header.stamp(), header.value())));

        assertThat(done(stuck.opened()).data().coins()).isEqualTo(11);
        assertThat(next.events(Event.Kind.RECOVERED)).hasSize(2);
        assertThat(file).doesNotExist();
    }

    @Test
    void aFileThatCannotBeReadHoldsBackOnlyTheProfilesOfItsServer() throws IOException {
        openWith(a, "p", 1).update(player -> player.plus(10));
        a.link.down = true;
        Path file = a.engine.close(Duration.ZERO).recoveryFile().orElseThrow();
        Path aside = Files.move(file, folder.resolve("aside"));
        Files.createDirectory(file);

        Server next = server("a");
        open(next, "other");
        assertThat(fails(next.players.open("p").opened(), Reason.TIMED_OUT)).contains("cannot be read");
        Files.delete(file);
        Files.move(aside, file);

        assertThat(open(next, "p").data().coins()).isEqualTo(11);
    }

    @Test
    void whatIsKeptAsideIncludesItsGifts() throws IOException {
        Session<Player> giver = openWith(a, "giver", 10);
        a.link.afflict(Table.VERSIONS, FaultyStore.Fate.FAILS, Integer.MAX_VALUE);
        giver.gift(a.players.key("friend"), Player.coins(4), player -> player.plus(-4));
        pass(500);
        a.engine.close(Duration.ZERO);
        done(opening(b, "giver", IfLocked.STEAL).opened());

        open(server("a"), "other");

        try (Stream<Path> files = Files.list(folder)) {
            Json kept = Json.parse(Files.readString(files.findFirst().orElseThrow()));
            assertThat(kept.get("/gifts/0/key")).contains(Json.of("friend"));
            assertThat(kept.get("/gifts/0/payload/amount")).contains(Json.of(4));
        }
    }

    @Test
    void aLiveServersDamagedHeartbeatCostsItNoLock() {
        Session<Player> session = open(a, "p");
        Session<Player> rival = opening(b, "p", IfLocked.WAIT);

        for (int tick = 0; tick < 400; tick++) {
            Row beat = store.read(Keys.lastBeat(a.engine.sessions().instance()));
            if (!ServerRows.lastBeat(beat).isDamaged() && tick % 10 == 0) {
                flipABit(beat);
            }
            pass(50);
        }

        assertThat(session.isOpen()).isTrue();
        assertThat(rival.isOpen()).isFalse();
    }

    @Test
    void norDoesAClockThatGoesBackAndReturnsUnseen() {
        pass(10_000);
        Session<Player> session = open(a, "p");
        long stamp = store.read(Keys.lastBeat(a.engine.sessions().instance())).stamp();
        b.stalled = ServerJob.Beat.class;
        origin -= 60_000;
        until(() -> store.read(Keys.lastBeat(a.engine.sessions().instance())).stamp() != stamp);
        origin += 60_000;
        b.resume();

        fails(opening(b, "p", IfLocked.FAIL).opened(), Reason.LOCKED);
        assertThat(session.isOpen()).isTrue();
    }

    @Test
    void aLockThatHasOutlivedItsSessionIsGivenUpForAnyOpenAndForAPurchase() {
        Session<Player> session = openWith(a, "p", 1);
        List<Row> backup = Stream.of(Table.HEADERS, Table.VERSIONS)
                .flatMap(table -> rows(table).stream())
                .toList();
        done(session.release());
        backup.forEach(row -> store.write(Write.of(Mutation.put(row.key(), Mutation.ANY, row.stamp(), row.value()))));

        assertThat(done(b.players.key("p").purchase("r", Player.coins(1)))).isEqualTo(Grant.GRANTED);
    }

    @Test
    void aDryRunFollowsAProfileThatIsSavedMeanwhile() {
        Session<Player> real = openWith(a, "p", 1);
        store = new DryRunStore(store);
        Server dry = server("dry", Player.type(), Savetick.Builder::dryRun);
        Session<Player> first = openWith(dry, "p", 100);
        for (int save = 0; save < 6; save++) {
            real.update(player -> player.plus(1));
            done(real.save());
        }

        assertThat(done(first.profile().view()).orElseThrow().data().coins()).isEqualTo(101);
        done(first.release());
        assertThat(open(dry, "p").data().coins()).isEqualTo(7);
    }
}
