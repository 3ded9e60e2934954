package dev.savetick.internal.bench;

import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;

/** Durations, to three digits. For one thread. */
final class Timings {
    private final Histogram nanos = new Histogram(TimeUnit.HOURS.toNanos(1), 3);

    void add(long durationNanos) {
        nanos.recordValue(Math.max(1, durationNanos));
    }

    void reset() {
        nanos.reset();
    }

    double micros(double percentile) {
        return nanos.getTotalCount() == 0 ? Double.NaN : nanos.getValueAtPercentile(percentile) / 1e3;
    }

    double millis(double percentile) {
        return micros(percentile) / 1e3;
    }

    double totalMicros() {
        return nanos.getMean() * (double) nanos.getTotalCount() / 1e3;
    }
}
