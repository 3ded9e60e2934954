package dev.savetick.internal.simulator.hosts;

import dev.savetick.CloseReport;
import dev.savetick.Message;
import dev.savetick.PendingMessage;
import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Json;
import dev.savetick.history.Restored;
import dev.savetick.internal.jobs.JobRunner;
import dev.savetick.internal.jobs.job.Failures;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.model.Job;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.operation.OperationJob;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Machine;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Setup;
import dev.savetick.internal.simulator.world.Tampering;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Each stated limit is met and then passed, and each kind of store failure meets each kind of call. */
final class Limits {
    private static final int MAILBOX = 3;
    private static final int LABELS = 32;
    private static final int PAYLOAD_BYTES = 64 * 1024;
    private static final int WAITING_SAVES = 1000;
    private static final String FULL_DISK = "disk is full";
    private static final ProfileType<Json> TYPE = ProfileType.builder("limited", Json.class, Json.object())
            .mailboxLimit(MAILBOX)
            .onMessage("broken", Long.class, (value, any) -> {
                throw new IllegalStateException("the handler broke");
            })
            .build();

    private final QuietWorld quiet;
    private final Profile<Json> offline;
    private final Session<Json> session;
    /** A batch of this class does its work, and then its worker breaks. */
    private @Nullable Class<? extends Job> breaks;

    Limits(World world) {
        quiet = new QuietWorld(world, builder -> {}, new Tampering() {
            @Override
            public List<Result> run(List<Order> orders, Store store) {
                List<Result> results = JobRunner.run(orders, store);
                return orders.get(0).job().getClass() == breaks
                        ? Collections.nCopies(orders.size(), Failures.unexpected(new OutOfMemoryError(), true))
                        : results;
            }
        });
        offline = quiet.first.profiles(TYPE).key("offline");
        session = quiet.await(quiet.first.profiles(TYPE).open("online").opened());
    }

    void play(Move move) {
        switch (move.amount() % 8) {
            case 0 -> fillMailbox();
            case 1 -> fillSession();
            case 2 -> fillDisk();
            case 3 -> breakWorkerAndHandler();
            case 4 -> cutOff();
            case 5 -> stallRestore();
            case 6 -> closeInAndOutOfReach();
            default -> callAroundClose();
        }
    }

    private void fillMailbox() {
        quiet.require(
                !quiet.await(offline.erase()) && quiet.rowsIn(RowKey.in(Table.HEADERS)) == 1,
                Invariant.SETTLES,
                "The erasure of a key that never existed left a row");
        // JSON adds two quotes.
        quiet.expectFailure(Reason.INVALID, "limit", offline.send(Message.of("text", "x".repeat(PAYLOAD_BYTES - 1))));
        String largest = quiet.await(offline.send(Message.of("text", "x".repeat(PAYLOAD_BYTES - 2))));
        IntStream.range(1, MAILBOX).forEach(number -> quiet.await(offline.send(Message.of("text", number))));
        quiet.expectFailure(Reason.FULL, "mailbox", offline.send(Message.of("text", 0)));
        quiet.expectFailure(Reason.FULL, "mailbox", session.gift(offline, Message.of("text", 0), value -> value));
        quiet.await(offline.cancel(largest));
        quiet.await(offline.send(Message.of("text", 0)));
        quiet.require(
                quiet.await(offline.erase()),
                Invariant.OUTCOMES_ARE_TRUE,
                "An erasure took messages, and said that there was nothing");
    }

