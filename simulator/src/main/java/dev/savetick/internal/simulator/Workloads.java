package dev.savetick.internal.simulator;

import dev.savetick.internal.simulator.accounts.Accounts;
import dev.savetick.internal.simulator.everyone.Village;
import dev.savetick.internal.simulator.faulty.FaultyGame;
import dev.savetick.internal.simulator.hosts.Hosts;
import dev.savetick.internal.simulator.imports.Imports;
import dev.savetick.internal.simulator.logins.BoundGame;
import dev.savetick.internal.simulator.players.Game;
import dev.savetick.internal.simulator.promises.Promises;
import dev.savetick.internal.simulator.shared.Catalogue;
import dev.savetick.internal.simulator.shared.KeyedData;
import dev.savetick.internal.simulator.shared.Matchmaking;
import dev.savetick.internal.simulator.upgrades.RollingUpgrade;
import dev.savetick.internal.simulator.values.SmallChanges;
import dev.savetick.internal.simulator.values.Values;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import java.util.List;
import java.util.function.Function;

/** The workloads that every run combines. A feature joins the simulator by adding itself here. */
public final class Workloads {
    public static final List<Function<World, Workload>> ALL = List.of(
            Game::new,
            RollingUpgrade::new,
            KeyedData::new,
            Matchmaking::new,
            Accounts::new,
            Values::new,
            SmallChanges::new,
            Village::new,
            Imports::new,
            Catalogue::new,
            Hosts::new,
            FaultyGame::new,
            BoundGame::new,
            Promises::new);

    private Workloads() {}
}
