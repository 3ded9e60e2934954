package dev.savetick.internal.engine.admin;

import dev.savetick.Ticket;
import dev.savetick.internal.jobs.feature.admin.Inspection;
import dev.savetick.internal.jobs.feature.admin.KeyBatch;
import dev.savetick.internal.jobs.feature.admin.StoredRows;
import dev.savetick.internal.jobs.feature.admin.transfer.SharedEntry;
import dev.savetick.internal.jobs.feature.admin.transfer.SharedPage;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.List;
import java.util.function.Consumer;

/** Visits what is stored, reading the next batch while the caller deals with this one. */
record StoreWalk(BlockingCalls calls, ReportBuilder report) {
    void keys(List<Range> headers, Consumer<List<StoredRows>> visitor) {
        long total = calls.run(
                transaction -> headers.stream().mapToLong(transaction::count).sum());
        long seen = 0;
        for (Range range : headers) {
            for (Ticket<KeyBatch> next = read(range); next != null; ) {
                KeyBatch batch = calls.await(next);
                next = batch.rest().isEmpty() ? null : read(batch.rest());
                visitor.accept(batch.keys());
                seen += batch.keys().size();
                report.progress(seen / (double) Math.max(total, 1));
            }
        }
    }

    void shared(List<Range> ranges, Consumer<SharedEntry> visitor) {
        for (Range range : ranges) {
            for (Range rest = range; !rest.isEmpty(); ) {
                Range from = rest;
                SharedPage page = calls.run(transaction -> SharedPage.read(transaction, from));
                page.flaws().forEach(flaw -> report.error("shared data", flaw));
                page.entries().forEach(visitor.andThen(report::countShared));
                rest = page.rest();
            }
        }
    }

    /** Reports the key's flaws, counts it unless it is empty, and returns whether it is sound. */
    boolean inspect(StoredRows rows) {
        List<String> flaws = Inspection.flawsOf(rows);
        flaws.forEach(flaw -> report.error(placeOf(rows.id()), flaw));
        if (!flaws.isEmpty() || !rows.holdsNothing()) {
            report.countKey();
        }
        return flaws.isEmpty();
    }

    static String placeOf(ProfileId id) {
        return (id.space() == ProfileId.Space.DOCUMENT ? "document " : "") + id;
    }

    private Ticket<KeyBatch> read(Range headers) {
        return calls.start(transaction -> KeyBatch.read(transaction, headers));
    }
}