    private void fillSession() {
        Session<Json> elsewhere =
                quiet.await(quiet.second.profiles(TYPE).open("elsewhere").opened());
        requireRefused(() -> quiet.first.engine().trade(List.of(session, elsewhere), trade -> {}));
        for (int number = 0; number < LABELS; number++) {
            session.setTag("t" + number, "");
            session.addUserId("u" + number);
        }
        requireRefused(() -> session.setTag("more", ""));
        requireRefused(() -> session.addUserId("more"));
        requireRefused(() -> session.setTag("t0", "x".repeat(1025)));
        Ticket<Void> first = session.save();
        for (int number = 0; number < WAITING_SAVES; number++) {
            session.update(value -> value.add("/coins", 1));
            session.save();
        }
        quiet.await("saves that merge", QuietWorld.SAVE_MILLIS, session.save());
        quiet.require(
                first.status() == Ticket.Status.DONE && session.metadata().version() == 1,
                Invariant.NO_NEEDLESS_SAVE,
                "The saves of one tick did not merge");
        quiet.require(
                quiet.first.engine().statistics().oldestUnsavedChange().isZero(),
                Invariant.HOST_IS_TOLD_THE_TRUTH,
                "A change that is saved still counts as unsaved");
    }

    /** What needs a person is reported at once, and only a save that the engine keeps trying may still happen. */
    private void fillDisk() {
        quiet.await(offline.send(Message.of("text", 0)));
        quiet.first.machine().suffer(Machine.Trouble.REFUSED, Setup.Tuning.DEFAULTS.timeoutMillis());
        quiet.expectFailure(Reason.STORE_ERROR, FULL_DISK, offline.open().opened());
        Ticket<String> send = offline.send(Message.of("text", 1));
        Ticket<List<PendingMessage>> innocent = offline.pending();
        quiet.expectFailure(Reason.STORE_ERROR, FULL_DISK, send);
        quiet.await("a read beside a refused write", QuietWorld.CALL_MILLIS, innocent);
        Ticket<Void> pin = session.pin("kept");
        session.update(value -> value.add("/coins", 1));
        quiet.expect(Ticket.Status.UNKNOWN, Reason.STORE_ERROR, FULL_DISK, QuietWorld.SAVE_MILLIS, session.save());
        Ticket<Void> release = session.release();
        quiet.first.machine().heal();
        quiet.await(pin);
        quiet.await(release);
    }

    private void breakWorkerAndHandler() {
        breaks = OperationJob.Run.class;
        quiet.expect(
                Ticket.Status.UNKNOWN,
                Reason.STORE_ERROR,
                "OutOfMemoryError",
                QuietWorld.CALL_MILLIS,
                offline.send(Message.of("text", 0)));
        breaks = SessionJob.TakeLock.class;
        Ticket<Session<Json>> open = offline.open().opened();
        quiet.inner.runFor(QuietWorld.TICK_MILLIS);
        breaks = null;
        quiet.require(
                quiet.await(open).metadata().loadCount() == 1,
                Invariant.EXACTLY_ONCE,
                "A lock whose worker broke was taken twice");
        quiet.require(
                quiet.await(offline.pending()).size() == 1,
                Invariant.EXACTLY_ONCE,
                "A call whose worker broke was repeated");
        String id = quiet.await(session.profile().send(Message.of("broken", 1L)));
        quiet.within(
                "word of a stuck message",
                QuietWorld.SAVE_MILLIS,
                () -> quiet.events.stream().anyMatch(it -> it.message().contains("handler failed: the handler broke")));
        quiet.require(
                quiet.await(session.profile().cancel(id)),
                Invariant.OUTCOMES_ARE_TRUE,
                "A message whose handler threw cannot be withdrawn");
    }

    /** A timeout names the store's error, also on an engine that has never reached the store. */
    private void cutOff() {
        int millis = Setup.Tuning.DEFAULTS.timeoutMillis();
        quiet.second.crash();
        quiet.inner.machines().forEach(it -> it.suffer(Machine.Trouble.CUT_OFF, 2L * millis));
        Profile<Json> onNewEngine =
                quiet.second.machine().start().profiles(TYPE).key("offline");
        Ticket<?> open = onNewEngine.open().opened();
        Ticket<?> view = onNewEngine.view();
        quiet.expect(
                Ticket.Status.FAILED,
                Reason.STORE_ERROR,
                "cannot be reached",
                millis + 2 * QuietWorld.TICK_MILLIS,
                open);
        quiet.expectFailure(Reason.STORE_ERROR, "cannot be reached", view);
    }

