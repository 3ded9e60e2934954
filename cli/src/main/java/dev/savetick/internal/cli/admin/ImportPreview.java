package dev.savetick.internal.cli.admin;

import dev.savetick.admin.Report;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.Output;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.cli.display.Columns;
import dev.savetick.internal.engine.admin.ImportTrial;
import java.util.ArrayList;
import java.util.List;

/** Prints what a dry run of an import found. */
final class ImportPreview {
    private static final int SHOWN_CHARS = 2000;

    private ImportPreview() {}

    /** Returns the exit status. */
    static int print(ImportTrial trial, String advice, Output output) {
        Report report = trial.report();
        List<Json> preview = new ArrayList<>();
        List<String> lines = new ArrayList<>();
        trial.first().forEach((id, data) -> {
            preview.add(Json.object().set("/key", id.key()).set("/data", data));
            String text = data.toString();
            lines.add(id + ": " + (text.length() > SHOWN_CHARS ? text.substring(0, SHOWN_CHARS) + "..." : text));
        });
        lines.add(("Read " + Columns.counted(report.keys(), "key", "keys") + ", with "
                        + (report.errors() == 0 ? "no errors" : Columns.counted(report.errors(), "error", "errors"))
                        + ". This was a dry run, which does not open the database. " + advice)
                .strip());
        List<Json> findings =
                report.findings().stream().map(ProgressPrinter::toJson).toList();
        output.result(
                Json.object()
                        .set("/ok", report.errors() == 0)
                        .set("/dryRun", true)
                        .set("/imported", report.keys())
                        .set("/skipped", report.skipped())
                        .set("/sharedEntries", report.sharedEntries())
                        .set("/errors", report.errors())
                        .set("/findings", Json.array(findings))
                        .set("/preview", Json.array(preview)),
                lines);
        return report.errors() == 0 ? Subcommand.OK : Subcommand.FAILED;
    }
}
