package dev.savetick.internal.simulator.planted;

import dev.savetick.internal.model.Text;
import dev.savetick.internal.simulator.Outcome;
import dev.savetick.internal.simulator.Scenario;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Tampering;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A known way to get it wrong. */
public record PlantedBug(String name, Tampering tampering) {
    public static final List<PlantedBug> ALL = Stream.of(
                    StoreBugs.all(),
                    StepBugs.all(),
                    JobBugs.all(),
                    TimingBugs.all(),
                    ReportBugs.all(),
                    FeatureBugs.all(),
                    PatchBugs.all(),
                    EveryoneBugs.all(),
                    FaultyGameBugs.all())
            .flatMap(List::stream)
            .toList();

    /** How many seeds a hunt may try. */
    public static final int BUDGET_SEEDS = 2000;

    public static PlantedBug named(String name) {
        return ALL.stream()
                .filter(bug -> bug.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("There is no planted bug " + Text.quote(name)
                        + ". Choose from " + ALL.stream().map(PlantedBug::name).toList() + "."));
    }

    /** The first run in which the bug breaks a promise. A mere exception does not count, nor a seed that fails without it. */
    public Optional<Outcome> hunt(long firstSeed) {
        for (int tried = 0; tried < BUDGET_SEEDS; tried++) {
            Scenario sound = Scenario.of(firstSeed + tried);
            Outcome outcome = sound.with(tampering).run();
            if (outcome.broken().filter(it -> it != Invariant.NOTHING_THROWS).isPresent()
                    && !sound.run().failed()) {
                return Optional.of(outcome);
            }
        }
        return Optional.empty();
    }
}
