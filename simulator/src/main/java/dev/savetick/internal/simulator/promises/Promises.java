package dev.savetick.internal.simulator.promises;

import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Prelude;
import dev.savetick.internal.simulator.world.World;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The prelude whose moves each play one scene, or some rows of a table, on a {@link Stage}. */
public final class Promises implements Prelude {
    /** A move plays every so-manyth row of a table, so that a few moves cover it. */
    private static final int STRIDE = 5;

    private final World world;
    private final List<Theme> themes;

    public Promises(World world) {
        this.world = world;
        // The tables are behind lambdas, so that a run without these moves does not load them.
        List<Action> actions = List.of(
                scene("class-play", 2, Invariant.VALUES_SURVIVE, () -> List.of(ClassPlay::play)),
                scene("class-copy", 6, Invariant.VALUES_SURVIVE, () -> ClassCopies.SCENES),
                scene("class-bound", 3, Invariant.VALUES_SURVIVE, () -> JacksonClasses.SCENES),
                scene("record-quirk", 2, Invariant.VALUES_SURVIVE, () -> RecordQuirks.SCENES),
                rows("class-refusal", Invariant.HOST_IS_TOLD_THE_TRUTH, () -> RefusedTypes.ROWS),
                scene("large-value", 1, Invariant.VALUES_SURVIVE, () -> List.of(LargeValues::play)),
                rows("migration-step", Invariant.VERSIONS_MIX_SAFELY, () -> MigrationSteps.ROWS),
                scene("migration-mend", 5, Invariant.VERSIONS_MIX_SAFELY, () -> Mends.SCENES),
                scene("removed-kind", 2, Invariant.VERSIONS_MIX_SAFELY, () -> RemovedKinds.SCENES),
                rows("import-layout", Invariant.TRANSFER_IS_EXACT, () -> ImportLayouts.ROWS),
                scene("import-file", 3, Invariant.TRANSFER_IS_EXACT, () -> OddFiles.SCENES),
                scene("host-bind", 5, Invariant.GAME_STATE_IS_IN_STEP, () -> BoundScenes.SCENES),
                rows("host-configure", Invariant.HOST_IS_TOLD_THE_TRUTH, () -> Configurations.ROWS),
                scene("broken-recovery", 3, Invariant.NO_CHANGE_DROPPED, () -> BrokenRecoveries.SCENES),
                scene("host-mishap", 5, Invariant.HOST_IS_TOLD_THE_TRUTH, () -> Mishaps.SCENES));
        themes = List.of(new Theme(12, 40, actions, "", ""));
    }

    @Override
    public List<Theme> themes() {
        return themes;
    }

    private Action scene(String name, int weight, Invariant invariant, Supplier<List<Consumer<Stage>>> scenes) {
        return Action.basic(name, weight, move -> {
            List<Consumer<Stage>> all = scenes.get();
            all.get(move.amount() % all.size()).accept(new Stage(world, invariant));
        });
    }

    private Action rows(String name, Invariant invariant, Supplier<List<Consumer<Stage>>> rows) {
        return Action.basic(name, 2, move -> {
            List<Consumer<Stage>> all = rows.get();
            for (int at = move.amount() % STRIDE; at < all.size(); at += STRIDE) {
                all.get(at).accept(new Stage(world, invariant));
            }
        });
    }
}
