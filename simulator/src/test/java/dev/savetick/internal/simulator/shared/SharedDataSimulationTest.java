package dev.savetick.internal.simulator.shared;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Ticket;
import dev.savetick.internal.jobs.JobRunner;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.operation.OperationJob;
import dev.savetick.internal.simulator.Outcome;
import dev.savetick.internal.simulator.Run;
import dev.savetick.internal.simulator.Scenario;
import dev.savetick.internal.simulator.world.Landed;
import dev.savetick.internal.simulator.world.Machine;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.Setup;
import dev.savetick.internal.simulator.world.Tampering;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import dev.savetick.shared.Claim;
import dev.savetick.shared.ExpiringQueue;
import dev.savetick.shared.SharedData;
import dev.savetick.shared.SortKey;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SharedDataSimulationTest {
    private static final List<Function<World, Workload>> SHARED = List.of(KeyedData::new, Matchmaking::new);

    @Test
    void theModelsHoldUnderFaults() {
        assertThat(violations(Long.getLong("seeds", 150), Tampering.NONE)).isEmpty();
    }

    @Test
    void noticesAWriteOfUnknownOutcomeThatIsRepeated() {
        Tampering repeating = new Tampering() {
            @Override
            public List<Result> run(List<Order> orders, Store store) {
                return JobRunner.run(orders, store).stream()
                        .map(result -> result instanceof OperationJob.Doubt ? new Result.Conflict() : result)
                        .toList();
            }
        };
        assertThat(violations(150, repeating).limit(1))
                .singleElement()
                .asString()
                .contains("shared data");
    }

    @Test
    void expiredRowsGoInBoundedStepsThoughNobodyTouchesThem() {
        int[] largestWrite = {0};
        World world = quiet(new Workload() {
            @Override
            public void landed(Landed write) {
                largestWrite[0] =
                        Math.max(largestWrite[0], write.write().mutations().size());
            }
        });
        Server writer = world.machines().get(0).start();
        SharedData shared = writer.engine().shared();
        for (int at = 0; at < 1000; at++) {
            shared.sortedMap("m", Integer.class).set("k" + at, at, SortKey.of(at), Duration.ofSeconds(5));
            shared.queue("q", Integer.class, Duration.ofSeconds(1)).add(at, 0, Duration.ofSeconds(5));
        }
        shared.map("m", Integer.class).set("stays", 1, Duration.ofHours(1));
        world.runFor(3000);
        writer.crash();
        Range rows = Range.under(RowKey.in(Table.EXPIRING));
        assertThat(world.database().truth().count(rows)).isEqualTo(5002);

        world.runFor(100_000);
        assertThat(world.database().truth().count(rows)).isEqualTo(2);
        assertThat(largestWrite[0]).isLessThan(1000);
    }

    @Test
    void tooManyWaitingCallsAreRefusedAtOnceAndRoomComesBack() {
        World world = quiet(new Workload() {});
        Server server = world.machines().get(0).start();
        ExpiringQueue<Integer> queue = server.engine().shared().queue("q", Integer.class, Duration.ofSeconds(1));
        server.machine().suffer(Machine.Trouble.CUT_OFF, 40_000);
        for (Duration wait : List.of(Duration.ZERO, Duration.ofMillis(1))) {
            assertThat(IntStream.range(0, 100_000)
                            .allMatch(at -> queue.read(1, wait).isPending()))
                    .isTrue();
            assertThat(queue.read(1, wait).failure().orElseThrow().reason()).isEqualTo(Reason.FULL);
        }
        world.runFor(80_000);
        assertThat(world.violation()).isNull();
        Ticket<Claim<Integer>> later = queue.read(1, Duration.ofMillis(1));
        world.runFor(1000);
        assertThat(later.value().items()).isEmpty();
    }

    private static World quiet(Workload workload) {
        Setup setup = new Setup(2, 1, 50, 0, 1, Setup.Tuning.DEFAULTS);
        return new Run(Scenario.of(1).with(setup).calmed().only(List.of(world -> workload)), false).world();
    }

    private static Stream<String> violations(long seeds, Tampering tampering) {
        return LongStream.rangeClosed(1, seeds)
                .mapToObj(seed -> Scenario.of(seed).only(SHARED).with(tampering).run())
                .filter(Outcome::failed)
                .map(it -> "seed " + it.scenario().seed() + ": "
                        + it.violation().invariant().statement() + ": " + it.violation());
    }
}
