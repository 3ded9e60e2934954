package dev.savetick.internal.simulator.hosts;

import dev.savetick.Budget;
import dev.savetick.IfLocked;
import dev.savetick.Message;
import dev.savetick.OpenOptions;
import dev.savetick.Profile;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Shards;
import dev.savetick.internal.model.Job;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.RunningJob;
import dev.savetick.internal.simulator.world.Setup;
import dev.savetick.internal.simulator.world.Tampering;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import dev.savetick.shared.Leaderboard;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Many players or calls at once. They must share round trips, spread their autosaves, and keep to a tick's cap. */
final class Crowds {
    private static final int SHARING_A_COMMIT = 32;
    private static final int CROWD = SHARING_A_COMMIT + 8;
    private static final int PLAYERS = 12;
    private static final int STEPS_PER_TICK = 16;
    private static final int CALLS = 200;
    private static final int COOL_DOWN_MILLIS = 2000;

    /** Three for an open, one for a save, two for a release, and three to find a profile held and have its holder check. */
    private static final int ROUND_TRIPS = 9;

    private static final Message MESSAGE = Message.of(Edit.add("/coins", 1));

    private Crowds() {}

    static void play(World world, Move move) {
        switch (move.amount() % 5) {
            case 0 -> shareRoundTrips(world);
            case 1 -> spreadAutosaves(new QuietWorld(world));
            case 2 -> outnumberSlots(new QuietWorld(world));
            case 3 -> coolDown(world);
            default -> keepToCap(world);
        }
    }

    private static void shareRoundTrips(World world) {
        QuietWorld quiet = new QuietWorld(world);
        long alone = roundTripsOfVisits(quiet, 1);
        long together = roundTripsOfVisits(new QuietWorld(world), PLAYERS);
        quiet.require(
                together <= alone && alone <= ROUND_TRIPS,
                Invariant.WORK_IS_PACED,
                PLAYERS + " visits at once took " + together + " round trips, and one took " + alone);
    }

    private static long roundTripsOfVisits(QuietWorld quiet, int players) {
        List<Session<Json>> sessions = open(quiet, players);
        sessions.forEach(session -> session.update(value -> value.add("/coins", 1)));
        sessions.stream().map(Session::save).toList().forEach(quiet::await);
        OpenOptions fails = OpenOptions.defaults().ifLocked(IfLocked.FAIL);
        sessions.stream()
                .map(it -> quiet.second
                        .profiles(Hosts.TYPE)
                        .key(it.key())
                        .open(fails)
                        .opened())
                .toList()
                .forEach(open -> quiet.expectFailure(Reason.LOCKED, "holds", open));
        sessions.stream().map(Session::release).toList().forEach(quiet::await);
        return quiet.batches.stream()
                .filter(it -> !(it.first() instanceof SessionJob.FetchMessages))
                .mapToLong(RunningJob::callsMade)
                .sum();
    }

    /** Players who change in every tick save once an interval, and not all at once. Each checks its lock once a heartbeat. */
    private static void spreadAutosaves(QuietWorld quiet) {
        List<Session<Json>> sessions = open(quiet, CROWD);
        Setup.Tuning tuning = Setup.Tuning.DEFAULTS;
        int millis = 2 * tuning.autosaveMillis();
        int steps = 0;
        for (int passed = 0; passed < millis; passed += QuietWorld.TICK_MILLIS) {
            sessions.forEach(session -> session.update(value -> value.add("/coins", 1)));
            quiet.inner.runFor(QuietWorld.TICK_MILLIS);
            steps += quiet.first.stepsInTick();
        }
        quiet.require(
                steps < CROWD * millis / QuietWorld.TICK_MILLIS / 2,
                Invariant.WORK_IS_PACED,
                "Changes that only wait for an autosave took " + steps + " steps");
        quiet.require(
                sessions.stream()
                        .allMatch(it ->
                                it.metadata().version() == 2 || it.metadata().version() == 3),
                Invariant.WORK_IS_PACED,
                "In two intervals, a busy session did not save two or three times");
        quiet.require(
                sizesOf(quiet, SessionJob.EncodeBody.class).allMatch(size -> size <= SHARING_A_COMMIT)
                        && sizesOf(quiet, SessionJob.EncodeBody.class).count() <= 3 * (CROWD / SHARING_A_COMMIT + 1),
                Invariant.WORK_IS_PACED,
                "Autosaves do not share their commits as documented");
        int checks = sizesOf(quiet, SessionJob.FetchMessages.class).sum();
        quiet.require(
                checks <= SHARING_A_COMMIT * (millis / tuning.beatMillis() + 1),
                Invariant.WORK_IS_PACED,
                "Sessions without mail looked for it " + checks + " times");
    }

