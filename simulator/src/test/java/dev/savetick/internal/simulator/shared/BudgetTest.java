package dev.savetick.internal.simulator.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.savetick.Budget;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.View;
import dev.savetick.data.Json;
import dev.savetick.internal.engine.EngineBuilder;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.simulator.Outcome;
import dev.savetick.internal.simulator.Run;
import dev.savetick.internal.simulator.Scenario;
import dev.savetick.internal.simulator.players.Game;
import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Machine;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.Setup;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.shared.Documents;
import dev.savetick.shared.Page;
import dev.savetick.shared.Score;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BudgetTest {
    private static final int BEAT_MILLIS = 12_000;
    private static final int TICK_MILLIS = 100;

    /** The faults that neither move a clock nor hold a request back, so that the database counts when the engine sends. */
    private static final List<String> FAULTS =
            List.of("crash", "shutdown", "outage", "pause", "fail-write", "lose-reply", "grow");

    private RobloxLimits limits;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void underRobloxLimitsNothingIsLostAndNothingIsThrottled(int seed) {
        assertThat(play(seed, true, List.of()).violation()).isNull();
        assertThat(limits.throttled).isEmpty();
        assertThat(limits.workHadToWait).isTrue();
        assertThat(limits.longestSilenceMillis).isLessThanOrEqualTo(BEAT_MILLIS + 2 * TICK_MILLIS);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 6, 7, 8})
    void norWithCrashesAndOutages(int seed) {
        assertThat(play(seed, true, FAULTS).violation()).isNull();
        assertThat(limits.throttled).isEmpty();
    }

    @Test
    void theSameGameWithoutABudgetIsThrottled() {
        play(1, false, List.of());
        assertThat(limits.throttled)
                .anyMatch(it -> it.contains("over the rate"))
                .anyMatch(it -> it.contains("second write"));
    }

    @Test
    void aReleaseOvertakesABacklogAndTheRemainderCanBeRead() {
        World world = start(1, true, List.of()).world();
        Savetick engine = world.machines().get(0).start().engine();
        Session<Json> session =
                engine.profiles("players", Json.class, Json.object()).open("ann");
        world.runFor(30_000);
        assertThat(engine.remainingBudget().orElseThrow()).isBetween(50L, 60L);

        List<Ticket<Void>> scores = IntStream.range(0, 40)
                .mapToObj(at -> engine.shared().leaderboard("b").set("k" + at, at))
                .toList();
        world.runFor(2000);
        assertThat(engine.remainingBudget().orElseThrow()).isLessThan(13);
        session.update(data -> data.set("/coins", 1));
        Ticket<Void> released = session.release();
        assertThat(world.runUntil(() -> !released.isPending(), 20_000)).isTrue();
        assertThat(released.status()).isEqualTo(Ticket.Status.DONE);
        assertThat(scores).filteredOn(Ticket::isPending).hasSizeGreaterThan(10);
        assertThat(limits.throttled).isEmpty();
    }

    @Test
    void soDoesOneWhoseSaveIsAlreadyInTheBacklog() {
        World world = start(1, true, List.of()).world();
        Savetick engine = world.machines().get(0).start().engine();
        Session<Json> session =
                engine.profiles("players", Json.class, Json.object()).open("ann");
        world.runFor(30_000);
        List<Ticket<Void>> scores = IntStream.range(0, 100)
                .mapToObj(at -> engine.shared().leaderboard("b").set("k" + at, at))
                .toList();
        world.runFor(2000);
        session.update(data -> data.set("/coins", 1));
        Ticket<Void> save = session.save();
        world.runFor(15_000);
        assertThat(save.isPending()).isTrue();

        Ticket<Void> released = session.release();
        assertThat(world.runUntil(() -> !released.isPending(), 20_000)).isTrue();
        assertThat(scores).filteredOn(Ticket::isPending).hasSizeGreaterThan(10);
    }

    @Test
    void aCoolDownMergesWritesAndHoldsUpNoReadAndNoOtherKey() {
        World world = start(1, true, List.of()).world();
        Documents<Long> counters =
                world.machines().get(0).start().engine().shared().documents("d", Long.class);
        counters.key("a").increment(1);
        world.runFor(1000);
        Ticket<Optional<View<Long>>> read = counters.key("a").get();
        world.runFor(1000);
        List<Ticket<Long>> again = IntStream.range(0, 100)
                .mapToObj(at -> counters.key("a").increment(1))
                .toList();
        Ticket<Long> other = counters.key("b").increment(1);
        world.runFor(3000);
        assertThat(read.value()).isPresent();
        assertThat(other.value()).isOne();
        assertThat(again).allMatch(Ticket::isPending);
        world.runFor(3000);
        assertThat(again.get(99).value()).isEqualTo(101);
        assertThat(limits.throttled).isEmpty();
    }

    @Test
    void workThatNeedsManyRequestsIsSplitAndIsNoStoreError() {
        World world = start(1, true, List.of()).world();
        Server server = world.machines().get(0).start();
        List<Ticket<Page<Score>>> reads = IntStream.range(0, 70)
                .mapToObj(at -> server.engine().shared().leaderboard("b").top(1))
                .toList();
        world.runFor(130_000);
        assertThat(reads).filteredOn(it -> it.status() == Ticket.Status.DONE).hasSizeGreaterThan(25);
        assertThat(server.engine().loop().storeStatus().lastError()).isNull();
        assertThat(limits.throttled).isEmpty();
    }

    @Test
    void oneJobLargerThanTheBurstOverdrawsAndTheHeartbeatGoesOn() {
        Workload patient = new Workload() {
            @Override
            public void configure(Machine machine, EngineBuilder builder) {
                builder.timeout(Duration.ofMinutes(10));
            }
        };
        World world = start(1, true, List.of(unused -> patient)).world();
        boolean[] ran = {false};
        world.machines().get(0).start().engine().operations().submit("large", transaction -> {
            IntStream.range(0, 100).forEach(at -> transaction.get(Keys.lastBeat(at)));
            ran[0] = true;
            return true;
        });
        assertThat(world.runUntil(() -> ran[0], 600_000)).isTrue();
        world.runFor(60_000);
        assertThat(limits.longestSilenceMillis).isLessThanOrEqualTo(BEAT_MILLIS + 3500);
    }

    @Test
    void refusesABudgetThatTheHeartbeatWouldUseUp() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Savetick.builder()
                        .inMemory()
                        .budget(Budget.perMinute(60))
                        .build())
                .withMessageContaining("Lengthen the lease");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Budget.perMinute(60).burst(15));
    }

    /** Ten minutes of twelve players on two servers, with a move every second and a fault every 40. */
    private Outcome play(int seed, boolean budgeted, List<String> faults) {
        Run run = start(seed, budgeted, List.of(Game::new, KeyedData::new, Matchmaking::new));
        List<String> plays = run.actions().stream()
                .filter(action -> action.kind() != Action.Kind.FAULT)
                .flatMap(action -> Collections.nCopies(action.weight(), action.name()).stream())
                .toList();
        SplittableRandom random = new SplittableRandom(seed);
        for (int move = 1; move <= 600; move++) {
            List<String> pool = move % 40 == 0 && !faults.isEmpty() ? faults : plays;
            run.make(new Move(
                    random.nextInt(2000),
                    pool.get(random.nextInt(pool.size())),
                    random.nextInt(2),
                    random.nextInt(12),
                    random.nextInt(Move.AMOUNTS)));
        }
        return run.finish();
    }

    private Run start(int seed, boolean budgeted, List<Function<World, Workload>> games) {
        List<Function<World, Workload>> workloads = new ArrayList<>(games);
        workloads.add(0, world -> limits = new RobloxLimits(world, budgeted));
        Setup setup = new Setup(2, 12, TICK_MILLIS, 0, 1, RobloxLimits.TUNING);
        return new Run(Scenario.of(seed).with(setup).calmed().only(workloads), false);
    }
}
