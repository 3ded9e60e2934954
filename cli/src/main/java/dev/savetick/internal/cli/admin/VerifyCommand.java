package dev.savetick.internal.cli.admin;

import dev.savetick.Savetick;
import dev.savetick.admin.Report;
import dev.savetick.internal.cli.command.Subcommand;
import picocli.CommandLine.Command;

/** Checks everything that is stored. */
@Command(name = "verify", description = "Check all stored data, in every store, against its checksums.")
public final class VerifyCommand extends Subcommand {
    @Override
    public Integer call() {
        try (Savetick engine = database().openToRead();
                ProgressPrinter progress = new ProgressPrinter(output(), "Verifying")) {
            Report report = engine.admin().verify(progress);
            return progress.finish(
                    report,
                    "Checked",
                    report.errors() == 0 ? "" : "The history and restore commands can bring back an intact version.");
        }
    }
}