    /** The disk fills up once the restore has its lock. */
    private void stallRestore() {
        int millis = Setup.Tuning.DEFAULTS.timeoutMillis();
        quiet.await(session.release());
        quiet.batches.clear();
        Ticket<Restored> restore = session.profile().history().restore(1);
        quiet.within(
                "the load of a restore",
                QuietWorld.SAVE_MILLIS,
                () -> quiet.batchesOf(SessionJob.LoadBody.class).findAny().isPresent());
        quiet.first.machine().suffer(Machine.Trouble.REFUSED, 2L * millis);
        quiet.inner.runFor(millis - QuietWorld.SAVE_MILLIS);
        quiet.require(restore.isPending(), Invariant.OUTCOMES_ARE_TRUE, "Before its timeout, a restore is " + restore);
        quiet.expect(Ticket.Status.UNKNOWN, Reason.TIMED_OUT, "keeps trying", 2 * QuietWorld.SAVE_MILLIS, restore);
    }

    /** The host's own call, which ticks the engine until all is saved or its time is up. */
    private void closeInAndOutOfReach() {
        Duration timeout = Duration.ofMillis(QuietWorld.SAVE_MILLIS);
        Session<Json> other =
                quiet.await(quiet.second.profiles(TYPE).open("other").opened());
        List.of(session, other).forEach(it -> it.update(value -> value.add("/coins", 1)));
        long begunAt = quiet.inner.now();
        CloseReport clean = quiet.first.engine().close(timeout);
        quiet.require(
                clean.isClean()
                        && !session.hasUnsavedChanges()
                        && quiet.inner.now() - begunAt < timeout.toMillis()
                        && clean.equals(quiet.first.engine().close(timeout)),
                Invariant.OUTCOMES_ARE_TRUE,
                "A close without faults gave " + clean);
        quiet.second.machine().suffer(Machine.Trouble.REFUSED, 2 * timeout.toMillis());
        begunAt = quiet.inner.now();
        CloseReport left = quiet.second.engine().close(timeout);
        quiet.require(
                left.recoveryFile().isPresent()
                        && left.unsaved().size() == 1
                        && left.unsaved().get(0).message().contains(FULL_DISK)
                        && quiet.inner.now() - begunAt == timeout.toMillis(),
                Invariant.OUTCOMES_ARE_TRUE,
                "A close on a full disk gave " + left);
    }

    /** Some calls come too late for any tick, and some after the close. */
    private void callAroundClose() {
        quiet.first.machine().suffer(Machine.Trouble.CUT_OFF, QuietWorld.HAND_OVER_MILLIS);
        List<Session<Json>> sessions = new ArrayList<>(List.of(offline.open()));
        List<Ticket<?>> calls = new ArrayList<>(List.of(offline.view()));
        quiet.first.engine().closing().begin();
        quiet.first.engine().closing().finish();
        sessions.add(offline.open());
        calls.add(offline.view());
        calls.add(offline.purchase("late", Message.of("text", 0)));
        for (Session<Json> late : sessions) {
            calls.add(late.opened());
            quiet.require(
                    late.endReason().equals(Optional.of(Reason.CLOSED))
                            && !late.release().isPending()
                            && late.status().startsWith("ended"),
                    Invariant.SETTLES,
                    "A close left " + late);
        }
        calls.forEach(call -> quiet.expectFailure(Reason.CLOSED, "closed", call));
    }

    private void requireRefused(Runnable call) {
        try {
            call.run();
        } catch (IllegalArgumentException refused) {
            return;
        }
        quiet.require(false, Invariant.HOST_IS_TOLD_THE_TRUTH, "A call beyond a limit was not refused");
    }
}
