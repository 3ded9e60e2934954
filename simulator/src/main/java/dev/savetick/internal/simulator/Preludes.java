package dev.savetick.internal.simulator;

import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Prelude;
import dev.savetick.internal.simulator.world.Setup;
import dev.savetick.internal.simulator.world.Workload;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Draws the moves that come before the core game: those of one theme, or for most seeds none. */
final class Preludes {
    /** Those that leave the store's clock alone, since a prelude sets it ahead at any moment. */
    private static final List<String> FAULTS = List.of(
            "crash", "shutdown", "outage-shutdown", "outage", "pause", "fail-write", "lose-reply", "delay-write");

    private static final int MOVES_FOR_A_FAULT = 12;
    private static final int LONGEST_FAULT = 40;
    private static final int PLAYERS = 3;

    private Preludes() {}

    static List<Move> draw(Scenario scenario, List<Workload> workloads) {
        RandomGenerator random = new SplittableRandom(~scenario.seed()).split();
        int lot = random.nextInt(1000);
        for (Workload workload : workloads) {
            for (Prelude.Theme theme : workload instanceof Prelude it ? it.themes() : List.<Prelude.Theme>of()) {
                lot -= theme.perThousand();
                if (lot < 0) {
                    return draw(theme, scenario.setup(), random);
                }
            }
        }
        return List.of();
    }

    private static List<Move> draw(Prelude.Theme theme, Setup setup, RandomGenerator random) {
        List<String> pool = new ArrayList<>();
        for (Action action : theme.actions()) {
            int emphasis = action.kind() == Action.Kind.BASIC ? 2 : random.nextInt(5);
            pool.addAll(Collections.nCopies(action.weight() * emphasis, action.name()));
        }
        List<Move> moves = new ArrayList<>();
        for (int server = 0; server < setup.servers() && !theme.first().isEmpty(); server++) {
            moves.add(new Move(0, theme.first(), server, 0, random.nextInt(Move.AMOUNTS)));
        }
        int players = random.nextInt(1, PLAYERS + 1);
        for (int left = theme.moves(); left > 0; left--) {
            boolean fault = random.nextInt(MOVES_FOR_A_FAULT) == 0;
            List<String> names = fault ? FAULTS : pool;
            moves.add(new Move(
                    random.nextInt(3) == 0 ? 0 : random.nextInt(5 * setup.tickMillis()),
                    names.get(random.nextInt(names.size())),
                    random.nextInt(setup.servers()),
                    random.nextInt(players),
                    random.nextInt(fault ? LONGEST_FAULT : Move.AMOUNTS)));
        }
        if (!theme.last().isEmpty()) {
            moves.add(new Move(4 * setup.tickMillis(), theme.last(), 0, 0, 0));
        }
        return moves;
    }
}
