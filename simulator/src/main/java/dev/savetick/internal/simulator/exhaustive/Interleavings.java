package dev.savetick.internal.simulator.exhaustive;

import dev.savetick.internal.simulator.Run;
import dev.savetick.internal.simulator.Scenario;
import dev.savetick.internal.simulator.players.Game;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Setup;
import dev.savetick.internal.simulator.world.Tampering;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;

/**
 * Two servers and one key. The first holds it with an unsaved change, saves, changes it again and leaves; the second
 * wants it, by hand-over or by stealing. Each step is one host's next move, one store call, or the arrival of a late
 * write, and one write on each path may fail, lose its reply or land late. An engine cannot be copied, so each path is
 * run from the start, and then on until it has settled.
 */
public final class Interleavings {
    private static final Setup SETUP =
            new Setup(2, 1, 50, 0, 1, new Setup.Tuning(30_000, 30_000, 100, 30_000, 4096, 2));
    private static final int STEP_MILLIS = 150;
    private static final String OPENING = "+0 join s0 p0 0; +600 change s0 p0 20";

    private final Scenario scenario;
    private final List<List<String>> hosts;
    private final int[] taken;
    private final int[] offered;

    /** {@code failure} tells of the first path that broke an invariant, at which the search stopped. */
    public record Report(long paths, Optional<String> failure) {}

    private Interleavings(int depth, String arrival, Tampering tampering) {
        scenario = Scenario.of(1).with(SETUP).calmed().only(List.of(Game::new)).with(tampering);
        hosts = List.of(
                List.of("+0 save s0 p0 0", "+0 change s0 p0 30; +0 leave s0 p0 0"),
                List.of("+0 " + arrival + " s1 p0 0"));
        taken = new int[depth];
        offered = new int[depth];
    }

    public static Report explore(int depth, Tampering tampering, LongConsumer progress) {
        long paths = 0;
        for (String arrival : List.of("join", "steal")) {
            Interleavings search = new Interleavings(depth, arrival, tampering);
            do {
                progress.accept(++paths);
                Optional<String> failure = search.walk();
                if (failure.isPresent()) {
                    return new Report(paths, failure);
                }
            } while (search.turnToNextPath());
        }
        return new Report(paths, Optional.empty());
    }

    private Optional<String> walk() {
        Run run = new Run(scenario, false);
        Move.parseAll(OPENING).forEach(run::make);
        // A call that is held back is a fault, so the time bounds begin after the last step.
        run.world().calm().disturb((long) taken.length * STEP_MILLIS);
        StepGate gate = new StepGate(1);
        run.world().connectThrough(gate);
        List<Deque<String>> scripts =
                hosts.stream().<Deque<String>>map(ArrayDeque::new).toList();
        List<StepGate.Choice> path = new ArrayList<>();
        Arrays.fill(offered, 0);
        for (int step = 0; step < taken.length && run.world().violation() == null; step++) {
            List<StepGate.Choice> choices = new ArrayList<>(gate.choices());
            scripts.stream().filter(script -> !script.isEmpty()).forEach(script -> choices.add(nextMove(run, script)));
            offered[step] = choices.size();
            if (!choices.isEmpty()) {
                path.add(choices.get(taken[step]));
                run.world().guarded(choices.get(taken[step]).take());
            }
            run.world().runFor(STEP_MILLIS);
        }
        gate.open(run.world());
        return Optional.ofNullable(run.finish().violation())
                .map(violation -> violation + " The path: "
                        + path.stream().map(it -> it.name().get()).toList());
    }

    private static StepGate.Choice nextMove(Run run, Deque<String> script) {
        String moves = script.element();
        return new StepGate.Choice(
                () -> moves, () -> Move.parseAll(script.remove()).forEach(run::make));
    }

    /** Counts like an odometer whose wheels have the sizes seen on the last path. */
    private boolean turnToNextPath() {
        for (int step = taken.length - 1; step >= 0; step--) {
            if (++taken[step] < offered[step]) {
                return true;
            }
            taken[step] = 0;
        }
        return false;
    }
}
