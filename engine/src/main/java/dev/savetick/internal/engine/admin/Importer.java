package dev.savetick.internal.engine.admin;

import dev.savetick.admin.ImportOptions;
import dev.savetick.admin.Report;
import dev.savetick.internal.jobs.feature.admin.transfer.ImportItem;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.RecordReader;
import dev.savetick.internal.jobs.feature.admin.transfer.text.RecordSplitter;
import dev.savetick.internal.jobs.feature.admin.transfer.text.RecordText;
import dev.savetick.internal.model.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.stream.Stream;

/** Reads files record by record, and hands what they hold to an {@link ImportWriter}. */
final class Importer implements RecordReader.Sink {
    /** A file that starts with this many bad records is of another format. */
    private static final int HOPELESS = 100;

    private final ReportBuilder report;
    private final ImportSettings choices;
    private final ImportWriter writer;
    private String fileName = "";
    private boolean anyWanted;
    private boolean anyGoodInFile;
    private long badInFile;

    Importer(BlockingCalls calls, ReportBuilder report, ImportSettings choices) {
        this.report = report;
        this.choices = choices;
        writer = new ImportWriter(calls, report, choices.overwrites());
    }

    Report run(Path root) throws IOException {
        if (!Files.exists(root)) {
            throw new NoSuchFileException(root.toString());
        } else if (Files.isDirectory(root)
                && choices.key() != null
                && choices.format() != ImportOptions.Format.SAVETICK) {
            throw new IllegalArgumentException("A key names one record, but " + root + " is a folder.");
        }
        long files = readAll(new Sources(root));
        writer.finish();
        if (files == 0) {
            report.error(root.toString(), "The folder holds no .json or .jsonl file.");
        } else if (choices.format() == ImportOptions.Format.SAVETICK && choices.selects() && !anyWanted) {
            report.error(root.toString(), "The export holds nothing under the store, scope or key that was asked for.");
        }
        return report.finish();
    }

    @Override
    public void take(long line, ImportItem item) {
        anyGoodInFile = true;
        if (choices.wants(item.owner())) {
            anyWanted = true;
            writer.add(placeOf(line), item);
        } else if (item.owner() != null) {
            report.countSkipped();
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
    public void reject(long line, String cause) {
        badInFile++;
        report.error(placeOf(line), cause);
    }

    private long readAll(Sources sources) throws IOException {
        long count = 0;
        try (Stream<Path> files = sources.files()) {
            for (Iterator<Path> each = files.iterator(); each.hasNext(); ) {
                Path file = each.next();
                if (sources.isWanted(file)) {
                    count++;
                    readFile(sources, file);
                } else {
                    report.warn(file.toString(), "Passed over: it is not a .json or .jsonl file.");
                }
            }
        }
        return count;
    }

    private void readFile(Sources sources, Path file) {
        fileName = file.toString();
        anyGoodInFile = false;
        badInFile = 0;
        RecordReader reader = choices.reader(this, file);
        try (InputStream bytes = sources.open(file)) {
            RecordSplitter splitter = new RecordSplitter(bytes);
            for (RecordText text = splitter.next(); text != null && reader.read(text); text = splitter.next()) {
                report.progress(sources.fractionRead());
                if (!anyGoodInFile && badInFile >= HOPELESS) {
                    reject(
                            text.line(),
                            "Gave up on the file: its first " + HOPELESS + " records are all bad. Check the format.");
                    return;
                }
            }
            reader.end();
            if (!anyGoodInFile && badInFile == 0) {
                report.warn(fileName, "The file holds no records.");
            }
        } catch (IOException unreadable) {
            String cause = unreadable instanceof AccessDeniedException ? "access is denied" : Text.describe(unreadable);
            report.error(fileName, "The file cannot be read: " + cause + ".");
        }
    }

    private String placeOf(long line) {
        return fileName + ":" + line;
    }
}