    /** Each busy key needs a slot, so the others have to wait for one. */
    private static void outnumberSlots(QuietWorld quiet) {
        List<Ticket<?>> views = IntStream.range(0, Shards.SLOTS_EACH + PLAYERS)
                .<Ticket<?>>mapToObj(
                        key -> quiet.first.profiles(Hosts.TYPE).key(key).view())
                .toList();
        quiet.within(
                "calls on many keys",
                2 * QuietWorld.CALL_MILLIS,
                () -> views.stream().allMatch(it -> it.status() == Ticket.Status.DONE));
        quiet.require(
                quiet.rowsIn(Keys.SLOTS) <= Shards.SLOTS_EACH,
                Invariant.WORK_IS_PACED,
                "An engine has more slots than it may");
    }

    /** Taking in a batch of calls, or answering one, is more than a capped tick's work, so nothing else follows in it. */
    private static void keepToCap(World world) {
        QuietWorld quiet = new QuietWorld(world, builder -> builder.maxStepsPerTick(STEPS_PER_TICK), Tampering.NONE);
        List<Ticket<String>> sends = IntStream.range(0, CALLS)
                .mapToObj(call -> quiet.first.profiles(Hosts.TYPE).key(call % 2).send(MESSAGE))
                .toList();
        quiet.inner.runFor(QuietWorld.TICK_MILLIS);
        quiet.require(
                quiet.batches.isEmpty(),
                Invariant.WORK_IS_PACED,
                "A capped tick took in " + CALLS + " calls, and went on");
        quiet.within(
                "a batch of calls",
                2 * QuietWorld.CALL_MILLIS,
                () -> sends.stream().anyMatch(it -> !it.isPending()));
        quiet.require(
                sends.stream().anyMatch(Ticket::isPending),
                Invariant.WORK_IS_PACED,
                "A capped tick answered " + CALLS + " calls");
    }

    /** A key's second write waits for its cool-down, and a read of it does not. */
    private static void coolDown(World world) {
        Budget budget = Budget.perMinute(60_000).keyCoolDown(Duration.ofMillis(COOL_DOWN_MILLIS));
        QuietWorld quiet = new QuietWorld(world, builder -> builder.budget(budget), Tampering.NONE);
        Profile<Json> profile = quiet.first.profiles(Hosts.TYPE).key("ann");
        Leaderboard board = quiet.first.engine().shared().leaderboard("scores");
        Supplier<List<Ticket<?>>> write = () -> List.of(profile.send(MESSAGE), board.increment("ann", 1));
        write.get().forEach(quiet::await);
        quiet.await(
                "a read during a cool-down",
                QuietWorld.CALL_MILLIS,
                profile.history().list());
        List<Ticket<?>> again = write.get();
        quiet.inner.runFor(COOL_DOWN_MILLIS / 2);
        quiet.require(
                again.stream().allMatch(Ticket::isPending),
                Invariant.BUDGET_IS_KEPT,
                "A key was written during its cool-down");
        again.forEach(quiet::await);
    }

    private static List<Session<Json>> open(QuietWorld quiet, int players) {
        List<Session<Json>> sessions = IntStream.range(0, players)
                .mapToObj(quiet.first.profiles(Hosts.TYPE)::open)
                .toList();
        sessions.forEach(session -> quiet.await(session.opened()));
        return sessions;
    }

    private static IntStream sizesOf(QuietWorld quiet, Class<? extends Job> kind) {
        return quiet.batchesOf(kind).mapToInt(it -> it.orders().size());
    }
}
