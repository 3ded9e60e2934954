package dev.savetick.internal.cli.admin;

import dev.savetick.admin.ImportOptions;
import dev.savetick.admin.ProgressListener;
import dev.savetick.admin.Report;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.cli.imports.SourceOptions;
import dev.savetick.internal.cli.names.NearMatches;
import dev.savetick.internal.cli.names.StoredNames;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.engine.admin.AdminHandle;
import dev.savetick.internal.engine.admin.ImportSettings;
import dev.savetick.internal.engine.admin.ImportSource;
import dev.savetick.internal.engine.admin.ImportTrial;
import dev.savetick.internal.model.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Reads an export, or a game's old data, into the database. */
@Command(name = "import", description = "Read profiles from files or another database. Existing ones are skipped.")
public final class ImportCommand extends Subcommand {
    /** How many keys are read for doubts before a person is asked. Later doubts are only warnings. */
    private static final int TRIED_KEYS = 1000;

    private static final int SHOWN_DOUBTS = 3;

    @Mixin
    private SourceOptions source = new SourceOptions();

    @Option(
            names = "--key",
            paramLabel = "KEY",
            description = "The key of the file's one record. Default: the file's name.")
    private @Nullable String key;

    @Option(
            names = "--migrations",
            paramLabel = "N",
            description = "How many of the game's migrations to count as done. Default: 0.")
    private @Nullable Integer migrations;

    @Option(names = "--overwrite", description = "Replace existing profiles. The replaced version is pinned.")
    private boolean overwrite;

    @Option(
            names = "--dry-run",
            description = "Read everything, show the first keys as they would be stored, and write nothing.")
    private boolean dryRun;

    @Override
    public Integer call() throws IOException {
        ImportSettings choices = (ImportSettings) options();
        ImportSource records = source.open(choices, terminal().environment());
        if (dryRun) {
            ImportTrial trial;
            try (ProgressPrinter progress = new ProgressPrinter(output(), "Reading")) {
                trial = ImportTrial.of(records, choices, progress, Long.MAX_VALUE);
            }
            return ImportPreview.print(trial, adviceOnFormat(trial.report()), output());
        }
        confirm(records, choices);
        try (Engine engine = database().openOrCreate(database().toolBuilder());
                ProgressPrinter progress = new ProgressPrinter(output(), "Importing")) {
            warnOfNewStore(engine);
            Report report = recording()
                    .around(
                            engine,
                            null,
                            "Import"
                                    + (database().namesStore()
                                            ? " into " + Text.quote(database().store())
                                            : "") + (overwrite ? ", replacing existing keys" : ""),
                            () -> {
                                try {
                                    return ((AdminHandle) engine.admin()).importFrom(records, choices, progress);
                                } catch (IOException e) {
                                    throw new UncheckedIOException(e);
                                }
                            });
            return progress.finish(
                    report,
                    "Imported",
                    report.skipped() == 0 || overwrite
                            ? adviceOnFormat(report)
                            : "A key that exists is skipped unless you pass --overwrite.");
        }
    }

    /** A script is not asked about doubts, and gets them as warnings. */
    private void confirm(ImportSource records, ImportSettings choices) throws IOException {
        String doubts = terminal().typed() && source.canBeReadTwice()
                ? ImportTrial.of(records, choices, ProgressListener.none(), TRIED_KEYS).doubts().stream()
                        .limit(SHOWN_DOUBTS)
                        .map(doubt -> doubt.place() + ": " + doubt.message() + " ")
                        .collect(Collectors.joining())
                : "";
        if (overwrite) {
            output().confirm(doubts + "Replace existing profiles in "
                    + database().describe() + " with those in " + source.describe()
                    + "? The sessions of their online players end.");
        } else if (!doubts.isEmpty()) {
            output().confirm(doubts + "Import like this?");
        }
    }

    private void warnOfNewStore(Engine engine) {
        String near =
                database().namesStore() && !new StoredNames(engine).places().isEmpty()
                        ? new NearMatches(engine).ofStore(database().store())
                        : "";
        if (!near.isEmpty()) {
            output().note("warning:" + near);
            output().confirmIfTyped("Create that store?");
        }
    }

    private String adviceOnFormat(Report report) throws IOException {
        return report.keys() == 0 && report.errors() > 0 ? source.adviceOnFormat() : "";
    }

    private ImportOptions options() {
        ImportOptions options = ImportOptions.of(source.recordFormat());
        options = database().namesStore() ? options.store(database().store()) : options;
        options = database().scope().isEmpty()
                ? options
                : options.scope(database().scope());
        options = key == null ? options : options.key(key);
        options = migrations == null ? options : options.migrations(migrations);
        return overwrite ? options.overwrite() : options;
    }
}
