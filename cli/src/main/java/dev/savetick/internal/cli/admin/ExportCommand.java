package dev.savetick.internal.cli.admin;

import dev.savetick.Savetick;
import dev.savetick.admin.Report;
import dev.savetick.internal.cli.command.Subcommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Writes the database to a file. */
@Command(name = "export", description = "Write all stores, or the one that --store names, to a JSON Lines file.")
public final class ExportCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "FILE", description = "It appears only once it is complete.")
    private Path file = Path.of("");

    @Override
    public Integer call() throws IOException {
        if (!database().scope().isEmpty()) {
            throw wrongUsage("An export holds every scope. To take one out of it, give --scope to import.");
        }
        try (Savetick engine = database().openToRead();
                ProgressPrinter progress = new ProgressPrinter(output(), "Exporting")) {
            if (Files.isRegularFile(file) && Files.size(file) > 0) {
                output().confirm("Replace the file " + file + "?");
            }
            Report report = database().namesStore()
                    ? engine.admin().exportStore(database().store(), file, progress)
                    : engine.admin().export(file, progress);
            return progress.finish(
                    report,
                    "Exported",
                    report.errors() == 0 ? "" : "The file is complete; damaged keys are in it as they are.");
        }
    }
}
