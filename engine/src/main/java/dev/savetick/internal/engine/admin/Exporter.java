package dev.savetick.internal.engine.admin;

import dev.savetick.admin.Report;
import dev.savetick.internal.jobs.feature.admin.transfer.DamagedKey;
import dev.savetick.internal.jobs.feature.admin.transfer.KeyContents;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.ExportWriter;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.model.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Streams the database into an export file. */
final class Exporter {
    private Exporter() {}

    static Report run(BlockingCalls calls, ReportBuilder report, Path file, List<Range> headers, List<Range> shared)
            throws IOException {
        StoreWalk walk = new StoreWalk(calls, report);
        try (PartialFile partial = PartialFile.open(file)) {
            ExportWriter writer = new ExportWriter(partial.stream());
            walk.keys(
                    headers,
                    keys -> keys.forEach(rows -> {
                        if (!walk.inspect(rows)) {
                            writer.write(DamagedKey.of(rows));
                        } else if (!rows.holdsNothing()) {
                            writer.write(KeyContents.of(rows));
                        }
                    }));
            walk.shared(shared, writer::write);
            writer.end();
            partial.complete();
        } catch (UncheckedIOException failure) {
            throw new IOException(file + ": " + Text.describe(Objects.requireNonNull(failure.getCause())), failure);
        }
        return report.finish();
    }
}
