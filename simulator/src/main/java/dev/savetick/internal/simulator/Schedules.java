package dev.savetick.internal.simulator;

import dev.savetick.internal.simulator.faults.ScheduledFaults;
import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Setup;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;

/** Draws a schedule: players' moves at their pace, and between them a few faults in each lease. */
final class Schedules {
    /** One action in this many is that many times as frequent, so that rare cases are common in some runs. */
    private static final int FOCUS = 8;

    /** One seed in this many stops its faults early, since only a stretch without any has time bounds. */
    private static final int CALM_SEEDS = 4;

    /** One seed in this many arms a given trigger. */
    private static final int TRIGGER_SEEDS = 4;

    private Schedules() {}

    static List<Move> draw(Setup setup, Collection<Action> actions, RandomGenerator random) {
        List<Action> plays = new ArrayList<>();
        List<Action> faults = new ArrayList<>();
        for (Action action : actions) {
            if (action.weight() == 0) {
                continue;
            }
            if (action.kind() == Action.Kind.OPENING || action.kind() == Action.Kind.BASIC || random.nextInt(3) > 0) {
                int weight = action.weight() * (random.nextInt(FOCUS) == 0 ? FOCUS : 1);
                (action.kind() == Action.Kind.FAULT ? faults : plays).addAll(Collections.nCopies(weight, action));
            }
        }
        int moveGapMillis = Math.max(1, setup.paceMillis() / setup.players());
        int faultGapMillis = setup.tuning().leaseMillis() / random.nextInt(1, 5);
        List<Move> moves = opening(setup, actions, random);
        for (int at = 0; at < setup.playMillis() && !(plays.isEmpty() && faults.isEmpty()); ) {
            boolean fault = plays.isEmpty()
                    || (!faults.isEmpty() && random.nextInt(faultGapMillis + moveGapMillis) < moveGapMillis);
            List<Action> pool = fault ? faults : plays;
            // A third of the moves come in the same instant as the one before.
            int gap = random.nextInt(3) == 0 ? 0 : random.nextInt(3 * moveGapMillis + 1);
            moves.add(new Move(
                    gap,
                    pool.get(random.nextInt(pool.size())).name(),
                    random.nextInt(setup.servers()),
                    random.nextInt(setup.players()),
                    random.nextInt(Move.AMOUNTS)));
            at += gap;
        }
        arm(setup, actions, random, moves);
        if (random.nextInt(CALM_SEEDS) == 0) {
            moves.add(
                    random.nextBoolean() ? 0 : random.nextInt(moves.size() / 3 + 1),
                    new Move(0, ScheduledFaults.STOP, 0, 0, 0));
        }
        return moves;
    }

    private static void arm(Setup setup, Collection<Action> actions, RandomGenerator random, List<Move> moves) {
        for (Action action : actions) {
            if (action.kind() == Action.Kind.TRIGGER && random.nextInt(TRIGGER_SEEDS) == 0) {
                moves.add(
                        random.nextInt(moves.size() * 2 / 3 + 1),
                        new Move(
                                0,
                                action.name(),
                                random.nextInt(setup.servers()),
                                random.nextInt(setup.players()),
                                random.nextInt(Move.AMOUNTS)));
            }
        }
    }

    private static List<Move> opening(Setup setup, Collection<Action> actions, RandomGenerator random) {
        List<Move> moves = new ArrayList<>();
        for (Action action : actions) {
            for (int player = 0; action.kind() == Action.Kind.OPENING && player < setup.players(); player++) {
                moves.add(new Move(0, action.name(), random.nextInt(setup.servers()), player, 0));
            }
        }
        return moves;
    }
}
