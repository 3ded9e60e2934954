package dev.savetick.internal.engine.admin;

import dev.savetick.admin.Finding;
import dev.savetick.admin.ProgressListener;
import dev.savetick.admin.Report;
import dev.savetick.internal.jobs.feature.admin.transfer.ImportItem;
import dev.savetick.internal.jobs.feature.admin.transfer.SharedEntry;
import dev.savetick.internal.model.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Counts for a {@link Report}, and keeps the listener informed. For the thread that waits. */
final class ReportBuilder {
    private static final int KEPT_FINDINGS = 1000;

    private final ProgressListener listener;
    private final List<Finding> findings = new ArrayList<>();
    private long keys;
    private long sharedEntries;
    private long skipped;
    private long errors;
    private long warnings;

    private record Found(boolean isError, String place, String message) implements Finding {
        @Override
        public String toString() {
            return place + ": " + message;
        }
    }

    private record Summary(long keys, long sharedEntries, long skipped, long errors, List<Finding> findings)
            implements Report {}

    ReportBuilder(ProgressListener listener) {
        this.listener = Objects.requireNonNull(listener, "listener");
    }

    void countKey() {
        keys++;
    }

    void countSkipped(long count) {
        skipped += count;
    }

    void countScores(int count) {
        sharedEntries += count;
    }

    long dealtWith() {
        return keys + skipped;
    }

    void countSkipped() {
        skipped++;
    }

    /** The link between a profile and a board is bookkeeping, not an entry. */
    void countShared(ImportItem entry) {
        sharedEntries += entry instanceof SharedEntry.Link ? 0 : 1;
    }

    void error(String place, String message) {
        tell(new Found(true, Text.printable(place), Text.printable(message)), ++errors);
    }

    void warn(String place, String message) {
        tell(new Found(false, Text.printable(place), Text.printable(message)), ++warnings);
    }

    /** For what somebody has to act on, one by one. */
    void warnWithoutLimit(String place, String message) {
        tell(finding(false, place, message), 0);
    }

    void progress(double fraction) {
        listener.progress(keys + skipped, Math.min(1, fraction));
    }

    Report finish() {
        progress(1);
        return new Summary(keys, sharedEntries, skipped, errors, List.copyOf(findings));
    }

    /** With other findings than those that the listener has heard. */
    Report finishWith(List<Finding> summed) {
        progress(1);
        return new Summary(keys, sharedEntries, skipped, errors, List.copyOf(summed));
    }

    static Finding finding(boolean isError, String place, String message) {
        return new Found(isError, Text.printable(place), Text.printable(message));
    }

    private void tell(Finding finding, long ofItsKind) {
        if (ofItsKind <= KEPT_FINDINGS) {
            findings.add(finding);
        }
        listener.found(finding);
    }
}
