package dev.savetick.internal.cli.simulate;

import dev.savetick.internal.engine.settings.Settings;
import dev.savetick.internal.simulator.Scenario;
import dev.savetick.internal.simulator.planted.PlantedBug;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Setup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that overrule what a seed would choose. */
final class WorldOptions {
    @Option(names = "--servers", paramLabel = "N", description = "From 1 to 5.")
    private @Nullable Integer servers;

    @Option(names = "--players", paramLabel = "N", description = "From 1 to 1000.")
    private @Nullable Integer players;

    @Option(names = "--tick-millis", paramLabel = "MS", description = "The time between ticks. Default: 50.")
    private @Nullable Integer tickMillis;

    @Option(names = "--play-millis", paramLabel = "MS", description = "How long moves are made before faults heal.")
    private @Nullable Integer playMillis;

    @Option(names = "--pace-millis", paramLabel = "MS", description = "The mean time between two moves of one player.")
    private @Nullable Integer paceMillis;

    @Option(names = "--default-settings", description = "Use the engine's default lease, autosave and timeouts.")
    private boolean defaultSettings;

    @Option(
            names = "--large-every",
            paramLabel = "N",
            description = "Each Nth seed has 3 servers and 20 players for a minute, with the default settings. "
                    + "Without this, one in 500 has.")
    private @Nullable Integer largeEvery;

    @Option(names = "--calm", description = "No faults by chance, only those among the moves.")
    private boolean calm;

    @Option(
            names = "--script",
            paramLabel = "MOVES",
            description = "These moves, such as '+0 join s0 p0 0; +500 crash s0 p0 9'.")
    private @Nullable String script;

    @Option(names = "--bug", paramLabel = "NAME", description = "Plant this bug; --planted lists them.")
    private @Nullable String bug;

    Scenario scenario(long seed) {
        Scenario scenario = Scenario.of(seed);
        boolean large = largeEvery != null
                && seed % Settings.within("distance between large worlds", largeEvery, 1, Integer.MAX_VALUE) == 0;
        Setup drawn = large ? Setup.LARGE : scenario.setup();
        scenario = scenario.with(new Setup(
                chosen("number of servers", servers, drawn.servers(), 1, 5),
                chosen("number of players", players, drawn.players(), 1, 1000),
                chosen("time between ticks", tickMillis, drawn.tickMillis(), 1, 200),
                chosen("time of play", playMillis, drawn.playMillis(), 1, 3_600_000),
                chosen("pace", paceMillis, drawn.paceMillis(), 10, 3_600_000),
                defaultSettings ? Setup.Tuning.DEFAULTS : drawn.tuning()));
        scenario = calm ? scenario.calmed() : scenario;
        scenario = script == null ? scenario : scenario.playing(Move.parseAll(script));
        return bug == null ? scenario : scenario.with(PlantedBug.named(bug).tampering());
    }

    private static int chosen(String what, @Nullable Integer given, int drawn, int least, int most) {
        return given == null ? drawn : Settings.within(what, given, least, most);
    }
}
