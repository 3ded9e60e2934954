package dev.savetick.internal.simulator.hosts;

import dev.savetick.Event;
import dev.savetick.Grant;
import dev.savetick.IfLocked;
import dev.savetick.Message;
import dev.savetick.OpenOptions;
import dev.savetick.Profile;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.model.operation.OperationJob;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Machine;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.RunningJob;
import dev.savetick.internal.simulator.world.Setup;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import java.time.Duration;
import java.util.Objects;
import java.util.stream.Stream;

/** Two servers want one profile, in ways that the core game's model cannot follow or cannot judge exactly. */
final class Rivalries {
    private static final ProfileId ID = new ProfileId(ProfileId.Space.PROFILE, "watched", "", "ann");

    private final QuietWorld quiet;
    private final Profile<Json> here;
    private final Profile<Json> there;
    private final Session<Json> holder;

    Rivalries(World world) {
        quiet = new QuietWorld(world);
        here = quiet.first.profiles(Hosts.TYPE).key(ID.key());
        there = quiet.second.profiles(Hosts.TYPE).key(ID.key());
        holder = quiet.await(here.open().opened());
    }

    void play(Move move) {
        switch (move.amount() % 8) {
            case 0 -> askForForgottenLock();
            case 1 -> joinBehindPurchase();
            case 2 -> stealUnsavedChanges();
            case 3 -> waitInVain(move);
            case 4 -> askStalledHolder();
            case 5 -> takeOver(move);
            case 6 -> buyInVain();
            default -> outliveDeadServer();
        }
    }

    /** A backup brings back a header that names a session which has ended. */
    private void askForForgottenLock() {
        Store rows = quiet.inner.database().truth();
        Row locked = Objects.requireNonNull(rows.read(Keys.header(ID)));
        quiet.await(holder.releaseWithoutSaving());
        rows.write(Write.of(Mutation.put(locked.key(), Mutation.ANY, locked.stamp(), locked.value())));
        // With no session, the first engine polls only once a heartbeat.
        int millis = Setup.Tuning.DEFAULTS.beatMillis() + QuietWorld.HAND_OVER_MILLIS;
        Session<Json> session =
                quiet.await("a lock that it has forgotten", millis, there.open().opened());
        quiet.require(
                session.metadata().loadCount() == 2,
                Invariant.METADATA_FOLLOWS_THE_SAVE,
                "Two loads were counted as " + session.metadata().loadCount());
    }

    /** The holder cannot apply the product, so the purchase would wait for the lock until its timeout. */
    private void joinBehindPurchase() {
        Ticket<Grant> purchase = there.purchase("receipt", Message.of("unknown", 1));
        quiet.inner.runFor(QuietWorld.SAVE_MILLIS);
        quiet.require(
                quiet.batchesOf(OperationJob.Run.class).count() <= QuietWorld.SAVE_MILLIS / 100,
                Invariant.WORK_IS_PACED,
                "A purchase looks at its receipt too often");
        quiet.await(
                "an open behind a purchase",
                QuietWorld.HAND_OVER_MILLIS,
                there.open().opened());
        quiet.require(
                purchase.isPending(),
                Invariant.OUTCOMES_ARE_TRUE,
                "A purchase that gave way to an open is " + purchase);
        quiet.inner.runFor(QuietWorld.CALL_MILLIS);
        quiet.require(
                quiet.rowsIn(RowKey.in(Table.SIGNALS)) == 0,
                Invariant.SETTLES,
                "A hand-over left its request or a signal");
    }

    /** The newcomer looks often, but writes only to repeat its signal. */
    private void askStalledHolder() {
        int seconds = 3;
        quiet.first.machine().suffer(Machine.Trouble.STALLED, 1000L * seconds);
        quiet.batches.clear();
        Ticket<?> open = there.open().opened();
        quiet.inner.runFor(1000L * seconds);
        long writes = quiet.batchesOf(SessionJob.TakeLock.class)
                .filter(RunningJob::hasWritten)
                .count();
        quiet.require(
                writes == seconds,
                Invariant.WORK_IS_PACED,
                "In " + seconds + " s a newcomer wrote " + writes + " times");
        quiet.await(open);
    }

