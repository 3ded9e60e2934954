package dev.savetick.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.Grant;
import dev.savetick.IfLocked;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.internal.jobs.JobRunner;
import dev.savetick.internal.jobs.feature.history.Archive;
import dev.savetick.internal.jobs.feature.history.StoredVersion;
import dev.savetick.internal.jobs.feature.history.VersionChoice;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.feature.recovery.DiskRecoveryFolder;
import dev.savetick.internal.jobs.feature.recovery.RecoverJob;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.job.StaleRead;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.model.Job;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.operation.Lane;
import dev.savetick.internal.model.operation.OperationJob;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.server.ServerJob;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.outcome.Reason;
import dev.savetick.rig.FaultyStore;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Parts of the protocol that are right alone, and must also be right beside each other. */
class InterferenceTest extends Scenario {
    @Test
    void aSessionThatTradesOnEveryTickStillGetsItsMail() {
        Session<Player> shop = open(a, "shop");
        Session<Player> customer = open(a, "customer");
        for (int tick = 0; tick < 30; tick++) {
            a.engine.trade(List.of(shop, customer), trade -> trade.update(customer, player -> player.plus(1)));
            if (tick == 10) {
                b.players.key("shop").send(Player.coins(5));
            }
            pass(50);
        }

        assertThat(shop.data().coins()).isEqualTo(5);
    }

    @Test
    void aCrowdOfGiversDoesNotQueueForOneMailbox() {
        List<Ticket<Void>> gifts = giveToTheBank(100);
        pass(500);

        assertThat(gifts).allMatch(gift -> gift.status() == Ticket.Status.DONE);
        assertThat(open(b, "bank").data().coins()).isEqualTo(100);
    }

    @Test
    void aGiverWhoLosesItsLockDoesNotTakeTheCrowdAlong() {
        a.link.deaf = true;
        a.link.afflict(Table.LEDGER, FaultyStore.Fate.DELAYED, 1);
        List<Ticket<Void>> gifts = giveToTheBank(5);
        a.stalled = SessionJob.Commit.class;
        done(opening(b, "giver 0", IfLocked.STEAL).opened());
        a.resume();

        fails(gifts.get(0), Reason.LOCK_LOST);
        gifts.subList(1, 5).forEach(this::done);
        assertThat(a.link.landDelayed()).containsExactly(WriteResult.Status.CONFLICT);
        assertThat(open(b, "bank").data().coins()).isEqualTo(4);
    }

    @Test
    void aCrowdWhoseReplyIsLostGivesOnce() {
        a.link.afflict(Table.LEDGER, FaultyStore.Fate.REPLY_LOST, 1);
        giveToTheBank(5).forEach(this::done);

        assertThat(open(b, "bank").data().coins()).isEqualTo(5);
    }

    @Test
    void aPurchaseThatWaitsForTheLockDoesNotHoldUpThePlayer() {
        Server old = server("old", Player.withoutHandlers(), builder -> {});
        open(old, "p");
        Ticket<Grant> grant = a.players.key("p").purchase("r", Player.coins(100));
        pass(1000);
        Session<Player> session = a.players.open("p");
        pass(1000);

        assertThat(session.isOpen()).isTrue();
        assertThat(done(grant)).isEqualTo(Grant.GRANTED);
        assertThat(session.data().coins()).isEqualTo(100);
    }

    @Test
    void tidyingUpAfterALongOutageRobsNobody() {
        Session<Player> session = open(a, "p");
        session.update(player -> player.plus(5));
        a.link.down = true;
        b.link.down = true;
        now += Duration.ofHours(2).toMillis();
        pass(1000);

        Session<Player> newcomer = server("new").players.open("p");
        pass(1500);
        a.link.heal();

        assertThat(done(newcomer.opened()).data().coins()).isEqualTo(5);
        assertThat(session.endReason()).contains(Reason.HANDED_OVER);
    }

    @Test
    void theRowsOfAServerThatDiedLongAgoAreSwept() {
        RowKey lastBeat = Keys.lastBeat(a.engine.sessions().instance());
        a.paused = true;
        pass(Duration.ofMinutes(59).toMillis());
        assertThat(store.read(lastBeat)).isNotNull();
        pass(Duration.ofMinutes(12).toMillis());

        assertThat(store.read(lastBeat)).isNull();
    }

