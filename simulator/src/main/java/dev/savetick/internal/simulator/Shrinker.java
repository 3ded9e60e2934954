package dev.savetick.internal.simulator;

import dev.savetick.internal.simulator.world.Move;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Drops the moves and the chance faults that a failure does not need. */
public final class Shrinker {
    private static final int MAX_RUNS = 6000;

    /** A large world is slow to run, so it gets fewer runs. */
    private static final long MAX_SIMULATED_MILLIS = Duration.ofHours(40).toMillis();

    private static final int MAX_MOVES_FOR_PAIRS = 30;

    private Outcome smallest;
    private int runsLeft = MAX_RUNS;
    private long millisLeft = MAX_SIMULATED_MILLIS;

    private Shrinker(Outcome failure) {
        smallest = failure;
    }

    /** A run that breaks the same invariant. */
    public static Outcome shrink(Outcome failure) {
        Shrinker shrinker = new Shrinker(failure);
        for (int before = Integer.MAX_VALUE; shrinker.size() < before; ) {
            before = shrinker.size();
            shrinker.attempt(shrinker.smallest.scenario().calmed().playing(shrinker.smallest.moves()));
            shrinker.dropAlike(Move::action);
            shrinker.dropAlike(Move::player);
            for (int count = shrinker.size() / 2; count > 0; count /= 2) {
                shrinker.dropRunsOf(count);
            }
            if (shrinker.size() == before && before <= MAX_MOVES_FOR_PAIRS) {
                shrinker.dropPairs();
            }
        }
        return shrinker.smallest;
    }

    private int size() {
        return smallest.moves().size();
    }

    /** Whole features and bystanders go first: they are most of a long run, and are spread all over it. */
    private void dropAlike(Function<Move, Object> trait) {
        for (Object value : smallest.moves().stream().map(trait).distinct().toList()) {
            List<Move> moves = smallest.moves();
            drop(at -> trait.apply(moves.get(at)).equals(value));
        }
    }

    private void dropRunsOf(int count) {
        for (int from = size() - count; from >= 0; from -= count) {
            int first = from;
            drop(at -> at >= first && at < first + count);
        }
    }

    /** Some moves only cancel each other out, as a leave and the next join do. */
    private void dropPairs() {
        for (int last = size() - 1; last > 0; last--) {
            for (int first = last - 1; first >= 0 && last < size(); first--) {
                Set<Integer> pair = Set.of(first, last);
                drop(pair::contains);
            }
        }
    }

    /** The other moves keep their times. */
    private void drop(java.util.function.IntPredicate dropped) {
        List<Move> kept = new ArrayList<>();
        int waitMillis = 0;
        for (int at = 0; at < size(); at++) {
            Move move = smallest.moves().get(at);
            waitMillis += move.afterMillis();
            if (!dropped.test(at)) {
                kept.add(move.after(waitMillis));
                waitMillis = 0;
            }
        }
        if (kept.size() < size()) {
            attempt(smallest.scenario().playing(kept));
        }
    }

    private void attempt(Scenario scenario) {
        if (runsLeft-- > 0 && millisLeft > 0) {
            Outcome outcome = scenario.run();
            millisLeft -= outcome.simulatedMillis();
            smallest = outcome.broken().equals(smallest.broken()) ? outcome : smallest;
        }
    }
}
