package dev.savetick.internal.mutants;

import dev.savetick.internal.simulator.Outcome;
import dev.savetick.internal.simulator.Scenario;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What one seed made of the classes as they are now, and the probes that it reached. */
record SeedRun(@Nullable String failure, Set<String> probes, long cpuNanos) {
    static SeedRun of(int seed, CpuLimit limit, long mostCpuNanos) {
        long before = limit.usedNanos();
        try {
            Outcome outcome = limit.within(mostCpuNanos, Scenario.of(seed)::run);
            return new SeedRun(
                    outcome.broken().map(Enum::name).orElse(null),
                    outcome.trace().probes().entrySet().stream()
                            .filter(probe -> probe.getValue().hits() > 0)
                            .map(probe -> probe.getKey().intern())
                            .collect(Collectors.toSet()),
                    limit.usedNanos() - before);
        } catch (ThreadDeath stopped) {
            return new SeedRun("hangs", Set.of(), mostCpuNanos);
        } catch (RuntimeException | VirtualMachineError | AssertionError thrown) {
            return new SeedRun("throws " + thrown, Set.of(), 0);
        }
    }
}
