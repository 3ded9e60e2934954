package dev.savetick.internal.cli.admin;

import dev.savetick.Savetick;
import dev.savetick.admin.ImportOptions;
import dev.savetick.admin.Report;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.model.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Reads an export, or another library's records, into the database. */
@Command(name = "import", description = "Read profiles from a file or a folder. Existing ones are skipped.")
public final class ImportCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "FILE", description = "A file, or a folder of <key>.json files.")
    private Path source = Path.of("");

    @Option(
            names = "--format",
            required = true,
            paramLabel = "F",
            description = "savetick, json, profilestore or lapis.")
    private String format = "";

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

    @Override
    public Integer call() throws IOException {
        ImportOptions options = options();
        // Checked first, so that a mistyped file leaves no new database behind.
        if (!Files.exists(source)) {
            throw new NoSuchFileException(source.toString());
        }
        if (overwrite) {
            output().confirm("Replace existing profiles in " + database().describe() + " with those in " + source
                    + "? The sessions of their online players end.");
        }
        try (Savetick engine = database().toolBuilder().build();
                ProgressPrinter progress = new ProgressPrinter(output(), "Importing")) {
            Report report = engine.admin().importFrom(source, options, progress);
            return progress.finish(
                    report,
                    "Imported",
                    report.skipped() == 0 || overwrite
                            ? ""
                            : "A key that exists is skipped unless you pass --overwrite.");
        }
    }

    private ImportOptions options() {
        ImportOptions options = ImportOptions.of(Stream.of(ImportOptions.Format.values())
                .filter(it -> it.name().equalsIgnoreCase(format))
                .findFirst()
                .orElseThrow(() -> wrongUsage(
                        "Unknown format " + Text.quote(format) + ". Use savetick, json, profilestore or lapis.")));
        options = database().namesStore() ? options.store(database().store()) : options;
        options = database().scope().isEmpty()
                ? options
                : options.scope(database().scope());
        options = key == null ? options : options.key(key);
        options = migrations == null ? options : options.migrations(migrations);
        return overwrite ? options.overwrite() : options;
    }
}
