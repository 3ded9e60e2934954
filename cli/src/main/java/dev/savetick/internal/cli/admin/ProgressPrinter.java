package dev.savetick.internal.cli.admin;

import dev.savetick.admin.Finding;
import dev.savetick.admin.ProgressListener;
import dev.savetick.admin.Report;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.Output;
import dev.savetick.internal.cli.command.Progress;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.cli.display.Columns;
import java.util.Locale;

/** Shows the progress and the findings of long work, and then its report. */
public final class ProgressPrinter implements ProgressListener, AutoCloseable {
    private final Output output;
    private final Progress line;

    public ProgressPrinter(Output output, String doing) {
        this.output = output;
        line = output.progress(doing);
    }

    @Override
    public void progress(long keys, double fraction) {
        line.show(keys + " keys, " + (int) (fraction * 100) + "%");
    }

    @Override
    public void found(Finding finding) {
        output.note((finding.isError() ? "error: " : "warning: ") + finding.place() + ": " + finding.message());
    }

    /** Prints the result and returns the exit status. {@code done} is a verb such as "Exported". */
    int finish(Report report, String done, String advice) {
        line.close();
        String summary = done + " " + Columns.counted(report.keys(), "key", "keys")
                + (report.sharedEntries() == 0
                        ? ""
                        : " and " + Columns.counted(report.sharedEntries(), "shared entry", "shared entries"))
                + (report.skipped() == 0 ? "" : ", skipped " + Columns.counted(report.skipped(), "key", "keys"))
                + (report.errors() == 0
                        ? ", with no errors."
                        : ", with " + Columns.counted(report.errors(), "error.", "errors."));
        Json result = Json.object()
                .set("/ok", report.errors() == 0)
                .set("/" + done.toLowerCase(Locale.ROOT), report.keys())
                .set("/skipped", report.skipped())
                .set("/sharedEntries", report.sharedEntries())
                .set("/errors", report.errors())
                .set(
                        "/findings",
                        Json.array(report.findings().stream()
                                .map(ProgressPrinter::toJson)
                                .toList()));
        output.result(result, advice.isEmpty() ? summary : summary + " " + advice);
        return report.errors() == 0 ? Subcommand.OK : Subcommand.FAILED;
    }

    @Override
    public void close() {
        line.close();
    }

    public static Json toJson(Finding finding) {
        return Json.object()
                .set("/level", finding.isError() ? "error" : "warning")
                .set("/place", finding.place())
                .set("/message", finding.message());
    }
}
