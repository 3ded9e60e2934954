package dev.savetick.internal.cli.drill;

import dev.savetick.data.Json;
import dev.savetick.internal.drill.DrillReport;
import dev.savetick.internal.drill.Finding;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A drill's report, for scripts and for people. */
final class DrillSummary {
    private static final int MAX_FINDINGS = 20;

    private DrillSummary() {}

    static Json json(DrillReport report) {
        Json json = Json.object()
                .set("/ok", report.passed())
                .set("/faults", report.faults())
                .set("/acknowledged", report.acknowledged());
        for (Finding.Kind kind : Finding.Kind.values()) {
            json = json.set("/" + name(kind), report.count(kind));
        }
        return json.set("/slowestRecoveryMillis", report.slowestRecovery().toMillis())
                .set("/faultsByKind", counts(report.faultsByKind()))
                .set("/acknowledgedByKind", counts(report.acknowledgedByKind()))
                .set("/seen", counts(report.seen()))
                .set(
                        "/findings",
                        Json.array(findings(report).stream().map(Json::of).toList()));
    }

    static List<String> lines(DrillReport report) {
        List<String> lines = new ArrayList<>();
        lines.add(report.faults() + " faults: " + list(report.faultsByKind()));
        lines.add(report.acknowledged() + " acknowledged: " + list(report.acknowledgedByKind()));
        lines.add("The servers saw: " + list(report.seen()));
        lines.add(
                "The slowest was saving again after " + report.slowestRecovery().toMillis() + " ms.");
        lines.addAll(findings(report));
        lines.add((report.passed() ? "Passed: " : "FAILED: ")
                + Stream.of(Finding.Kind.values())
                        .map(kind -> report.count(kind) + " " + name(kind))
                        .collect(Collectors.joining(", ")));
        return lines;
    }

    private static List<String> findings(DrillReport report) {
        return report.findings().stream()
                .limit(MAX_FINDINGS)
                .map(Finding::toString)
                .toList();
    }

    private static Json counts(Map<?, Long> counts) {
        Json json = Json.object();
        for (Map.Entry<String, Long> count : named(counts).entrySet()) {
            json = json.set("/" + count.getKey(), count.getValue());
        }
        return json;
    }

    private static String list(Map<?, Long> counts) {
        return counts.isEmpty()
                ? "none"
                : named(counts).entrySet().stream()
                        .map(count -> count.getValue() + " " + count.getKey().replace('_', ' '))
                        .collect(Collectors.joining(", "));
    }

    private static Map<String, Long> named(Map<?, Long> counts) {
        Map<String, Long> named = new LinkedHashMap<>();
        counts.forEach((kind, count) -> named.put(name(kind), count));
        return named;
    }

    private static String name(Object kind) {
        return kind.toString().toLowerCase(Locale.ROOT);
    }
}
