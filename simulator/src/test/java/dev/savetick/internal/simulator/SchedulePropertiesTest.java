package dev.savetick.internal.simulator;

import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Setup;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import net.jqwik.api.constraints.LongRange;

/** jqwik writes the schedule, so it can shrink one that fails. The failure prints the command that replays it. */
class SchedulePropertiesTest {
    @Property(tries = 200, seed = "1", edgeCases = EdgeCasesMode.NONE)
    void twoEnginesKeepTheirPromisesInAnyInterleaving(
            @ForAll @LongRange(min = 1, max = 1000) long seed, @ForAll("schedules") List<Move> moves) {
        Setup drawn = Scenario.of(seed).setup();
        Setup twoServers = new Setup(2, 1, drawn.tickMillis(), drawn.playMillis(), drawn.paceMillis(), drawn.tuning());
        Scripts.requireSound(Scenario.of(seed).with(twoServers).playing(moves).run());
    }

    @Property(tries = 200, seed = "2", edgeCases = EdgeCasesMode.NONE)
    void anyWorldKeepsThePromises(
            @ForAll @LongRange(min = 1, max = 1000) long seed,
            @ForAll boolean stormy,
            @ForAll("schedules") List<Move> moves) {
        Scenario scenario = Scenario.of(seed).playing(moves);
        Scripts.requireSound((stormy ? scenario : scenario.calmed()).run());
    }

    @Provide
    Arbitrary<List<Move>> schedules() {
        List<Tuple.Tuple2<Integer, String>> actions = new Run(Scenario.of(1), false)
                .actions().stream()
                        .filter(action -> action.weight() > 0 || action.kind() == Action.Kind.TRIGGER)
                        .map(action -> Tuple.of(
                                Math.max(1, action.weight() * (action.kind() == Action.Kind.FAULT ? 1 : 3)),
                                action.name()))
                        .toList();
        return Combinators.combine(
                        Arbitraries.integers().between(0, 120).map(ticks -> 50 * ticks),
                        Arbitraries.frequency(actions),
                        Arbitraries.integers().between(0, 4),
                        Arbitraries.integers().between(0, 2),
                        Arbitraries.integers().between(0, Move.AMOUNTS - 1))
                .as(Move::new)
                .list()
                .ofMaxSize(80)
                .map(SchedulePropertiesTest::inOrder);
    }

    /** Times are generated from the start of the run, so that dropping one move leaves the others where they were. */
    private static List<Move> inOrder(List<Move> timed) {
        List<Move> moves = new ArrayList<>();
        int now = 0;
        for (Move move : timed.stream()
                .sorted(Comparator.comparingInt(Move::afterMillis))
                .toList()) {
            moves.add(move.after(move.afterMillis() - now));
            now = move.afterMillis();
        }
        return moves;
    }
}
