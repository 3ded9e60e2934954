package dev.savetick.internal.simulator.world;

import java.util.List;

/**
 * A workload that some seeds play before the core game begins. It may do what that game's model could not follow, such as
 * letting months pass, and takes no move away from it. It must cost nothing in a run that makes none of its moves.
 */
public interface Prelude extends Workload {
    /**
     * One way to play it.
     *
     * @param perThousand how many seeds choose it
     * @param moves how many are drawn from {@code actions}, by their weights
     * @param first an action that is made on every server beforehand, or empty
     * @param last an action that is made once afterwards, or empty
     */
    record Theme(int perThousand, int moves, List<Action> actions, String first, String last) {}

    List<Theme> themes();

    /** Scripts can name them, but with no weight they stay out of the core game's schedule. */
    @Override
    default List<Action> actions() {
        return themes().stream()
                .flatMap(theme -> theme.actions.stream())
                .distinct()
                .map(action -> new Action(action.name(), Action.Kind.FEATURE, 0, action.perform()))
                .toList();
    }
}
