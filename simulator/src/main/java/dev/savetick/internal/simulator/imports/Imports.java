package dev.savetick.internal.simulator.imports;

import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Calls;
import dev.savetick.internal.simulator.world.Prelude;
import dev.savetick.internal.simulator.world.World;
import java.util.List;

/** The prelude of imports. */
public final class Imports implements Prelude {
    private final List<Theme> themes;

    public Imports(World world) {
        ForeignFiles files = new ForeignFiles(world);
        List<Action> actions = List.of(
                Calls.onServer(world, "import-list", 4, files::importList),
                Calls.onServer(world, "import-folder", 1, files::importFolder),
                Action.basic("lose-row", 2, new Losses(world)::run),
                Action.basic("move-database", 2, new Migration(world)::run));
        themes = List.of(new Theme(12, 7, actions, "", ""));
    }

    @Override
    public List<Theme> themes() {
        return themes;
    }
}