    @Test
    void theFirstJoinHookDoesNotBringAnErasedProfileBack() {
        Server game = server("game", Player.type().onFirstJoin(key -> Optional.of(Player.NEW.plus(7))), it -> {});
        done(open(game, "p").release());
        assertThat(stored("p").coins()).isEqualTo(7);
        done(game.players.key("p").erase());

        assertThat(open(game, "p").data().coins()).isZero();
    }

    @Test
    void aReaderNeverTakesAVersionMadeAfterAnErasureForOneMadeBefore() {
        done(openWith(a, "p", 1).release());
        Transaction reader = new Transaction(store, 42, store.nowMillis());
        Header before = HeaderRows.get(reader, id("p"));
        done(a.players.key("p").erase());
        done(openWith(a, "p", 2).release());
        VersionChoice same = new VersionChoice.Numbered(before.head().version());

        assertThatThrownBy(() -> StoredVersion.ifSaved(reader, id("p"), before)).isInstanceOf(StaleRead.class);
        assertThatThrownBy(() -> Archive.find(reader, id("p"), same)).isInstanceOf(StaleRead.class);
        assertThat(Archive.find(new Transaction(store, 43, store.nowMillis()), id("p"), same))
                .isPresent();
    }

    @Test
    void aSignalThatIsRenewedWhileItIsReadKeepsNoOtherInTheStore() {
        open(a, "busy");
        open(a, "quiet");
        a.paused = true;
        b.players.key("quiet").send(Player.coins(1));
        done(b.players.key("busy").send(Player.coins(1)));
        assertThat(rows(Table.SIGNALS)).hasSize(2);

        runWatched(
                new ServerJob.Listen(a.engine.sessions().instance()),
                writes -> done(b.players.key("busy").send(Player.coins(1))));

        assertThat(rows(Table.SIGNALS)).hasSize(1);
    }

    @Test
    void twoRecoveryFilesNeverGiveAMailboxTheSameStamp() {
        for (Server server : List.of(a, b)) {
            Session<Player> giver = openWith(server, server == a ? "ann" : "bob", 5);
            server.stalled = SessionJob.Commit.class;
            giver.gift(server.players.key("bank"), Player.coins(5), player -> player.plus(-5));
            pass(500);
            assertThat(server.engine.close(Duration.ofMillis(100)).recoveryFile())
                    .isPresent();
        }
        List<Long> stamps = new ArrayList<>();

        runWatched(
                new RecoverJob(
                        new DiskRecoveryFolder(folder),
                        a.engine.loop().storeStatus().storeId(),
                        List.of()),
                writes -> writes.get(0).mutations().stream()
                        .filter(mutation -> mutation.key().equals(MessageKeys.mailbox(id("bank"))))
                        .forEach(mutation -> stamps.add(mutation.stamp())));

        assertThat(stamps).hasSize(2).doesNotHaveDuplicates();
    }

    @Test
    void aDoubtfulWriteIsNotRunAgainUntilItIsSettled() {
        Problem timeout = new Problem(Reason.STORE_ERROR, "The write timed out.");
        OperationJob.Doubt doubt = new OperationJob.Doubt(1, 2, new OperationJob.Ran(List.of()), timeout);
        Moment moment = new Moment(0, 1, null);

        Lane.Turn turn = Lane.IDLE.after(doubt, 1, moment).next().after(new Result.Conflict(), 1, moment);

        assertThat(turn.verdict()).isInstanceOf(Lane.Undecided.class);
        assertThat(turn.next().doubt()).isEqualTo(doubt);
    }

    private List<Ticket<Void>> giveToTheBank(int givers) {
        List<Session<Player>> sessions = IntStream.range(0, givers)
                .mapToObj(number -> openWith(a, "giver " + number, 1))
                .toList();
        return sessions.stream()
                .map(giver -> giver.gift(a.players.key("bank"), Player.coins(1), player -> player.plus(-1)))
                .toList();
    }

    /** Runs one job on the shared store, with a hook between its reads and each of its calls to write. */
    @SuppressWarnings("unchecked") // Jobs write lists.
    private void runWatched(Job job, Consumer<List<Write>> beforeWrite) {
        Store watched = (Store) Proxy.newProxyInstance(
                Store.class.getClassLoader(), new Class<?>[] {Store.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("write")) {
                        beforeWrite.accept((List<Write>) arguments[0]);
                    }
                    return method.invoke(store, arguments);
                });
        JobRunner.run(List.of(new Order(42, job, store.nowMillis())), watched);
    }
}
