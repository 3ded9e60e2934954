package dev.savetick.internal.engine.admin;

import dev.savetick.Ticket;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.jobs.feature.admin.transfer.ImportItem;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.LockMode;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes items in batches. One batch is on its way to the store while the next is being read. */
final class ImportWriter implements Importer.Destination {
    private static final int BATCH_SIZE = 250;
    private static final long BATCH_BYTES = 2 << 20;
    private static final int EVICTIONS = 3;

    private final BlockingCalls calls;
    private final ReportBuilder report;
    private final boolean overwrite;
    private List<Placed> filling = new ArrayList<>();
    private long bytes;
    private List<Placed> sent = List.of();
    private @Nullable Ticket<List<ImportItem.Outcome>> outcomes;

    private record Placed(String place, ImportItem content) {}

    ImportWriter(BlockingCalls calls, ReportBuilder report, boolean overwrite) {
        this.calls = calls;
        this.report = report;
        this.overwrite = overwrite;
    }

    @Override
    public void add(String place, ImportItem item) {
        filling.add(new Placed(place, item));
        bytes += item.bytes();
        if (filling.size() == BATCH_SIZE || bytes >= BATCH_BYTES) {
            send();
        }
    }

    @Override
    public void finish() {
        send();
        settle();
    }

    private void send() {
        settle();
        sent = filling;
        outcomes = start(sent);
        filling = new ArrayList<>();
        bytes = 0;
    }

    private Ticket<List<ImportItem.Outcome>> start(List<Placed> items) {
        List<ImportItem> batch = items.stream().map(Placed::content).toList();
        return calls.start(transaction -> ImportItem.writeAll(transaction, batch, overwrite));
    }

    private void settle() {
        for (int evictions = 0; outcomes != null; evictions++) {
            Iterator<ImportItem.Outcome> each = calls.await(outcomes).iterator();
            List<Placed> held = new ArrayList<>();
            for (Placed item : sent) {
                ImportItem.Outcome outcome = each.next();
                if (outcome.fate() == ImportItem.Fate.HELD && overwrite && evictions < EVICTIONS) {
                    held.add(item);
                } else {
                    count(item, outcome);
                }
            }
            evict(held);
            sent = held;
            outcomes = held.isEmpty() ? null : start(held);
        }
    }

    /** Whatever comes of it, the next attempt looks at the header again. */
    private void evict(List<Placed> held) {
        List<LoopTicket<Void>> freed = held.stream()
                .map(item -> Objects.requireNonNull(item.content.owner()))
                .distinct()
                .map(id -> Eviction.of(calls.sessions, id, LockMode.HAND_OVER))
                .toList();
        freed.forEach(calls::await);
    }

    private void count(Placed item, ImportItem.Outcome outcome) {
        ProfileId id = item.content.owner();
        String about = id == null ? "" : id + ": ";
        if (outcome.fate() == ImportItem.Fate.REFUSED || (outcome.fate() == ImportItem.Fate.HELD && overwrite)) {
            report.error(item.place, about + "Not imported. " + outcome.warning());
            return;
        }
        boolean imported = outcome.fate() == ImportItem.Fate.IMPORTED;
        if (!outcome.warning().isEmpty()) {
            report.warn(item.place, about + (imported ? "" : "Skipped. ") + outcome.warning());
        }
        if (id != null && imported) {
            report.countKey();
        } else if (id != null) {
            report.countSkipped();
        } else if (imported) {
            report.countShared(item.content);
        }
    }
}
