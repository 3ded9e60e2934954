package dev.savetick.internal.bench;

import java.time.Duration;
import java.util.function.Consumer;

/** The time of copying and of updating one profile that is a mutable class. */
public record CopyBench(Duration time) {
    public Report run(Consumer<String> progress) {
        Report report = new Report("Copying and updating one profile");
        measure(report, "copy", "copy of a mutable class", progress);
        measure(report, "jackson", "the same by Jackson's convertValue", progress);
        measure(report, "update", "update of a mutable class", progress);
        measure(report, "recordUpdate", "update of a record", progress);
        return report.ratio("copyOverJackson", "copy / Jackson", "copyMicros", "jacksonMicros");
    }

    private void measure(Report report, String method, String label, Consumer<String> progress) {
        progress.accept(label);
        report.add(
                method + "Micros",
                label,
                Micro.measure(Copying.class, "run", "method", method, time.dividedBy(5))
                                .nanos()
                        / 1e3,
                "us");
    }
}