    /** Time in which the taker stood still, or by which the store's clock jumped, is no part of the holder's lease. */
    private void takeOver(Move move) {
        Setup.Tuning tuning = Setup.Tuning.DEFAULTS;
        // The holder dies just after a beat, and both are past the wait of a new engine.
        quiet.inner.runFor(tuning.leaseMillis() + QuietWorld.CALL_MILLIS - quiet.inner.now());
        quiet.first.crash();
        Ticket<?> open = there.open().opened();
        int stalledMillis = move.amount() % 2 * 2 * tuning.beatMillis();
        quiet.second.machine().suffer(Machine.Trouble.STALLED, stalledMillis);
        quiet.inner.runFor(stalledMillis + QuietWorld.SAVE_MILLIS);
        quiet.inner.database().jumpClock(move.amount() % 3 * 600L);
        quiet.inner.runFor(tuning.leaseMillis() - 2L * QuietWorld.SAVE_MILLIS);
        quiet.require(open.isPending(), Invariant.NOBODY_IS_ROBBED, "A lock was taken before a whole lease of silence");
        quiet.await("a takeover", 3L * QuietWorld.SAVE_MILLIS, open);
    }

    private void stealUnsavedChanges() {
        quiet.first.machine().suffer(Machine.Trouble.STALLED, QuietWorld.SAVE_MILLIS);
        quiet.await(there.open(OpenOptions.defaults().ifLocked(IfLocked.STEAL)).opened());
        holder.update(value -> value.add("/coins", 1));
        quiet.expect(
                Ticket.Status.FAILED, Reason.LOCK_LOST, "server \"second\"", 2 * QuietWorld.SAVE_MILLIS, holder.save());
        quiet.require(
                quiet.events.stream()
                        .anyMatch(it -> it.kind() == Event.Kind.SAVE_FAILED
                                && it.message().contains("were lost")),
                Invariant.EVENTS_ARE_TRUE,
                "Changes were certainly lost, but the events are " + quiet.events);
    }

    private void buyInVain() {
        Ticket<Grant> purchase = there.purchase("receipt", Message.of("unknown", 1));
        quiet.inner.runFor(Setup.Tuning.DEFAULTS.timeoutMillis());
        quiet.require(
                purchase.isPending(), Invariant.OUTCOMES_ARE_TRUE, "Before its timeout, a purchase is " + purchase);
        quiet.expect(
                Ticket.Status.UNKNOWN, Reason.TIMED_OUT, "not applied it in time", QuietWorld.TICK_MILLIS, purchase);
    }

    private void waitInVain(Move move) {
        int millis = QuietWorld.CALL_MILLIS + 10 * move.amount();
        OpenOptions waits = OpenOptions.defaults().ifLocked(IfLocked.WAIT).timeout(Duration.ofMillis(millis));
        OpenOptions fails = OpenOptions.defaults().ifLocked(IfLocked.FAIL);
        quiet.expect(
                Ticket.Status.FAILED,
                Reason.TIMED_OUT,
                "\"first\" still holds",
                millis + 2 * QuietWorld.TICK_MILLIS,
                there.open(waits).opened());
        quiet.expect(
                Ticket.Status.FAILED,
                Reason.TIMED_OUT,
                "on this server",
                millis + 2 * QuietWorld.TICK_MILLIS,
                here.open(waits).opened());
        quiet.expectFailure(Reason.LOCKED, "\"first\" holds", there.open(fails).opened());
        quiet.expectFailure(Reason.LOCKED, "(this one)", here.open(fails).opened());
    }

    /** A new engine sweeps a lease after its start: the rows of a server that died over an hour ago or has no heartbeat. */
    private void outliveDeadServer() {
        quiet.await(here.send(Message.of("unknown", 1)));
        quiet.first.crash();
        quiet.await(there.send(Message.of("unknown", 2)));
        quiet.inner.database().jumpClock(Duration.ofMinutes(10).toMillis());
        quiet.inner.runFor(Setup.Tuning.DEFAULTS.beatMillis());
        quiet.second.crash();
        quiet.inner.database().jumpClock(Duration.ofMinutes(55).toMillis());
        quiet.first.machine().start();
        long dead = quiet.first.instance();
        RowKey orphan = Keys.slot(~dead, 0);
        quiet.put(orphan, new byte[0]);
        quiet.within(
                "the sweep of a dead server",
                Setup.Tuning.DEFAULTS.leaseMillis() + 2 * QuietWorld.CALL_MILLIS,
                () -> Stream.of(Keys.HEARTBEATS, Keys.SLOTS, Keys.SIGNALS)
                                .allMatch(it -> quiet.rowsIn(it.number(dead)) == 0)
                        && quiet.rowsIn(orphan) == 0);
        quiet.require(
                quiet.rowsIn(Keys.SLOTS.number(quiet.second.instance())) > 0,
                Invariant.NOBODY_IS_ROBBED,
                "A server that was silent for less than an hour has lost its slots");
    }
}
