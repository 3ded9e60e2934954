package dev.savetick.internal.engine.admin;

import dev.savetick.admin.Finding;
import dev.savetick.admin.ImportOptions;
import dev.savetick.admin.Report;
import dev.savetick.internal.jobs.feature.admin.transfer.ImportItem;
import dev.savetick.internal.jobs.feature.admin.transfer.KeyContents;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.RecordReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;

/** Hears what a source holds, record by record. It reports what is wrong, and passes the rest on. */
public final class Importer implements RecordReader.Sink {
    /** A file that starts with this many bad records is of another format. */
    private static final int HOPELESS = 100;

    private static final int MOST_DOUBTS = 1000;

    private final ReportBuilder report;
    private final ImportSettings choices;
    private final Destination destination;
    private final SeenKeys seen =
            new SeenKeys(Math.min(1 << 28, Runtime.getRuntime().maxMemory() / 8));
    private final Map<String, Doubt> doubts = new LinkedHashMap<>();
    private String fileName = "";
    private DoubleSupplier fractionRead = () -> 0;
    private boolean anyWanted;
    private boolean anyGoodInFile;
    private long badInFile;
    private boolean forgiven;

    /** Takes the good items. */
    interface Destination {
        void add(String place, ImportItem item);

        default void finish() {}

        default boolean hasEnough() {
            return false;
        }
    }

    private record Doubt(String firstPlace, long places) {}

    Importer(ReportBuilder report, ImportSettings choices, Destination destination) {
        this.report = report;
        this.choices = choices;
        this.destination = destination;
    }

    Report run(ImportSource source) throws IOException {
        source.readInto(this);
        destination.finish();
        if (choices.format() == ImportOptions.Format.SAVETICK
                && choices.selects()
                && !anyWanted
                && !fileName.isEmpty()) {
            report.error(fileName, "The export holds nothing under the store, scope or key that was asked for.");
        }
        doubts.forEach((message, doubt) -> {
            if (doubt.places > 1) {
                report.warn(doubt.firstPlace, "In " + doubt.places + " places in all: " + message);
            }
        });
        if (seen.isFull()) {
            report.warn(fileName, "Memory allowed only the first " + seen.count() + " keys to be checked for repeats.");
        }
        return report.finish();
    }

    /** The records of a file or a table follow. The fraction is that of the whole source. */
    public void begin(String name, DoubleSupplier fraction) {
        fileName = name;
        fractionRead = fraction;
        anyGoodInFile = false;
        badInFile = 0;
        forgiven = false;
    }

    /** What is wrong in the file that has just begun is only a doubt. */
    void forgiveFile() {
        forgiven = true;
    }

    public void end() {
        if (!anyGoodInFile && badInFile == 0) {
            report.warn(fileName, "It holds no records.");
        }
    }

    @Override
    public void take(long line, ImportItem item) {
        anyGoodInFile = true;
        if (choices.wants(item.owner())) {
            anyWanted = true;
            destination.add(placeOf(line), item);
        } else if (item.owner() != null) {
            report.countSkipped();
        }
    }

    @Override
    public void takeOnce(long line, KeyContents contents, boolean repeatIsError) {
        String key = contents.id().key();
        SeenKeys.Place first = seen.find(key);
        if (first == null) {
            // Messages alone do not stand in the way of the data.
            if (!contents.editions().isEmpty()) {
                seen.add(key, new SeenKeys.Place(fileName, line));
            }
            take(line, contents);
            return;
        }
        String repeated = contents.id() + ": The key came before, at " + first + ". ";
        if (repeatIsError) {
            reject(line, repeated + "This record was not imported.");
        } else if (choices.overwrites()) {
            doubt(line, repeated + "This record replaces that one.");
            take(line, contents);
        } else {
            doubt(line, repeated + "This record is skipped.");
            skip();
        }
    }

    @Override
    public void skip() {
        anyGoodInFile = true;
        report.countSkipped();
    }

    @Override
    public void warn(long line, String message) {
        report.warn(placeOf(line), message);
    }

    @Override
    public void doubt(long line, String message) {
        Doubt known = doubts.get(message);
        if (known != null) {
            doubts.put(message, new Doubt(known.firstPlace, known.places + 1));
            return;
        } else if (doubts.size() < MOST_DOUBTS) {
            doubts.put(message, new Doubt(placeOf(line), 1));
        }
        warn(line, message);
    }

    @Override
    public void reject(long line, String cause) {
        badInFile++;
        if (forgiven) {
            doubt(line, "Passed over. " + cause);
        } else {
            report.error(placeOf(line), cause);
        }
    }

    @Override
    public boolean wantsMore(long line) {
        report.progress(fractionRead.getAsDouble());
        if (!anyGoodInFile && badInFile >= HOPELESS) {
            reject(line, "Gave up: the first " + HOPELESS + " records are all bad. Check the format.");
            return false;
        }
        return !hasEnough();
    }

    boolean hasEnough() {
        return destination.hasEnough();
    }

    void requireNoKey(Path folder) {
        if (choices.key() != null && choices.format() != ImportOptions.Format.SAVETICK) {
            throw new IllegalArgumentException("A key names one record, but " + folder + " is a folder.");
        }
    }

    ReportBuilder report() {
        return report;
    }

    List<Finding> doubts() {
        return doubts.entrySet().stream()
                .map(it -> ReportBuilder.finding(false, it.getValue().firstPlace, it.getKey()))
                .toList();
    }

    private String placeOf(long line) {
        return new SeenKeys.Place(fileName, line).toString();
    }
}
