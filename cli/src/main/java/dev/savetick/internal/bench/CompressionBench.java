package dev.savetick.internal.bench;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The time and the bytes of encoding one profile, and of each way to compress it. */
public record CompressionBench(Duration time) {
    public Report run(Consumer<String> progress) {
        Report report = new Report("Encoding and compressing one profile");
        measure(report, "codec", "encoding by the engine", progress);
        measure(report, "jackson", "encoding by Jackson, as in the baselines", progress);
        measure(report, "stored", "compression by the engine", progress);
        measure(report, "deflate1", "deflate, level 1", progress);
        measure(report, "deflate6", "deflate, level 6", progress);
        measure(report, "lz4", "LZ4, by lz4-java's pure Java code", progress);
        return report;
    }

    private void measure(Report report, String method, String label, Consumer<String> progress) {
        progress.accept(label);
        Packing packing = new Packing();
        packing.method = method;
        double bytes = Stream.generate(packing::pack)
                .limit(Packing.PROFILES)
                .collect(Collectors.averagingInt(packed -> packed.length));
        double nanos = Micro.measure(Packing.class, "pack", "method", method, time.dividedBy(5))
                .nanos();
        report.add(method + "Micros", label, nanos / 1e3, "us").add(method + "Bytes", "  mean size", bytes, "B");
    }
}
