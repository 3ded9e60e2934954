package dev.savetick.internal.cli.bench;

import dev.savetick.internal.bench.Report;
import dev.savetick.internal.cli.command.Progress;
import dev.savetick.internal.cli.command.StopSignals;
import dev.savetick.internal.cli.command.Subcommand;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;

/** Runs one benchmark and prints its report. */
abstract class Benchmark extends Subcommand {
    private static final Duration LONGEST = Duration.ofDays(1);

    /** Checks the options first. */
    abstract Report measure(String database, Consumer<String> progress);

    @Override
    public final Integer call() {
        // A benchmark works in a new folder beside the file that it is given, so this one is never created.
        String database = database().named().isPresent()
                ? database().url()
                : "jdbc:sqlite:" + Path.of(System.getProperty("java.io.tmpdir"), "bench.db");
        Report report;
        try (Progress progress = output().progress("Measuring");
                StopSignals signals = new StopSignals(Thread.currentThread()::interrupt)) {
            report = measure(database, progress::show);
        }
        output().result(Reports.json(report), Reports.lines(report));
        return report.failures().isEmpty() ? OK : FAILED;
    }

    final int within(String option, int value, int least, int most) {
        if (value < least || value > most) {
            throw wrongUsage(option + " must be from " + least + " to " + most + ", not " + value + ".");
        }
        return value;
    }

    final Duration atLeastASecond(String option, Duration time) {
        if (time.toSeconds() < 1 || time.compareTo(LONGEST) > 0) {
            throw wrongUsage(option + " must be from 1 second to 1 day.");
        }
        return time;
    }
}
