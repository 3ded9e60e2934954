package dev.savetick.internal.drill;

import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * How a drill went.
 *
 * @param seen how often sessions ended for each reason, and other signs that the faults had an effect
 * @param slowestRecovery the longest that a server took to save again after a fault
 */
public record DrillReport(
        Map<Harm, Long> faultsByKind,
        Map<String, Long> acknowledgedByKind,
        Map<String, Long> seen,
        Duration slowestRecovery,
        List<Finding> findings) {
    public long faults() {
        return sum(faultsByKind);
    }

    public long acknowledged() {
        return sum(acknowledgedByKind);
    }

    public long count(Finding.Kind kind) {
        return findings.stream().filter(finding -> finding.kind() == kind).count();
    }

    public boolean passed() {
        return findings.isEmpty();
    }

    static long sum(Map<?, Long> counts) {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }
}
